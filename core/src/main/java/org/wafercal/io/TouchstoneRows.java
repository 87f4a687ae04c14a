package org.wafercal.io;

import com.fasterxml.jackson.core.io.NumberInput;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.wafercal.InputException;
import org.wafercal.math.Quantity;

/** Gathers the data lines of a Touchstone file into rows, which may be wrapped. Its errors name the line. */
final class TouchstoneRows {
    private static final int NOISE_COLUMNS = 5;

    /** The numbers of one frequency, which comes first and is in hertz. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or shared, and a file may hold a million of them.
    record Row(int line, double[] values) {}

    private final List<Row> rows = new ArrayList<>();
    private final TouchstoneOptions options;
    private final boolean versionOne;
    private final double[] pending;
    private int filled;
    private int pendingLine;
    private int merged;
    private int noiseLine;
    private boolean sawPoint;
    private boolean sawComma;

    TouchstoneRows(TouchstoneOptions options, int columns, boolean versionOne) {
        this.options = options;
        this.versionOne = versionOne;
        this.pending = new double[columns];
    }

    void add(int line, List<String> words) {
        if (noiseLine > 0 || startsNoise(line, words)) {
            noiseLine = noiseLine > 0 ? noiseLine : line;
            if (words.size() != NOISE_COLUMNS) {
                throw error(
                        noiseLine,
                        "The frequency steps back, and what follows is not noise data. Sort the rows by frequency.");
            }
            return;
        }
        // A continuation holds whole pairs, so that an odd count means a new frequency.
        boolean newRow = versionOne && filled % 2 == 1 && words.size() % 2 == 1;
        if (filled > 0 && (newRow || filled + words.size() > pending.length)) {
            throw wrongCount(pendingLine, filled);
        }
        if (filled == 0) {
            pendingLine = line;
        }
        for (String word : words) {
            double value = filled == 0 ? hertz(line, word) : number(line, word);
            if (filled == pending.length) {
                throw wrongCount(line, words.size());
            }
            pending[filled++] = value;
        }
        if (filled == pending.length) {
            complete(new Row(pendingLine, pending.clone()));
            filled = 0;
        }
    }

    List<Row> finish() {
        if (filled > 0) {
            throw wrongCount(pendingLine, filled);
        }
        return rows;
    }

    int merged() {
        return merged;
    }

    boolean hadNoise() {
        return noiseLine > 0;
    }

    /** A plain decimal with a point or a comma. Java's own parser would also take "NaN", "1f" and hexadecimal. */
    static double numberOrNaN(String word) {
        for (int i = 0; i < word.length(); i++) {
            char c = word.charAt(i);
            if ((c < '0' || c > '9') && "+-.,eE".indexOf(c) < 0) {
                return Double.NaN;
            }
        }
        try {
            double value = NumberInput.parseDouble(word.replace(',', '.'), true);
            return Double.isFinite(value) ? value : Double.NaN;
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    static InputException error(int line, String message) {
        return new InputException(message).in("line " + line);
    }

    private boolean startsNoise(int line, List<String> words) {
        return versionOne
                && filled == 0
                && pending.length > NOISE_COLUMNS
                && words.size() == NOISE_COLUMNS
                && !rows.isEmpty()
                && hertz(line, words.get(0)) <= rows.get(rows.size() - 1).values[0];
    }

    private void complete(Row row) {
        Row last = rows.isEmpty() ? null : rows.get(rows.size() - 1);
        String frequency =
                last == null || row.values[0] > last.values[0] ? "" : Quantity.FREQUENCY.format(row.values[0]);
        if (row.values[0] < 0) {
            throw error(row.line, "The frequency is negative. Correct it.");
        } else if (last == null || frequency.isEmpty()) {
            rows.add(row);
        } else if (Arrays.equals(row.values, last.values)) {
            merged++;
        } else if (row.values[0] == last.values[0]) {
            throw error(row.line, frequency + " appears twice with different values. Keep one of the two rows.");
        } else {
            throw error(row.line, "The frequency steps back to " + frequency + ". Sort the rows by frequency.");
        }
    }

    private double hertz(int line, String word) {
        double value = number(line, word);
        if (options.exponent() == 0 || value == 0) {
            return value;
        }
        if (!Double.isFinite(value)) {
            throw notANumber(line, word);
        }
        // Scaled in decimal, so that 1.1 GHz and 1100 MHz are the same double.
        return new BigDecimal(word.replace(',', '.'))
                .scaleByPowerOfTen(options.exponent())
                .doubleValue();
    }

    private double number(int line, String word) {
        double value = numberOrNaN(word);
        if (Double.isNaN(value)) {
            if (options.format() == TouchstoneOptions.Format.DB && filled % 2 == 1 && word.equalsIgnoreCase("-inf")) {
                return Double.NEGATIVE_INFINITY;
            }
            throw notANumber(line, word);
        }
        sawPoint |= word.indexOf('.') >= 0;
        sawComma |= word.indexOf(',') >= 0;
        if (sawPoint && sawComma) {
            throw error(line, "The numbers mix points and commas. Save the file with one decimal mark and no other.");
        }
        return value;
    }

    private static InputException notANumber(int line, String word) {
        return error(line, Text.quote(word) + " is not a number. Correct it, or save the measurement again.");
    }

    private InputException wrongCount(int line, int count) {
        return error(
                line,
                "The row has %d numbers where %d are needed. The file may be cut short or have the wrong extension; save it again."
                        .formatted(count, pending.length));
    }
}
