package org.wafercal.design;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.FastMath;
import org.wafercal.math.Complex;

/**
 * The normalised standard deviation of multiline TRL in closed form.
 *
 * <p>A line of round-trip transmission t reads directivity + t·match, and the two landings add an error of variance
 * 1 + |t|². Weighted least squares over the lines is the solver's Gauss-Markov estimate, whichever line it takes as
 * common. With w = 1/(1 + |t|²), A = Σw, B = Σw·t and D = Σw·|t|², the two unknowns have the variances D/det and A/det,
 * where det = A·D − |B|². FastMath gives the same digits on every machine, and so the same proposal.
 */
final class LineSums {
    private final Complex[] gamma;
    private final double[] a;
    private final double[] d;
    private final double[] re;
    private final double[] im;

    /** Sums over these lengths at each γ. */
    LineSums(Complex[] gamma, DoubleStream lengths) {
        this.gamma = gamma;
        a = new double[gamma.length];
        d = new double[gamma.length];
        re = new double[gamma.length];
        im = new double[gamma.length];
        for (double length : lengths.toArray()) {
            for (int i = 0; i < gamma.length; i++) {
                Complex t = roundTrip(i, length);
                double weight = 1 / (1 + t.absSquared());
                a[i] += weight;
                d[i] += weight * t.absSquared();
                re[i] += weight * t.re();
                im[i] += weight * t.im();
            }
        }
    }

    /** At a point, with one line more. Infinite where the lines cannot be told apart. */
    double deviationWith(int i, double length) {
        Complex t = roundTrip(i, length);
        double weight = 1 / (1 + t.absSquared());
        double sumA = a[i] + weight;
        double sumD = d[i] + weight * t.absSquared();
        double determinant = sumA * sumD - new Complex(re[i] + weight * t.re(), im[i] + weight * t.im()).absSquared();
        return determinant > 0
                ? (Math.sqrt(sumA) + Math.sqrt(sumD)) / (2 * Math.sqrt(determinant))
                : Double.POSITIVE_INFINITY;
    }

    private Complex roundTrip(int i, double length) {
        double magnitude = FastMath.exp(-2 * gamma[i].re() * length);
        double phase = -2 * gamma[i].im() * length;
        return new Complex(magnitude * FastMath.cos(phase), magnitude * FastMath.sin(phase));
    }
}
