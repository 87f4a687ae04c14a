package org.wafercal.math.sweep;

import java.util.function.IntFunction;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;

/** A matrix at each point of a sweep. It never changes, so networks share one instead of copying it. */
@FunctionalInterface
public interface MatrixSweep extends IntFunction<Matrix2> {
    /** Beyond this many points, memory counts for more than time. */
    int LONG_SWEEP = 20_000;

    /** The values are worked out now and take 64 bytes a point, unless they are such a sweep already. */
    static MatrixSweep copyOf(int points, IntFunction<Matrix2> values) {
        if (values instanceof MatrixSweep sweep) {
            return sweep;
        }
        double[] parts = new double[8 * points];
        for (int i = 0; i < points; i++) {
            Matrix2 m = values.apply(i);
            put(parts, 8 * i, m.m11());
            put(parts, 8 * i + 2, m.m12());
            put(parts, 8 * i + 4, m.m21());
            put(parts, 8 * i + 6, m.m22());
        }
        return i -> new Matrix2(get(parts, 8 * i), get(parts, 8 * i + 2), get(parts, 8 * i + 4), get(parts, 8 * i + 6));
    }

    static void put(double[] parts, int at, Complex value) {
        parts[at] = value.re();
        parts[at + 1] = value.im();
    }

    static Complex get(double[] parts, int at) {
        return new Complex(parts[at], parts[at + 1]);
    }
}
