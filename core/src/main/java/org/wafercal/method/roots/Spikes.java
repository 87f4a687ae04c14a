package org.wafercal.method.roots;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.wafercal.math.Complex;
import org.wafercal.math.sweep.Cores;
import org.wafercal.math.sweep.Lists;
import org.wafercal.math.sweep.Median;

/** Finds single points that leap out of a quantity that changes smoothly with frequency. */
public final class Spikes {
    /** 3° or 0.4 dB. Less than this is noise, however quiet the neighbours are. */
    private static final double SMALLEST = 0.05;

    /** A spike is this many times the usual step between its neighbours, which noise alone never reaches. */
    private static final double TIMES_USUAL_STEP = 6;

    private static final int NEIGHBOURS = 2;
    private static final int STEPS_EITHER_SIDE = 8;

    private Spikes() {}

    /** Whether each of some points is a spike, judged once and among its neighbours outside the band too. */
    public static List<Boolean> decide(int count, IntUnaryOperator index, Supplier<BitSet> find, SolveContext context) {
        return context.decisions().hold(() -> context.survey().along(index, () -> Lists.of(count, find.get()::get)));
    }

    /** The positions of the spikes among values whose natural size is 1, such as logarithms. */
    public static BitSet in(int count, IntFunction<Complex> value) {
        List<Complex> values = Cores.map(count, value);
        BitSet spikes = new BitSet();
        for (int n = 1; n + 1 < values.size(); n++) {
            // Nearly every point is close to the one before, which spares it the medians.
            boolean steady = step(values, n - 1) < SMALLEST && step(values, n) < SMALLEST;
            if (!steady && leap(values, n) > Math.max(SMALLEST, TIMES_USUAL_STEP * usualStep(values, n))) {
                spikes.set(n);
            }
        }
        return spikes;
    }

    private static double leap(List<Complex> values, int n) {
        int reach = Math.min(NEIGHBOURS, Math.min(n, values.size() - 1 - n));
        List<Complex> around = values.subList(n - reach, n + reach + 1);
        Complex median = new Complex(
                Median.of(around.stream().mapToDouble(Complex::re)),
                Median.of(around.stream().mapToDouble(Complex::im)));
        return values.get(n).minus(median).abs();
    }

    private static double usualStep(List<Complex> values, int n) {
        return Median.of(
                IntStream.range(Math.max(0, n - STEPS_EITHER_SIDE), Math.min(values.size() - 1, n + STEPS_EITHER_SIDE))
                        .mapToDouble(from -> step(values, from)));
    }

    private static double step(List<Complex> values, int from) {
        return values.get(from + 1).minus(values.get(from)).abs();
    }
}
