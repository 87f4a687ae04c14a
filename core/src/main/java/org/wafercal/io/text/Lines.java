package org.wafercal.io.text;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.wafercal.InputException;
import org.wafercal.math.sweep.Lists;

/**
 * Walks through a text file line by line, and splits a line into fields. It works on the bytes, since a sweep has
 * millions of numbers and none of them needs to become a string.
 */
public final class Lines {
    /** As a delimiter: any run of blanks. */
    public static final char BLANKS = ' ';

    private final byte[] bytes;
    private final Decimals decimals = new Decimals();
    private int next;
    private int start;
    private int end;
    private int number;
    private int[] bounds = new int[32];
    private int fields;

    private Lines(byte[] bytes, int next, int number) {
        this.bytes = bytes;
        this.next = next;
        this.number = number;
    }

    /** Stands before the first line. */
    public static Lines of(byte[] content) {
        byte[] narrow = Text.narrow(content);
        return new Lines(narrow, Text.markLength(narrow), 0);
    }

    /** A second cursor, which stands before this one's next line. */
    public Lines ahead() {
        return new Lines(bytes, next, number);
    }

    /** Moves to the next line that is not blank. */
    public boolean next() {
        while (next < bytes.length) {
            number++;
            end = endOfLine(next);
            if (end - next > Limits.LINE_BYTES) {
                throw placed(Limits.exceeded("It is longer than", Limits.megabytes(Limits.LINE_BYTES)));
            }
            start = skipBlanks(next, end);
            next = afterBreak(end);
            if (start < end) {
                return true;
            }
        }
        return false;
    }

    /**
     * Reads the next line in one pass, if it is nothing but this many usual numbers. Any other line is left for
     * {@link #next}.
     *
     * @param exponent the power of ten by which the first number is multiplied
     */
    public boolean nextPlainRow(double[] row, int exponent) {
        int at = skipSpaces(next);
        for (int column = 0; column < row.length; column++) {
            row[column] = decimals.scan(bytes, at, bytes.length, column == 0 ? exponent : 0);
            at = skipSpaces(decimals.end());
            if (Double.isNaN(row[column]) || (at == decimals.end() && column + 1 < row.length)) {
                return false;
            }
        }
        if (at == bytes.length || (bytes[at] != '\n' && bytes[at] != '\r') || at - next > Limits.LINE_BYTES) {
            return false;
        }
        number++;
        next = afterBreak(at);
        return true;
    }

    public int number() {
        return number;
    }

    public int bytesAhead() {
        return bytes.length - next;
    }

    public boolean startsWith(char mark) {
        return bytes[start] == mark;
    }

    public boolean startsLikeNumber() {
        byte first = bytes[start];
        return (first >= '0' && first <= '9') || first == '-' || first == '+' || first == '.';
    }

    public String text() {
        return Text.decodeNarrow(bytes, start, end - start).strip();
    }

    /** The line up to any "!". */
    public String code() {
        String text = text();
        int mark = text.indexOf('!');
        return mark < 0 ? text : text.substring(0, mark).strip();
    }

    /** Splits the line into its words, up to any "!", and counts them. */
    public int split() {
        fields = 0;
        for (int at = start; at < end && bytes[at] != '!'; at = skipBlanks(at, end)) {
            int from = at;
            while (at < end && (bytes[at] > '!' || (bytes[at] != '!' && !isBlank(at)))) {
                at++;
            }
            addField(from, at);
        }
        return fields;
    }

    /**
     * Splits the line into cells, and counts them up to the last that is not empty. Analysers write headers like
     * "A,1"(REAL) and S[1,1], which a strict CSV parser refuses or splits.
     */
    public int split(char delimiter) {
        if (delimiter == BLANKS) {
            return split();
        }
        fields = 0;
        // Blanks in front are skipped, but a tab among them opens an empty cell.
        int from = start;
        while (delimiter == '\t' && from > 0 && bytes[from - 1] == '\t') {
            from--;
        }
        boolean quoted = false;
        boolean bracketed = false;
        for (int at = from; at <= end; at++) {
            if (at == end || (bytes[at] == delimiter && !quoted && !bracketed)) {
                addCell(from, at);
                from = at + 1;
            } else if (bytes[at] == '"') {
                quoted = !quoted;
            } else if (!quoted && (bytes[at] == '[' || bytes[at] == ']')) {
                bracketed = bytes[at] == '[';
            }
        }
        while (fields > 0 && bounds[2 * fields - 2] == bounds[2 * fields - 1]) {
            fields--;
        }
        return fields;
    }

