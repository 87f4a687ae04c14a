package org.wafercal.io;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.wafercal.io.text.Lines;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;

/** Reads NIST MultiCal's switch terms: no header, and rows of GHz, the forward term, the reverse term and two zeros. */
final class MultiCalReader {
    /** The columns up to the zeros, which are written as two real or as two complex numbers. */
    private static final int TERM_COLUMNS = 5;

    /** Beyond any analyser, so that the first column of such a file is not in GHz. */
    private static final double HIGHEST_HERTZ = 2e12;

    private static final int GIGA = 9;

    private MultiCalReader() {}

    /** Whether the current line is such a row. */
    static boolean isRow(Lines lines) {
        int words = lines.split();
        return (words == TERM_COLUMNS + 2 || words == TERM_COLUMNS + 4)
                && IntStream.range(0, words).allMatch(lines::isNumber)
                && IntStream.range(TERM_COLUMNS, words).allMatch(i -> lines.value(i) == 0)
                && lines.value(0, GIGA) <= HIGHEST_HERTZ;
    }

    /** With the forward term in S21 and the reverse term in S12, where a recipe expects them. */
    static TouchstoneFile read(Lines lines) {
        Rows.requireFew(lines, TERM_COLUMNS + 2, Lines.BLANKS);
        List<String> comments = new ArrayList<>();
        Rows rows = new Rows();
        while (lines.next()) {
            if (lines.startsWith('!')) {
                lines.keep(comments, lines.text().substring(1).strip());
            } else if (isRow(lines)) {
                rows.add(lines.number(), new double[] {
                    lines.value(0, GIGA), lines.value(1), lines.value(2), lines.value(3), lines.value(4)
                });
            } else {
                throw lines.error(
                        "The file starts like MultiCal's switch terms, but this row is not GHz, two terms"
                                + " and zeros. If it is a Touchstone file, add a line like \"# GHz S RI R 50\" above the data.");
            }
        }
        Network network = Network.twoPort(rows.grid(), i -> {
            double[] row = rows.values(i);
            return new Matrix2(Complex.ZERO, new Complex(row[3], row[4]), new Complex(row[1], row[2]), Complex.ZERO);
        });
        List<String> notes = new ArrayList<>(rows.notes());
        notes.add(
                "It is read as MultiCal's switch terms over GHz: the forward term is now in S21, the reverse in S12.");
        return new TouchstoneFile(network, comments, notes);
    }
}
