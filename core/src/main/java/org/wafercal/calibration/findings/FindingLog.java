package org.wafercal.calibration.findings;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Fitted;
import org.wafercal.math.Quantity;

/** What a solve has to tell the user, each finding once, and the figures that it fitted. */
public final class FindingLog {
    private final Map<String, Finding> byText = new LinkedHashMap<>();
    private final List<Fitted> fitted = new ArrayList<>();

    public void add(FindingKind kind, Object... values) {
        add(kind.of(values));
    }

    public void add(Finding finding) {
        byText.putIfAbsent(finding.text(), finding);
    }

    /** Unless one of its kind concerns the same standard already. */
    public void addUnlessTold(Finding finding) {
        if (byText.values().stream()
                .noneMatch(told ->
                        told.code().equals(finding.code()) && told.standard().equals(finding.standard()))) {
            add(finding);
        }
    }

    public boolean has(FindingKind... kinds) {
        return byText.values().stream().anyMatch(told -> Stream.of(kinds).anyMatch(kind -> kind.is(told)));
    }

    /** For {@link Interpolation#onto}, which gives only the text. */
    public void interpolated(String text) {
        add(FindingKind.INTERPOLATED.withText(text));
    }

    public void found(String name, Quantity kind, double value) {
        fitted.add(new Fitted(name, kind, value));
    }

    public List<Finding> all() {
        return List.copyOf(byText.values());
    }

    public List<Fitted> fitted() {
        return List.copyOf(fitted);
    }

    /** An estimate, with no more digits than it deserves. */
    public static String rough(Quantity kind, double value) {
        return kind.format(
                Double.isFinite(value)
                        ? BigDecimal.valueOf(value).round(new MathContext(3)).doubleValue()
                        : value);
    }

    public static String rough(double value) {
        return rough(Quantity.NUMBER, value);
    }
}
