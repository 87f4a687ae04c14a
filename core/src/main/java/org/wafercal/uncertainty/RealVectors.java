package org.wafercal.uncertainty;

import java.util.Arrays;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;

/** Complex things as real vectors. */
final class RealVectors {
    private RealVectors() {}

    /** The real and the imaginary part of S11, S21, S12 and S22, in that order. */
    static double[] of(Matrix2 s) {
        return new double[] {
            s.m11().re(),
            s.m11().im(),
            s.m21().re(),
            s.m21().im(),
            s.m12().re(),
            s.m12().im(),
            s.m22().re(),
            s.m22().im()
        };
    }

    static Matrix2 matrix(double[] parts) {
        return new Matrix2(
                new Complex(parts[0], parts[1]),
                new Complex(parts[4], parts[5]),
                new Complex(parts[2], parts[3]),
                new Complex(parts[6], parts[7]));
    }

    /** (moved − nominal)/step. */
    static double[] slope(double[] moved, double[] nominal, double step) {
        double[] slope = new double[moved.length];
        Arrays.setAll(slope, n -> (moved[n] - nominal[n]) / step);
        return slope;
    }

    static void addTo(double[] sum, double[] term, double factor) {
        for (int n = 0; n < sum.length; n++) {
            sum[n] += factor * term[n];
        }
    }

    /** Adds factor·v·vᵀ to a square matrix that is stored row by row. */
    static void addSquare(double[] matrix, double[] v, double factor) {
        for (int row = 0; row < v.length; row++) {
            double scaled = factor * v[row];
            for (int column = 0; column < v.length; column++) {
                matrix[row * v.length + column] += scaled * v[column];
            }
        }
    }
}
