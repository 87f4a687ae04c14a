package org.wafercal.io.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.StringTokenizer;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.wafercal.InputException;

/** Text and numbers as other programs save them. */
public final class Text {
    /** Enough rows to be worth a thread's while. */
    private static final int ROWS_PER_TASK = 512;

    private Text() {}

    /** UTF-16 where its mark or its zero bytes show, else UTF-8, else the Windows code page. */
    public static String decode(byte[] bytes) {
        byte[] narrow = narrow(bytes);
        int mark = markLength(narrow);
        return decodeNarrow(narrow, mark, narrow.length - mark);
    }

    /** UTF-16 as UTF-8, and other text as it is, so that ASCII takes one byte. */
    public static byte[] narrow(byte[] bytes) {
        if (bytes.length >= 2) {
            if ((bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE) || (bytes[0] != 0 && bytes[1] == 0)) {
                return new String(bytes, StandardCharsets.UTF_16LE).getBytes(StandardCharsets.UTF_8);
            }
            if ((bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF) || (bytes[0] == 0 && bytes[1] != 0)) {
                return new String(bytes, StandardCharsets.UTF_16BE).getBytes(StandardCharsets.UTF_8);
            }
        }
        return bytes;
    }

    /** The length of UTF-8's byte-order mark, if the text has it. */
    public static int markLength(byte[] bytes) {
        return bytes.length >= 3 && bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB && bytes[2] == (byte) 0xBF
                ? 3
                : 0;
    }

    public static String decodeNarrow(byte[] bytes, int from, int length) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes, from, length))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, from, length, Charset.forName("windows-1252"));
        }
    }

    public static List<String> words(String text) {
        List<String> words = new ArrayList<>();
        for (StringTokenizer tokens = new StringTokenizer(text, " \t\f\u00a0\u001a"); tokens.hasMoreTokens(); ) {
            words.add(tokens.nextToken());
        }
        return words;
    }

    public static int count(String word) {
        if (!word.matches("\\d{1,9}")) {
            throw new InputException(quote(word) + " is not a count. Write a whole number.");
        }
        return Integer.parseInt(word);
    }

    /** A line break in a user's text must not end its comment. */
    public static String oneLine(String text) {
        return text.replaceAll("\\R|\\p{Cc}", " ").strip();
    }

    /** One line for each comment, behind this mark. */
    public static String commented(String mark, List<String> comments) {
        return comments.stream()
                .map(comment -> oneLine(mark + " " + comment) + "\n")
                .collect(Collectors.joining());
    }

    /** A file of many rows in UTF-8. Finding the shortest digits is slow, so every core takes a share of the rows. */
    public static byte[] rows(String above, int count, ObjIntConsumer<StringBuilder> row, String below) {
        List<byte[]> parts = new ArrayList<>(List.of(above.getBytes(StandardCharsets.UTF_8)));
        parts.addAll(IntStream.range(0, (count + ROWS_PER_TASK - 1) / ROWS_PER_TASK)
                .parallel()
                .mapToObj(task -> {
                    StringBuilder out = new StringBuilder();
                    for (int i = task * ROWS_PER_TASK; i < Math.min(count, (task + 1) * ROWS_PER_TASK); i++) {
                        row.accept(out, i);
                        out.append('\n');
                    }
                    return out.toString().getBytes(StandardCharsets.UTF_8);
                })
                .toList());
        parts.add(below.getBytes(StandardCharsets.UTF_8));
        ByteBuffer whole =
                ByteBuffer.allocate(parts.stream().mapToInt(part -> part.length).reduce(0, Math::addExact));
        parts.forEach(whole::put);
        return whole.array();
    }

    /** The first few, for a message. */
    public static String list(List<?> items) {
        int shown = 8;
        return items.stream().limit(shown).map(String::valueOf).collect(Collectors.joining(", "))
                + (items.size() > shown ? " and " + (items.size() - shown) + " more" : "");
    }

    /** The shortest decimal that reads back as the same double, in every locale. */
    public static String exact(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : NumberOutput.toString(value, true);
    }

    /** Enough of a user's text to recognise it in a message. */
    public static String quote(String text) {
        int limit = 40;
        String shown = text.length() > limit ? text.substring(0, limit) + "…" : text;
        return "\"" + shown.replaceAll("\\p{Cc}", "?") + "\"";
    }

    /** The candidate that takes the fewest edits to reach. */
    public static String nearest(String typed, Collection<String> candidates) {
        LevenshteinDistance distance = LevenshteinDistance.getDefaultInstance();
        String wanted = typed.toLowerCase(Locale.ROOT);
        Function<String, String> lower = candidate -> candidate.toLowerCase(Locale.ROOT);
        return candidates.stream()
                .min(Comparator.comparing((String candidate) ->
                                wanted.length() < 4 || !lower.apply(candidate).contains(wanted))
                        .thenComparingInt(candidate -> distance.apply(wanted, lower.apply(candidate))))
                .orElseThrow();
    }
}
