package org.wafercal.method.roots;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wafercal.math.Complex;
import org.wafercal.math.Polynomial;
import org.wafercal.math.sweep.Lists;
import org.wafercal.math.sweep.Median;

/**
 * A straight line through some phases, followed back to 0 Hz, with how far that can be wrong. Phases are in radians.
 *
 * @param ripple the largest distance of a phase from the line
 * @param bend what the phases' curvature, kept up, would add at 0 Hz; dispersion makes it positive
 * @param bendScatter the standard deviation of that
 */
record PhaseTrace(double from, double to, double atZero, double slope, double ripple, double bend, double bendScatter) {
    /** A line and a curvature through fewer points leave nothing by which to judge them. */
    private static final int FEWEST_FOR_BEND = 5;

    /** Contacts turn a phase by this much along any sweep, however smooth it looks. */
    private static final double LEAST_RIPPLE = Math.toRadians(0.5);

    /** An analyser's trace noise, below which a curvature proves nothing. */
    private static final double LEAST_NOISE = Math.toRadians(0.05);

    /** A waveguide's tangent misses zero by 2·bend·(1 − fc²/f²), which is at most this many bends in its band. */
    private static final double MISS_PER_BEND = 1.5;

    /** Ripple is not independent from point to point, so a bend must be this many deviations to be real. */
    private static final double SIGNIFICANT = 4;

    static PhaseTrace through(double[] hertz, double[] phases) {
        int count = hertz.length;
        double from = hertz[0];
        double to = hertz[count - 1];
        // Theil and Sen's slope: the median over all pairs of points.
        double slope = count < 3
                ? 0
                : Median.of(IntStream.range(0, count)
                        .boxed()
                        .flatMapToDouble(a -> IntStream.range(a + 1, count)
                                .mapToDouble(b -> (phases[b] - phases[a]) / (hertz[b] - hertz[a]))));
        double atZero = Median.of(count, n -> phases[n] - slope * hertz[n]);
        IntToDoubleFunction miss = n -> phases[n] - atZero - slope * hertz[n];
        double ripple = count < 3
                ? Double.POSITIVE_INFINITY
                : IntStream.range(0, count)
                        .mapToDouble(miss)
                        .map(Math::abs)
                        .max()
                        .orElseThrow();
        if (count < FEWEST_FOR_BEND) {
            return new PhaseTrace(from, to, atZero, slope, ripple, 0, Double.POSITIVE_INFINITY);
        }
        Polynomial parabola =
                Polynomial.fit(Lists.of(count, n -> new Polynomial.Sample(hertz[n], Complex.real(phases[n]), 1)), 2);
        double variance = IntStream.range(0, count)
                        .mapToDouble(
                                n -> Math.pow(phases[n] - parabola.at(hertz[n]).re(), 2))
                        .sum()
                / (count - 3);
        // The square of an evenly spread variable from −1 to 1 has a variance of 4/45.
        double scatter = Math.max(LEAST_NOISE, Math.sqrt(variance)) / Math.sqrt(count * 4.0 / 45);
        double lever = Math.pow((to + from) / (to - from), 2);
        return new PhaseTrace(
                from, to, atZero, slope, ripple, parabola.coefficients().get(2).re() * lever, scatter * lever);
    }

    double at(double hertz) {
        return atZero + slope * hertz;
    }

    /** Too few points show none. */
    double visibleRipple() {
        return Double.isFinite(ripple) ? ripple : 0;
    }

    /** How far the phase at 0 Hz may be from the line's, for the ripple and the curvature that are seen. */
    double doubt() {
        return tilt() + MISS_PER_BEND * Math.max(0, Math.abs(bend) - 2 * bendScatter);
    }

    /** The same, with all the curvature that could hide in the ripple. */
    double worstDoubt() {
        return tilt() + MISS_PER_BEND * (Math.abs(bend) + 2 * bendScatter);
    }

    /** How far dispersion that is plainly there takes the line from the true phase at 0 Hz. */
    double dispersion() {
        return bend > SIGNIFICANT * bendScatter ? MISS_PER_BEND * bend : 0;
    }

    /** What the ripple could do to the line at 0 Hz by raising one end and lowering the other. */
    double tilt() {
        return Math.max(LEAST_RIPPLE, ripple) * (to + from) / (to - from);
    }
}
