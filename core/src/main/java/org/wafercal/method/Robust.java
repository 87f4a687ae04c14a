package org.wafercal.method;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.KthSelector;

/** Statistics that a wild point does not move. */
final class Robust {
    private static final KthSelector SELECTOR = new KthSelector();

    private Robust() {}

    /** The median of the values that are not NaN; NaN if there are none. */
    static double median(DoubleStream values) {
        double[] known = values.filter(value -> !Double.isNaN(value)).toArray();
        if (known.length == 0) {
            return Double.NaN;
        }
        // Selecting the middle is quicker than sorting, and leaves the smaller values before it.
        double upper = SELECTOR.select(known, null, known.length / 2);
        return known.length % 2 == 1
                ? upper
                : (Arrays.stream(known, 0, known.length / 2).max().orElseThrow() + upper) / 2;
    }

    static double median(int count, IntToDoubleFunction value) {
        return median(IntStream.range(0, count).mapToDouble(value));
    }

    /** The value moved by whole periods to lie nearest to zero. */
    static double wrap(double value, double period) {
        return value - period * Math.rint(value / period);
    }

    /**
     * A sample of the given points from the bottom of the sweep: an octave, or eight points if that is more. It is wide
     * enough to show a slope and narrow enough for dispersion to be small.
     */
    static int[] lowestOctave(IntToDoubleFunction hertz, int[] points) {
        int minimum = 8;
        int sampleSize = 24;
        double top = 2 * hertz.applyAsDouble(points[Math.min(2, points.length - 1)]);
        int count = (int) IntStream.range(0, points.length)
                .filter(n -> n < minimum || hertz.applyAsDouble(points[n]) <= top)
                .count();
        if (count <= sampleSize) {
            return Arrays.copyOf(points, count);
        }
        // Steps of the golden ratio are uneven, so that a long line's phase cannot alias.
        double step = (Math.sqrt(5) - 1) / 2;
        return IntStream.range(0, sampleSize)
                .map(n -> points[(int) ((n * step) % 1 * count)])
                .sorted()
                .distinct()
                .toArray();
    }

    private static double middle(double[] sorted) {
        int count = sorted.length;
        return count == 0 ? Double.NaN : (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
    }

    /** The median of the last five values, which two wild ones in a row do not move. */
    static final class Recent {
        private final double[] values = new double[5];
        private int added;
        private double median;

        Recent(double start) {
            add(start);
        }

        void add(double value) {
            values[added++ % values.length] = value;
            double[] sorted = Arrays.copyOf(values, Math.min(added, values.length));
            Arrays.sort(sorted);
            median = middle(sorted);
        }

        double median() {
            return median;
        }
    }
}
