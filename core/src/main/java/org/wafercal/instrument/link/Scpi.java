package org.wafercal.instrument.link;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The syntax of SCPI's strings, numbers and blocks. */
public final class Scpi {
    /** The most that any of the supported analysers can sweep. */
    public static final int MAX_POINTS = 100_003;

    private static final int SHOWN_LENGTH = 100;
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

    private Scpi() {}

    /** A string parameter. Doubling its quotes keeps the text inside it. */
    public static String quote(String text) {
        return "'" + text.replace("'", "''") + "'";
    }

    public static boolean isQuoted(String text) {
        return text.length() >= 2
                && (text.charAt(0) == '\'' || text.charAt(0) == '"')
                && text.endsWith(text.substring(0, 1));
    }

    public static String unquote(String text) {
        if (!isQuoted(text)) {
            return text;
        }
        String mark = text.substring(0, 1);
        return text.substring(1, text.length() - 1).replace(mark + mark, mark);
    }

    /** The items of a quoted list with commas. */
    public static List<String> items(String reply) {
        return Arrays.stream(unquote(reply).split(","))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
    }

    public static OptionalDouble number(String text) {
        return NUMBER.matcher(text).matches() ? OptionalDouble.of(Double.parseDouble(text)) : OptionalDouble.empty();
    }

    /** Every digit, and no exponent. */
    public static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    public static String list(double[] values) {
        return Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(","));
    }

    /** A definite-length block, one character to a byte. */
    public static String block(byte[] payload) {
        String length = Integer.toString(payload.length);
        return "#" + length.length() + length + new String(payload, StandardCharsets.ISO_8859_1);
    }

    /** Enough of a command or a reply to recognise it in a message. */
    public static String shown(String text) {
        String brief = text.length() > SHOWN_LENGTH ? text.substring(0, SHOWN_LENGTH) + "…" : text;
        return "\"" + brief.replaceAll("[^ -~…]", "?") + "\"";
    }
}
