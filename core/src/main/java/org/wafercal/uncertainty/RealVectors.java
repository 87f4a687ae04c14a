package org.wafercal.uncertainty;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;

/** Complex things as real vectors. */
final class RealVectors {
    private RealVectors() {}

    /** The real and the imaginary part of S11, S21, S12 and S22, in that order. */
    static double[] of(Matrix2 s) {
        return Complex.parts(List.of(s.m11(), s.m21(), s.m12(), s.m22()));
    }

    static Matrix2 matrix(double[] parts) {
        IntFunction<Complex> at = n -> new Complex(parts[n], parts[n + 1]);
        return new Matrix2(at.apply(0), at.apply(4), at.apply(2), at.apply(6));
    }

    /** (moved − nominal)/step. */
    static double[] slope(double[] moved, double[] nominal, double step) {
        double[] slope = new double[moved.length];
        Arrays.setAll(slope, n -> (moved[n] - nominal[n]) / step);
        return slope;
    }

    static double[] sum(int size, Iterable<double[]> terms) {
        double[] sum = new double[size];
        terms.forEach(term -> addTo(sum, term, 1));
        return sum;
    }

    /** Σ weights[n]·term(n). */
    static double[] weighted(int size, IntFunction<double[]> term, double[] weights) {
        double[] sum = new double[size];
        for (int n = 0; n < weights.length; n++) {
            addTo(sum, term.apply(n), weights[n]);
        }
        return sum;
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
