package org.wafercal.math.sweep;

import java.util.function.IntFunction;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;

/** A matrix at each point of a sweep. It never changes, so networks share one instead of copying it. */
public interface MatrixSweep extends IntFunction<Matrix2> {
    /** Beyond this many points, memory counts for more than time. */
    int LONG_SWEEP = 20_000;

    FlatMatrix at(int point);

    @Override
    default Matrix2 apply(int point) {
        return at(point).toMatrix();
    }

    /** The values are worked out now, unless they are such a sweep already. */
    static MatrixSweep of(int points, IntFunction<Matrix2> values) {
        return values instanceof MatrixSweep sweep ? sweep : stored(points, i -> FlatMatrix.of(values.apply(i)));
    }

    /** Works the values out now, and holds them in 64 bytes a point. */
    static MatrixSweep stored(int points, MatrixSweep values) {
        double[] parts = new double[8 * points];
        for (int i = 0; i < points; i++) {
            values.at(i).writeTo(parts, 8 * i);
        }
        return i -> FlatMatrix.readFrom(parts, 8 * i);
    }

    static void put(double[] parts, int at, Complex value) {
        parts[at] = value.re();
        parts[at + 1] = value.im();
    }

    static Complex get(double[] parts, int at) {
        return new Complex(parts[at], parts[at + 1]);
    }
}
