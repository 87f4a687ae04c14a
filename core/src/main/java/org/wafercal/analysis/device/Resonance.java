package org.wafercal.analysis.device;

import java.util.OptionalInt;
import java.util.function.IntFunction;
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
 * @param highestQ at that point, smoothed if it is noisy there; NaN if there is no such point
 * @param valuePoint at which to state L or C: the best point, or else one well below the self-resonance
 */
public record Resonance(
        Branch branch, Nature nature, double hertz, OptionalInt bestPoint, double highestQ, int valuePoint) {
    /** At the lowest frequency at which the reactance stands clear of the noise. */
    public enum Nature {
        INDUCTIVE,
        CAPACITIVE,
        /** It does so nowhere. */
        RESISTIVE
    }

    /** In standard deviations. Noise passes this at no point of even a long sweep. */
    private static final double SIGNIFICANCE = 6;

    /** A calibration's own errors give a reflection an imaginary part of up to this. */
    private static final double SMALLEST_REACTANCE = 0.01;

    /** In standard deviations of the reflection: a loss of this size gives Q to 5 %. */
    private static final double MEASURABLE_LOSS = 20;

    /** And one of this size gives it to 0.5 %. */
    private static final double CLEAN_LOSS = 200;

    /** Stands for rounding error. */
    private static final double SMALLEST_NOISE = 1e-10;

    /** A sign counts once it holds at this many points in a row, so that one wild point is no resonance. */
    private static final int RUN = 2;

    private static final int SMOOTHED_POINTS = 9;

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
        if (held.length == 0) {
            return new Resonance(branch, Nature.RESISTIVE, Double.NaN, OptionalInt.empty(), Double.NaN, 0);
        }
        int sign = signs[held[0]];
        int after = IntStream.of(held).filter(i -> signs[i] != sign).findFirst().orElse(grid.size());
        int before =
                IntStream.range(0, after).filter(i -> signs[i] == sign).max().orElseThrow();
        double[] quality = IntStream.rangeClosed(0, before)
                .mapToDouble(i -> Element.series(z.apply(i), grid.omega(i)).quality())
                .toArray();
        IntToDoubleFunction clearance = i -> (1 - reflection.apply(i).abs()) / Math.max(SMALLEST_NOISE, noise[i]);
        // The highest of many noisy values is too high, and a median would cut the peak of a clean, coarse sweep.
        IntToDoubleFunction smoothed = i -> clearance.applyAsDouble(i) > CLEAN_LOSS
                ? quality[i]
                : SweepNoise.medianAround(quality, i, SMOOTHED_POINTS);
        OptionalInt best = IntStream.rangeClosed(held[0], before)
                .filter(i -> clearance.applyAsDouble(i) > MEASURABLE_LOSS)
                .reduce((a, b) -> smoothed.applyAsDouble(b) > smoothed.applyAsDouble(a) ? b : a);
        return new Resonance(
                branch,
                sign > 0 ? Nature.INDUCTIVE : Nature.CAPACITIVE,
                after == grid.size() ? Double.NaN : zeroBetween(grid, z, before, after),
                best,
                best.isPresent() ? smoothed.applyAsDouble(best.getAsInt()) : Double.NaN,
                best.orElse((3 * held[0] + before) / 4));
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
