package org.wafercal.io.touchstone;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.text.ComplexFormat;
import org.wafercal.io.text.Lines;
import org.wafercal.io.text.NetworkReader;
import org.wafercal.io.text.PortChoice;
import org.wafercal.io.text.SweepRows;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;

/** Reads NIST MultiCal's switch terms: no header, and rows of GHz, the forward term, the reverse term and two zeros. */
public final class MultiCalReader implements NetworkReader {
    /** The columns up to the zeros, which are written as two real or as two complex numbers. */
    private static final int TERM_COLUMNS = 5;

    /** Beyond any analyser, so that the first column of such a file is not in GHz. */
    private static final double HIGHEST_HERTZ = 2e12;

    private static final int GIGA = 9;

    private final Lines lines;

    public MultiCalReader(Lines lines) {
        this.lines = lines;
    }

    @Override
    public boolean recognises(List<String> above) {
        return above.isEmpty() && isRow();
    }

    /** Whether the current line is such a row. */
    private boolean isRow() {
        int words = lines.split();
        return (words == TERM_COLUMNS + 2 || words == TERM_COLUMNS + 4)
                && IntStream.range(0, words).allMatch(lines::isNumber)
                && IntStream.range(TERM_COLUMNS, words).allMatch(i -> lines.value(i) == 0)
                && lines.value(0, GIGA) <= HIGHEST_HERTZ;
    }

    /** With the forward term in S21 and the reverse term in S12, where a recipe expects them. */
    @Override
    public TouchstoneFile read(PortChoice choice) {
        if (!choice.picked().isEmpty()) {
            throw new InputException("MultiCal's switch terms have no ports to pick. Give the file's plain name.");
        }
        SweepRows.requireFew(lines, TERM_COLUMNS + 2, Lines.BLANKS);
        List<String> comments = new ArrayList<>();
        SweepRows rows = new SweepRows();
        while (lines.next()) {
            if (lines.startsWith('!')) {
                lines.keepComment(comments);
            } else if (isRow()) {
                rows.add(lines.number(), new double[] {
                    lines.value(0, GIGA), lines.value(1), lines.value(2), lines.value(3), lines.value(4)
                });
            } else {
                throw lines.error(
                        "The file starts like MultiCal's switch terms, but this row is not GHz, two terms"
                                + " and zeros. If it is a Touchstone file, add a line like \"# GHz S RI R 50\" above the data.");
            }
        }
        Network network = Network.twoPort(
                rows.grid(),
                i -> new Matrix2(
                        Complex.ZERO,
                        rows.value(i, 3, ComplexFormat.RI),
                        rows.value(i, 1, ComplexFormat.RI),
                        Complex.ZERO));
        List<String> notes = new ArrayList<>(rows.notes());
        notes.add(
                "It is read as MultiCal's switch terms over GHz: the forward term is now in S21, the reverse in S12.");
        return new TouchstoneFile(network, comments, notes);
    }
}
