package org.wafercal.io;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.Function;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Text and numbers as other programs save them. */
final class Text {
    private Text() {}

    /** UTF-16 where its mark or its zero bytes show, else UTF-8, else the Windows code page. */
    static String decode(byte[] bytes) {
        String text = decodeWithMark(bytes);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** The shortest decimal that reads back as the same double, in every locale. */
    static String exact(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : NumberOutput.toString(value, true);
    }

    /** Enough of a user's text to recognise it in a message. */
    static String quote(String text) {
        int limit = 40;
        String shown = text.length() > limit ? text.substring(0, limit) + "…" : text;
        return "\"" + shown.replaceAll("\\p{Cc}", "?") + "\"";
    }

    /** The candidate that takes the fewest edits to reach. */
    static String nearest(String typed, Collection<String> candidates) {
        LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
        String wanted = typed.toLowerCase(Locale.ROOT);
        Function<String, String> lower = candidate -> candidate.toLowerCase(Locale.ROOT);
        return candidates.stream()
                .min(Comparator.comparing((String candidate) ->
                                wanted.length() < 4 || !lower.apply(candidate).contains(wanted))
                        .thenComparingInt(candidate -> distance.apply(wanted, lower.apply(candidate))))
                .orElseThrow();
    }

    private static String decodeWithMark(byte[] bytes) {
        if (bytes.length >= 2) {
            if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || (bytes[0] != 0 && bytes[1] == 0)) {
                return new String(bytes, StandardCharsets.UTF_16LE);
            }
            if ((bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || (bytes[0] == 0 && bytes[1] != 0)) {
                return new String(bytes, StandardCharsets.UTF_16BE);
            }
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
