package org.wafercal.analysis.device;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.wafercal.math.Complex;
import org.wafercal.math.sweep.Median;
import org.wafercal.network.FrequencyGrid;

/** The noise of a smooth quantity, from how far each point lies off the cubic through its four nearest neighbours. */
final class SweepNoise {
    private static final int STENCIL = 5;

    /** The median of this many points is good to a quarter, and still follows an analyser's noise from band to band. */
    private static final int WINDOW = 21;

    /** The median magnitude of a normal variable, in standard deviations. */
    private static final double NORMAL_MEDIAN = 0.6745;

    private SweepNoise() {}

    /** The standard deviation at each point. It is 0 where the sweep is too short to tell. */
    static double[] of(FrequencyGrid grid, IntToDoubleFunction value) {
        double[] values = new double[grid.size()];
        Arrays.setAll(values, value);
        double[] noise = new double[values.length];
        if (values.length >= STENCIL) {
            double[] misses = new double[values.length];
            Arrays.setAll(misses, i -> Math.abs(miss(grid, values, i)) / NORMAL_MEDIAN);
            Arrays.setAll(noise, i -> medianAround(misses, i, WINDOW));
        }
        return noise;
    }

    /** Of the real and of the imaginary part alike. */
    static double[] ofComplex(FrequencyGrid grid, IntFunction<Complex> value) {
        double[] re = of(grid, i -> value.apply(i).re());
        double[] im = of(grid, i -> value.apply(i).im());
        Arrays.setAll(re, i -> Math.sqrt((re[i] * re[i] + im[i] * im[i]) / 2));
        return re;
    }

    static double medianAround(double[] values, int point, int count) {
        int first = firstAround(point, count, values.length);
        return Median.of(Arrays.copyOfRange(values, first, Math.min(first + count, values.length)));
    }

    private static int firstAround(int point, int count, int size) {
        return Math.max(0, Math.min(point - count / 2, size - count));
    }

    /** Scaled so that white noise keeps its size. */
    private static double miss(FrequencyGrid grid, double[] values, int point) {
        int first = firstAround(point, STENCIL, values.length);
        double sum = 0;
        double squares = 0;
        for (int j = first; j < first + STENCIL; j++) {
            double weight = 1;
            for (int k = first; k < first + STENCIL; k++) {
                weight /= k == j ? 1 : grid.hertz(j) - grid.hertz(k);
            }
            sum += weight * values[j];
            squares += weight * weight;
        }
        return sum / Math.sqrt(squares);
    }
}
