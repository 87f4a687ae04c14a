package org.wafercal.analysis.device;

import java.util.Comparator;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;

/**
 * What a branch is at low frequency, and where its reactance first changes sign.
 *
 * @param hertz the self-resonance; NaN if there is none within the sweep
 * @param bestPoint that of the highest Q below the self-resonance, among those whose loss stands clear of the noise
 * @param highestQ the Q of that point; NaN if there is no such point
 * @param valuePoint at which to state the value: the lowest point that gives R or C well, since the lead's L raises an
 *     apparent C; for L the best point; and else one well below the self-resonance
 */
public record Resonance(
        Branch branch, Nature nature, double hertz, OptionalInt bestPoint, double highestQ, int valuePoint) {
    /** At the lowest frequency at which the reactance stands clear of the noise. */
    public enum Nature {
        INDUCTIVE,
        CAPACITIVE,
        /** It does so nowhere, or stays below the resistance, or is only a capacitance across the resistance. */
        RESISTIVE
    }

    /** In standard deviations. Noise passes this at no point of even a long sweep. */
    private static final double SIGNIFICANCE = 6;

    /** A calibration's own errors give a reflection an imaginary part of up to this. */
    private static final double SMALLEST_REACTANCE = 0.01;

    /** In standard deviations of the reflection: a loss of this size gives Q to 5 %. */
    private static final double MEASURABLE_LOSS = 20;

    /** And a loss or a reactance of this size is known to 0.5 %. */
    private static final double CLEAN = 200;

    /** Stands for rounding error. */
    private static final double SMALLEST_NOISE = 1e-10;

    /** A sign counts once it holds at this many points in a row, so that one wild point is no resonance. */
    private static final int RUN = 2;

    /** On each side of a point. */
    private static final int SMOOTHED_NEIGHBOURS = 4;

    /** Within this ratio of frequencies about its peak, the median of Q is less than 1 % below the peak. */
    private static final double SMOOTHED_RATIO = 1.25;

    /**
     * The reflection has the sign of the reactance, and unlike it has no pole and the same noise everywhere.
     *
     * @param z the impedance divided by the reference impedance
     */
    static Resonance of(Branch branch, FrequencyGrid grid, IntFunction<Complex> z) {
        IntFunction<Complex> reflection =
                i -> z.apply(i).minus(Complex.ONE).dividedBy(z.apply(i).plus(Complex.ONE));
        double[] noise = SweepNoise.ofComplex(grid, reflection);
        int[] signs = IntStream.range(0, grid.size())
                .map(i -> {
                    double part = reflection.apply(i).im();
                    return Math.abs(part) > Math.max(SMALLEST_REACTANCE, SIGNIFICANCE * noise[i])
                            ? (int) Math.signum(part)
                            : 0;
                })
                .toArray();
        int[] held = IntStream.range(0, grid.size())
                .filter(i -> signs[i] != 0
                        && IntStream.range(i, Math.min(i + RUN, signs.length)).allMatch(n -> signs[n] == signs[i]))
                .toArray();
        IntToDoubleFunction clearance = i -> (1 - reflection.apply(i).abs()) / Math.max(SMALLEST_NOISE, noise[i]);
        IntPredicate measurable = i -> clearance.applyAsDouble(i) > MEASURABLE_LOSS;
        int lowest = IntStream.range(0, grid.size())
                .filter(i -> grid.hertz(i) > 0 && measurable.test(i))
                .findFirst()
                .orElse(grid.size() - 1);
        if (held.length == 0) {
            return new Resonance(branch, Nature.RESISTIVE, Double.NaN, OptionalInt.empty(), Double.NaN, lowest);
        }
        int sign = signs[held[0]];
        int after = IntStream.of(held).filter(i -> signs[i] != sign).findFirst().orElse(grid.size());
        int before =
                IntStream.range(0, after).filter(i -> signs[i] == sign).max().orElseThrow();
        double[] quality = IntStream.range(0, grid.size())
                .mapToDouble(i -> Element.series(z.apply(i), grid.omega(i)).quality())
                .toArray();
        // The highest of many noisy values is too high, so a noisy point gives way to the median one about it.
        OptionalInt best = IntStream.rangeClosed(held[0], before)
                .filter(measurable)
                .map(i -> clearance.applyAsDouble(i) > CLEAN ? i : medianPoint(grid, quality, i, before))
                .filter(i -> quality[i] > 0)
                .reduce((a, b) -> quality[b] > quality[a] ? b : a);
        double highest = best.isPresent() ? quality[best.getAsInt()] : Double.NaN;
        boolean resistor = lowest <= held[0] && (sign > 0 ? highest : quality[lowest]) < 1;
        int usual = best.orElse((3 * held[0] + before) / 4);
        int stated = IntStream.range(held[0], usual)
                .filter(i -> sign < 0 && -reflection.apply(i).im() > CLEAN * noise[i])
                .findFirst()
                .orElse(usual);
        return new Resonance(
                branch,
                resistor ? Nature.RESISTIVE : sign > 0 ? Nature.INDUCTIVE : Nature.CAPACITIVE,
                after == grid.size() ? Double.NaN : zeroBetween(grid, z, before, after),
                best,
                highest,
                resistor ? lowest : stated);
    }

    /** Among as many close neighbours on one side as on the other. On a coarse grid a point has none. */
    private static int medianPoint(FrequencyGrid grid, double[] quality, int point, int last) {
        int reach = (int) IntStream.rangeClosed(1, Math.min(SMOOTHED_NEIGHBOURS, Math.min(point, last - point)))
                .filter(n -> grid.hertz(point) < SMOOTHED_RATIO * grid.hertz(point - n))
                .count();
        return IntStream.rangeClosed(point - reach, point + reach)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> quality[i]))
                .toList()
                .get(reach);
    }

    /** By a line through the reactance of a series resonance, or the susceptance of a parallel one. */
    private static double zeroBetween(FrequencyGrid grid, IntFunction<Complex> z, int from, int to) {
        boolean parallel = z.apply(from).im() > 0;
        SimpleRegression line = new SimpleRegression();
        for (int i = from; i <= to; i++) {
            double part = (parallel ? z.apply(i).reciprocal() : z.apply(i)).im();
            // ωB and ωX of an ideal resonator are straight lines over ω².
            if (Double.isFinite(part)) {
                line.addData(grid.hertz(i) * grid.hertz(i), grid.hertz(i) * part);
            }
        }
        double zero = Math.sqrt(Math.max(0, -line.getIntercept() / line.getSlope()));
        return Math.max(grid.hertz(from), Math.min(grid.hertz(to), zero));
    }
}
