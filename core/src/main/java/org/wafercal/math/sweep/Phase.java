package org.wafercal.math.sweep;

import java.util.stream.IntStream;
import org.wafercal.math.Complex;

/** Phases in radians. */
public final class Phase {
    private static final int STEPS = 16;
    private static final double[] ARCTANGENTS = IntStream.rangeClosed(0, STEPS)
            .mapToDouble(n -> Math.atan((double) n / STEPS))
            .toArray();

    private Phase() {}

    /** {@link Complex#arg} to within 1e-15, without the native call that Java 17 makes for it. */
    public static double of(Complex value) {
        double x = Math.abs(value.re());
        double y = Math.abs(value.im());
        double tangent = x < y ? x / y : y / x;
        if (Double.isNaN(tangent)) {
            return value.arg();
        }
        // atan t = atan c + atan((t − c)/(1 + t·c)). With c the nearest step, six terms of the series are exact.
        int step = (int) (tangent * STEPS + 0.5);
        double nearest = (double) step / STEPS;
        double r = (tangent - nearest) / (1 + tangent * nearest);
        double s = r * r;
        double angle = ARCTANGENTS[step]
                + (r - r * s * (1.0 / 3 - s * (1.0 / 5 - s * (1.0 / 7 - s * (1.0 / 9 - s * (1.0 / 11))))));
        double inQuadrant = x < y ? Math.PI / 2 - angle : angle;
        return Math.copySign(value.re() < 0 ? Math.PI - inQuadrant : inQuadrant, value.im());
    }

    /** The phase moved by whole periods to lie nearest to zero. */
    public static double wrap(double phase, double period) {
        return phase - period * Math.rint(phase / period);
    }
}
