package org.wafercal.method;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.wafercal.calibration.Fitted;
import org.wafercal.math.Quantity;

/** What a solve has to tell the user. */
final class Warnings {
    private final Set<String> messages = new LinkedHashSet<>();

    private final List<Fitted> fitted = new ArrayList<>();

    void found(Fitted figure) {
        fitted.add(figure);
    }

    List<Fitted> fitted() {
        return List.copyOf(fitted);
    }

    void add(String message) {
        messages.add(message);
    }

    List<String> all() {
        return List.copyOf(messages);
    }

    /** An estimate, with no more digits than it deserves. */
    static double rounded(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).round(new MathContext(3)).doubleValue()
                : value;
    }

    static String number(double value) {
        return Quantity.NUMBER.format(rounded(value));
    }
}
