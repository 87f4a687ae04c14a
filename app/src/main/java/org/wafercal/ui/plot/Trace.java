package org.wafercal.ui.plot;

import io.fair_acc.dataset.spi.DoubleDataSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One curve over a sweep.
 *
 * @param colour a place in the palette, which a quantity keeps in every plot
 * @param value at each index of the grid; NaN leaves a gap
 */
public record Trace(String name, int colour, IntToDoubleFunction value) {
    /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
    private static final List<String> PALETTE =
            List.of("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9");

    static String cssColour(int colour) {
        return PALETTE.get(colour % PALETTE.size());
    }

    private static boolean isDashed(int colour) {
        return colour == 2 || colour == 3;
    }

    /** ChartFX draws its first data set on top, and dashes have to lie above what they would hide. */
    static List<DoubleDataSet> lastOnTop(Stream<DoubleDataSet> dataSets) {
        List<DoubleDataSet> reversed = new ArrayList<>(dataSets.toList());
        Collections.reverse(reversed);
        return reversed;
    }

    static DoubleDataSet dataSet(String name, int colour, int size, IntToDoubleFunction x, IntToDoubleFunction y) {
        double[] xs = IntStream.range(0, size).mapToDouble(x).toArray();
        double[] ys = IntStream.range(0, size)
                .mapToDouble(y)
                .map(v -> Double.isFinite(v) ? v : Double.NaN)
                .toArray();
        DoubleDataSet data = new DoubleDataSet(name, xs, ys, size, false);
        // S12 and S22 are dashed, since they so often lie on S21 and S11.
        data.setStyle(
                "-color-dataset: " + cssColour(colour) + (isDashed(colour) ? "; -fx-line-dash-array: 5 5;" : ";"));
        return data;
    }
}
