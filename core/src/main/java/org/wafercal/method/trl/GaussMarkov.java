package org.wafercal.method.trl;

import java.util.function.IntFunction;
import org.wafercal.math.Complex;
import org.wafercal.math.sweep.MatrixSweep;

/**
 * The best linear unbiased mean of the eigenvector ratios that the line pairs give (Marks 1991).
 *
 * <p>Each landing adds a small independent reflection at each probe tip. For pair j, with k its eigenvalue, d = 1/k − k
 * and m the common line's power transmission, d·error then has the covariance D + u·uᴴ, where D = m²|k|² + 1/|k|² and
 * u = k·√(1 + m²). Sherman and Morrison's formula inverts that in closed form, and working with d·error keeps a pair
 * with d = 0 harmless.
 */
public final class GaussMarkov {
    private final double[] weights;
    private final double variance;

    /** For the directivities. The source matches take the reciprocal of every k and of m. */
    GaussMarkov(int pairs, IntFunction<Complex> eigenvalue, double m) {
        double shared = 1 + m * m;
        double projectionRe = 0;
        double projectionIm = 0;
        double norm = 1;
        weights = new double[2 * pairs];
        for (int j = 0; j < pairs; j++) {
            Complex k = eigenvalue.apply(j);
            double share = shared * inverseOwnVariance(k, m);
            Complex term = k.conjugate().times(difference(k));
            projectionRe += term.re() * share;
            projectionIm += term.im() * share;
            norm += k.absSquared() * share;
        }
        Complex projection = new Complex(projectionRe, projectionIm).times(1 / norm);
        double information = 0;
        for (int j = 0; j < pairs; j++) {
            Complex k = eigenvalue.apply(j);
            Complex d = difference(k);
            Complex whitened = d.minus(k.times(projection)).times(inverseOwnVariance(k, m));
            MatrixSweep.put(weights, 2 * j, whitened.conjugate().times(d));
            information += weights[2 * j];
        }
        variance = 1 / information;
    }

    /** The standard deviation of the mean, where one lossless 90° pair gives 1. */
    double deviation() {
        return Math.sqrt(variance);
    }

    /** Of the upper or the lower ratios. */
    Complex mean(LinePairs pairs, boolean upper) {
        double re = 0;
        double im = 0;
        for (int j = 0; j < pairs.count(); j++) {
            Complex term = MatrixSweep.get(weights, 2 * j).times(pairs.ratio(j, upper));
            re += term.re();
            im += term.im();
        }
        return new Complex(re * variance, im * variance);
    }

    private static Complex difference(Complex k) {
        return k.conjugate().times(1 / k.absSquared()).minus(k);
    }

    /** 1/D. */
    private static double inverseOwnVariance(Complex k, double m) {
        double power = k.absSquared();
        return power / (m * m * power * power + 1);
    }
}
