package org.wafercal.math.sweep;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/** The median and its kin, which a wild point does not move. Each leaves out NaN, and is NaN if nothing else is given. */
public final class Median {

    private Median() {}

    public static double of(double[] values) {
        return quantile(values, 0.5);
    }

    public static double of(DoubleStream values) {
        return of(values.toArray());
    }

    public static double of(int count, IntToDoubleFunction value) {
        double[] values = new double[count];
        Arrays.setAll(values, value);
        return of(values);
    }

    /** Of an even number of values, the upper of the middle two instead of their mean. */
    public static double upper(DoubleStream values) {
        double[] known = known(values.toArray());
        return ranked(known, known.length / 2, 0);
    }

    /** Of n values, the one of rank share·(n + 1), interpolated. */
    public static double quantile(double[] values, double share) {
        double[] known = known(values);
        double position = Math.max(0, Math.min(known.length - 1, share * (known.length + 1) - 1));
        return ranked(known, (int) Math.ceil(position), Math.ceil(position) - position);
    }

    /** The value of a rank from 0, moved by a share of the way to the one below it. */
    private static double ranked(double[] values, int rank, double towardLower) {
        if (values.length == 0) {
            return Double.NaN;
        }
        select(values, rank);
        double lower = Double.NEGATIVE_INFINITY;
        for (int n = 0; n < rank; n++) {
            lower = values[n] > lower ? values[n] : lower;
        }
        return towardLower == 0 ? values[rank] : towardLower * lower + (1 - towardLower) * values[rank];
    }

    /**
     * Hoare's selection: it puts the value of this rank in its place, with no larger one before it. That is quicker than
     * sorting, and loading the one of Commons Math would cost a command 20 ms.
     */
    private static void select(double[] values, int rank) {
        int low = 0;
        int high = values.length - 1;
        while (low < high) {
            // An uneven share of the range, so that a sweep that rises and falls again gives no extreme every time.
            double pivot = values[low + (int) (0.382 * (high - low))];
            int left = low;
            int right = high;
            while (left <= right) {
                while (values[left] < pivot) {
                    left++;
                }
                while (values[right] > pivot) {
                    right--;
                }
                if (left <= right) {
                    double larger = values[left];
                    values[left++] = values[right];
                    values[right--] = larger;
                }
            }
            low = right < rank ? left : low;
            high = rank < left ? right : high;
        }
    }

    private static double[] known(double[] values) {
        double[] known = new double[values.length];
        int count = 0;
        for (double value : values) {
            known[count] = value;
            count += Double.isNaN(value) ? 0 : 1;
        }
        return count == known.length ? known : Arrays.copyOf(known, count);
    }

    /** The median of the last five values, which two wild ones in a row do not move. */
    public static final class Running {
        private final double[] values = new double[5];
        private int added;
        private double median;

        public Running(double start) {
            add(start);
        }

        public void add(double value) {
            values[added++ % values.length] = value;
            if (added < values.length) {
                median = of(Arrays.copyOf(values, added));
                return;
            }
            // The least and the greatest of four values cannot be the median of five.
            double a = Math.max(Math.min(values[0], values[1]), Math.min(values[2], values[3]));
            double b = Math.min(Math.max(values[0], values[1]), Math.max(values[2], values[3]));
            median = Math.max(Math.min(a, b), Math.min(Math.max(a, b), values[4]));
        }

        public double median() {
            return median;
        }
    }
}
