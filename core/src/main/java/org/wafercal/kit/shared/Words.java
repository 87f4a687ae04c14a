package org.wafercal.kit.shared;

import java.util.Locale;

/** Text that is the same in every locale. */
public final class Words {
    private Words() {}

    /** With a decimal point. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    public static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** A constant's name in files and on the command line, such as "per-port". */
    public static String id(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
