package org.wafercal.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.wafercal.InputException;
import org.wafercal.io.text.Limits;
import org.wafercal.io.text.Lines;
import org.wafercal.math.Matrix2;
import org.wafercal.math.Quantity;
import org.wafercal.network.FrequencyGrid;

/** The rows of a sweep in any format. It merges identical repeats, and refuses frequencies that do not rise. */
final class Rows {
    /** A sweep that ends outside this range, in hertz, more likely has the wrong unit than such an analyser. */
    private static final double LOWEST_TOP = 1e3;

    private static final double HIGHEST_TOP = 1e13;

    /** The numbers of one frequency, which comes first and is in hertz. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or shared, and a file may hold a million of them.
    private record Row(int line, double[] values) {}

    private final List<Row> rows = new ArrayList<>();
    private int merged;

    /** Counts the rows of a very long file before any is stored, so that its refusal needs no memory. */
    static void requireFew(Lines lines, int columns, char delimiter) {
        if (lines.bytesAhead() / 2 / columns < Limits.POINTS) {
            return;
        }
        long numbers = 0;
        for (Lines ahead = lines.ahead(); ahead.next(); Limits.requirePoints(numbers / columns)) {
            int fields = ahead.split(delimiter);
            numbers += ahead.startsLikeNumber() || ahead.startsWith('"') ? fields : 0;
        }
    }

    void add(int line, double[] values) {
        Limits.requirePoints(size() + merged + 1L);
        double hertz = values[0];
        if (hertz < 0) {
            throw Lines.error(line, "The frequency is negative. Correct it.");
        } else if (rows.isEmpty() || hertz > top()) {
            rows.add(new Row(line, values));

        } else if (Arrays.equals(values, values(size() - 1))) {
            merged++;
        } else if (hertz == top()) {
            throw Lines.error(
                    line,
                    Quantity.FREQUENCY.format(hertz)
                            + " appears twice with different values. Keep one of the two rows.");
        } else {
            throw Lines.error(
                    line,
                    "The frequency steps back to " + Quantity.FREQUENCY.format(hertz)
                            + ". Sort the rows by frequency.");
        }
    }

    int size() {
        return rows.size();
    }

    int merged() {
        return merged;
    }

    /** The last frequency. */
    double top() {
        return values(size() - 1)[0];
    }

    double[] values(int index) {
        return rows.get(index).values;
    }

    InputException error(int index, String message) {
        return Lines.error(rows.get(index).line, message);
    }

    Matrix2 finite(int index, Matrix2 s) {
        if (!s.isFinite()) {
            throw error(index, "These values have no finite S-parameters. Correct the row.");
        }
        return s;
    }

    FrequencyGrid grid() {
        if (rows.isEmpty()) {
            throw new InputException("It holds no data. Save the measurement again.");
        }
        double[] hertz = new double[size()];
        Arrays.setAll(hertz, i -> values(i)[0]);
        return FrequencyGrid.of(hertz);
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (merged > 0) {
            notes.add(merged + " repeated rows were identical to the row before and are merged.");
        }
        if (size() > 1 && (top() < LOWEST_TOP || top() > HIGHEST_TOP)) {
            notes.add("Its sweep ends at " + Quantity.FREQUENCY.format(top()) + ". Check the unit that it states.");
        }
        return notes;
    }
}
