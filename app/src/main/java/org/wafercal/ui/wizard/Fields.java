package org.wafercal.ui.wizard;

import java.util.function.Supplier;
import org.wafercal.InputException;
import org.wafercal.math.Quantity;

/** Between typed text and values. */
final class Fields {
    private Fields() {}

    /** Reads a field, and names it in any error. */
    static <T> T read(String name, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (InputException e) {
            throw e.in(name);
        }
    }

    /** With every digit, so that showing a value does not change it. */
    static String text(double value, Quantity kind) {
        return kind.formatExactly(value).replace("um", "µm").replace("ohm", "Ω");
    }
}