    /** Empty beyond the last. */
    public String field(int index) {
        return index >= fields
                ? ""
                : Text.decodeNarrow(bytes, bounds[2 * index], bounds[2 * index + 1] - bounds[2 * index])
                        .replace("\"\"", "\"");
    }

    public List<String> fields() {
        return Lists.of(fields, this::field);
    }

    public boolean isNumber(int index) {
        return index < fields
                && !Double.isNaN(new Decimals().parse(bytes, bounds[2 * index], bounds[2 * index + 1], 0));
    }

    public double value(int index) {
        return value(index, 0);
    }

    /** A field times a power of ten. */
    public double value(int index, int exponent) {
        if (index >= fields) {
            throw error("The row is too short. The file may be cut short; save it again.");
        }
        double value = decimals.parse(bytes, bounds[2 * index], bounds[2 * index + 1], exponent);
        if (Double.isNaN(value)) {
            throw error(Text.quote(field(index)) + " is not a number. Correct it, or save the measurement again.");
        }
        if (decimals.mixesMarks()) {
            throw error("The numbers mix points and commas. Save the file with one decimal mark and no other.");
        }
        return value;
    }

    /** A level, which is "-inf" for a magnitude of zero. */
    public double decibels(int index) {
        boolean endsInLetter = index < fields && bounds[2 * index + 1] > 0 && bytes[bounds[2 * index + 1] - 1] > '9';
        return endsInLetter && field(index).matches("(?i)-inf(inity)?") ? Double.NEGATIVE_INFINITY : value(index);
    }

    /** Keeps a comment from above the data, without its mark. */
    public void keepComment(List<String> header) {
        keep(header, text().substring(1).strip());
    }

    /** Keeps a line from above the data. */
    public void keep(List<String> header, String text) {
        if (header.size() >= Limits.HEADER_LINES) {
            throw placed(Limits.exceeded("The header has more lines than", Limits.count(Limits.HEADER_LINES)));
        }
        header.add(text);
    }

    /** Runs some work, and puts this line in front of any error. */
    public <T> T placing(Supplier<T> work) {
        return InputException.naming("line " + number, work);
    }

    public InputException error(String message) {
        return error(number, message);
    }

    public static InputException error(int line, String message) {
        return new InputException(message).in("line " + line);
    }

    private InputException placed(InputException e) {
        return e.in("line " + number);
    }

    private int endOfLine(int from) {
        int at = from;
        while (at < bytes.length && bytes[at] != '\n' && bytes[at] != '\r') {
            at++;
        }
        return at;
    }

    private int afterBreak(int at) {
        return at + (at + 1 < bytes.length && bytes[at] == '\r' && bytes[at + 1] == '\n' ? 2 : 1);
    }

    private int skipSpaces(int from) {
        int at = from;
        while (at < bytes.length && (bytes[at] == ' ' || bytes[at] == '\t')) {
            at++;
        }
        return at;
    }

    private void addCell(int from, int to) {
        int first = skipBlanks(from, to);
        int last = to;
        while (last > first && isBlank(last - 1)) {
            last--;
        }
        int quotes = last - first >= 2 && bytes[first] == '"' && bytes[last - 1] == '"' ? 1 : 0;
        addField(first + quotes, last - quotes);
    }

    private void addField(int from, int to) {
        if (2 * fields == bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        }
        bounds[2 * fields] = from;
        bounds[2 * fields++ + 1] = to;
    }

    private int skipBlanks(int from, int to) {
        int at = from;
        while (at < to && isBlank(at)) {
            at++;
        }
        return at;
    }

    /** Also DOS's end-of-file mark, and the no-break space of UTF-8 or of the Windows code page. */
    private boolean isBlank(int at) {
        byte b = bytes[at];
        return b == ' '
                || b == '\t'
                || b == '\f'
                || b == 0x0b
                || b == 0x1a
                || b == (byte) 0xa0
                || (b == (byte) 0xc2 && at + 1 < bytes.length && bytes[at + 1] == (byte) 0xa0);
    }
}
