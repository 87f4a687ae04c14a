package org.wafercal.uncertainty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;

/** Complex things as real vectors. */
final class RealVectors {
    /** A variance that earlier columns of a root explain to this share is explained; the rest is rounding. */
    private static final double EXPLAINED = 1e-9;

    /** In S, to both sides. A transistor's gains can turn on differences of 1e-5, so it lies far below that. */
    private static final double GRADIENT_STEP = 1e-8;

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
        return matrix(n -> new Complex(parts[2 * n], parts[2 * n + 1]));
    }

    /** From S11, S21, S12 and S22. */
    static Matrix2 matrix(IntFunction<Complex> parameter) {
        return new Matrix2(parameter.apply(0), parameter.apply(2), parameter.apply(1), parameter.apply(3));
    }

    static Complex parameter(Matrix2 s, int parameter) {
        return switch (parameter) {
            case 0 -> s.m11();
            case 1 -> s.m21();
            case 2 -> s.m12();
            default -> s.m22();
        };
    }

    /** The matrix in which one part is 1. */
    static Matrix2 unit(int part) {
        double[] parts = new double[UncertainNetwork.PARTS];
        parts[part] = 1;
        return matrix(parts);
    }

    /** A correction is analytic in each term and raw value, so an imaginary step gives j times what a real one does. */
    static double[] timesJ(double[] parts) {
        return of(matrix(parts).times(Complex.imaginary(1)));
    }

    static double[] scaled(double[] vector, double factor) {
        double[] scaled = new double[vector.length];
        addTo(scaled, vector, factor);
        return scaled;
    }

    /** (moved − nominal)/step. */
    static double[] slope(double[] moved, double[] nominal, double step) {
        double[] slope = new double[moved.length];
        Arrays.setAll(slope, n -> (moved[n] - nominal[n]) / step);
        return slope;
    }

    /** The derivatives of a real function with respect to each part. */
    static double[] gradient(ToDoubleFunction<Matrix2> function, Matrix2 s) {
        double[] gradient = new double[UncertainNetwork.PARTS];
        Arrays.setAll(gradient, part -> {
            Matrix2 step = unit(part).times(Complex.real(GRADIENT_STEP));
            return (function.applyAsDouble(s.plus(step)) - function.applyAsDouble(s.minus(step))) / (2 * GRADIENT_STEP);
        });
        return gradient;
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int n = 0; n < a.length; n++) {
            sum += a[n] * b[n];
        }
        return sum;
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
            if (weights[n] != 0) {
                addTo(sum, term.apply(n), weights[n]);
            }
        }
        return sum;
    }

    static void addTo(double[] sum, double[] term, double factor) {
        for (int n = 0; n < sum.length; n++) {
            sum[n] += factor * term[n];
        }
    }

    /** Cholesky's columns. Written out, since the libraries refuse a matrix of less than full rank or reorder it. */
    static List<double[]> root(double[] covariance, int size) {
        double[] left = covariance.clone();
        List<double[]> columns = new ArrayList<>();
        for (int c = 0; c < size; c++) {
            double[] column = new double[size];
            double pivot = left[c * size + c];
            for (int row = c; row < size && pivot > EXPLAINED * covariance[c * size + c] && pivot > 0; row++) {
                column[row] = left[row * size + c] / Math.sqrt(pivot);
            }
            addSquare(left, column, -1);
            columns.add(column);
        }
        return columns;
    }

    /** Adds factor·v·vᵀ to a square matrix that is stored row by row. */
    static void addSquare(double[] matrix, double[] v, double factor) {
        for (int row = 0; row < v.length; row++) {
            double scaled = factor * v[row];
            for (int column = 0; column < v.length && scaled != 0; column++) {
                matrix[row * v.length + column] += scaled * v[column];
            }
        }
    }
}
