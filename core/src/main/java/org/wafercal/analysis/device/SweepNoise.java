package org.wafercal.analysis.device;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.math.Complex;
import org.wafercal.math.sweep.Median;
import org.wafercal.network.FrequencyGrid;

/**
 * The noise of a smooth quantity, from how far each point lies off the polynomial through its nearest neighbours. That is a
 * cubic, unless the grid is so coarse that the quantity's own curvature shows.
 */
final class SweepNoise {
    private static final int FEWEST_POINTS = 5;

    /** A wider stencil gains nothing on a grid that is too coarse for this one. */
    private static final int MOST_POINTS = 12;

    /** The median of this many points is good to a quarter, and still follows an analyser's noise from band to band. */
    private static final int WINDOW = 21;

    /** The median magnitude of a normal variable, in standard deviations. */
    private static final double NORMAL_MEDIAN = 0.6745;

    private SweepNoise() {}

    /** The standard deviation at each point. It is 0 where the sweep is too short or too coarse to tell. */
    static double[] of(FrequencyGrid grid, IntToDoubleFunction value) {
        return ofParts(grid, value);
    }

    /** Of the real and of the imaginary part alike. */
    static double[] ofComplex(FrequencyGrid grid, IntFunction<Complex> value) {
        return ofParts(grid, i -> value.apply(i).re(), i -> value.apply(i).im());
    }

    private static double[] ofParts(FrequencyGrid grid, IntToDoubleFunction... parts) {
        int size = grid.size();
        List<double[]> values = Stream.of(parts)
                .map(part -> IntStream.range(0, size).mapToDouble(part).toArray())
                .toList();
        for (int count = FEWEST_POINTS; count < size && count <= MOST_POINTS; count++) {
            int stencil = count;
            List<double[]> misses = values.stream()
                    .map(part -> IntStream.range(0, size)
                            .mapToDouble(i -> miss(grid, part, i, stencil))
                            .toArray())
                    .toList();
            // From one stencil to the next, a miss that is noise mostly changes its sign, and curvature keeps it.
            double agreement = Median.of(IntStream.range(stencil / 2, stencil / 2 + size - stencil)
                    .mapToDouble(i ->
                            misses.stream().mapToDouble(m -> m[i] * m[i + 1]).sum()));
            if (agreement < 0) {
                misses.forEach(m -> Arrays.setAll(m, i -> Math.abs(m[i]) / NORMAL_MEDIAN));
                return IntStream.range(0, size)
                        .mapToDouble(i -> Math.sqrt(misses.stream()
                                        .mapToDouble(m -> Math.pow(medianAround(m, i, WINDOW), 2))
                                        .sum()
                                / parts.length))
                        .toArray();
            }
        }
        return new double[size];
    }

    static double medianAround(double[] values, int point, int count) {
        int first = firstAround(point, count, values.length);
        return Median.of(Arrays.copyOfRange(values, first, Math.min(first + count, values.length)));
    }

    private static int firstAround(int point, int count, int size) {
        return Math.max(0, Math.min(point - count / 2, size - count));
    }

    /** Scaled so that white noise keeps its size. */
    private static double miss(FrequencyGrid grid, double[] values, int point, int stencil) {
        int first = firstAround(point, stencil, values.length);
        double sum = 0;
        double squares = 0;
        for (int j = first; j < first + stencil; j++) {
            double weight = 1;
            for (int k = first; k < first + stencil; k++) {
                weight /= k == j ? 1 : grid.hertz(j) - grid.hertz(k);
            }
            sum += weight * values[j];
            squares += weight * weight;
        }
        return sum / Math.sqrt(squares);
    }
}
