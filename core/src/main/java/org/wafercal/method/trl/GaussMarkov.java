package org.wafercal.method.trl;

import java.util.function.IntFunction;
import org.wafercal.math.Complex;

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
        Complex[] k = new Complex[pairs];
        double[] inverseOwn = new double[pairs];
        // With d = 1/k − k, conj(k)·d = conj(k)²/|k|² − |k|². Its weighted sum is the projection of d on u.
        double re = 0;
        double im = 0;
        double norm = 1;
        for (int j = 0; j < pairs; j++) {
            k[j] = eigenvalue.apply(j);
            double power = k[j].absSquared();
            inverseOwn[j] = power / (m * m * power * power + 1);
            double share = shared * inverseOwn[j];
            re += share * ((k[j].re() * k[j].re() - k[j].im() * k[j].im()) / power - power);
            im -= share * 2 * k[j].re() * k[j].im() / power;
            norm += share * power;
        }
        re /= norm;
        im /= norm;
        weights = new double[2 * pairs];
        double information = 0;
        for (int j = 0; j < pairs; j++) {
            double inversePower = 1 / k[j].absSquared();
            double dRe = k[j].re() * (inversePower - 1);
            double dIm = -k[j].im() * (inversePower + 1);
            // The weight is conj(w)·d, with w = (d − k·projection)/D.
            double wRe = (dRe - (k[j].re() * re - k[j].im() * im)) * inverseOwn[j];
            double wIm = (dIm - (k[j].re() * im + k[j].im() * re)) * inverseOwn[j];
            weights[2 * j] = wRe * dRe + wIm * dIm;
            weights[2 * j + 1] = wRe * dIm - wIm * dRe;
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
            Complex ratio = pairs.ratio(j, upper);
            re += weights[2 * j] * ratio.re() - weights[2 * j + 1] * ratio.im();
            im += weights[2 * j] * ratio.im() + weights[2 * j + 1] * ratio.re();
        }
        return new Complex(re * variance, im * variance);
    }
}
