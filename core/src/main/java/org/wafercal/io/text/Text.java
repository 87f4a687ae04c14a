package org.wafercal.io.text;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.nio.ByteBuffer;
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
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.wafercal.InputException;

/** Text and numbers as other programs save them. */
public final class Text {

    /** Enough rows to be worth a thread's while, and few enough to stay in its cache. */
    private static final int ROWS_PER_BLOCK = 1024;

    /** Room for a two-port with every digit. */
    private static final int ROW_BYTES = 200;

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
        String text = new String(bytes, from, length, StandardCharsets.UTF_8);
        // Java puts this mark for what is not UTF-8, but the text may also hold the mark itself.
        boolean utf8 = text.indexOf('\ufffd') < 0
                || ByteBuffer.wrap(bytes, from, length).equals(StandardCharsets.UTF_8.encode(text));
        return utf8 ? text : new String(bytes, from, length, Charset.forName("windows-1252"));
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

    /** A file of many rows in UTF-8. Finding the shortest digits is slow, so every core takes a share of the rows. */
    public static byte[] rows(String above, int count, ObjIntConsumer<TextBuffer> row, String below) {
        return written(blocks(above, count, row, below));
    }

    /** The same file in blocks, each of which is written only when it is needed. */
    public static List<Supplier<byte[]>> blocks(String above, int count, ObjIntConsumer<TextBuffer> row, String below) {
        int last = (count - 1) / ROWS_PER_BLOCK;
        return IntStream.rangeClosed(0, last)
                .<Supplier<byte[]>>mapToObj(block -> () -> {
                    TextBuffer out =
                            new TextBuffer(Math.min(count, ROWS_PER_BLOCK) * ROW_BYTES).add(block == 0 ? above : "");
                    for (int i = block * ROWS_PER_BLOCK; i < Math.min(count, (block + 1) * ROWS_PER_BLOCK); i++) {
                        row.accept(out, i);
                        out.add('\n');
                    }
                    return out.add(block == last ? below : "").toBytes();
                })
                .toList();
    }

    public static byte[] written(List<Supplier<byte[]>> blocks) {
        return blocks.size() == 1
                ? blocks.get(0).get()
                : joined(blocks.parallelStream().map(Supplier::get).toList());
    }

    public static byte[] joined(List<byte[]> blocks) {
        ByteBuffer whole = ByteBuffer.allocate(
                blocks.stream().mapToInt(block -> block.length).reduce(0, Math::addExact));
        blocks.forEach(whole::put);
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
                : NumberOutput.toString(value, Double.isFinite(value));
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
