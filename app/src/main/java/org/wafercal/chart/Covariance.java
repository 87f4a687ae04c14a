package org.wafercal.chart;

import org.wafercal.math.Complex;

/** The covariance of the real and imaginary parts of one complex value, and how far its bands and its ellipse reach. */
public record Covariance(double varianceRe, double varianceIm, double covarianceReIm, Factors factors) {
    /** Coverage factors. They differ between the bands where the degrees of freedom do. NaN draws no ellipse. */
    public record Factors(double real, double imaginary, double magnitude, double phase, double ellipse) {
        /** For a quantity that has no factor of its own. */
        double largest() {
            return Math.max(Math.max(real, imaginary), Math.max(magnitude, phase));
        }
    }

    /** The standard uncertainty of Re(factor · value). */
    double standard(Complex factor) {
        double a = factor.re();
        double b = -factor.im();
        return Math.sqrt(Math.max(0, a * a * varianceRe + 2 * a * b * covarianceReIm + b * b * varianceIm));
    }

    /** The point of the ellipse, about its centre, at an angle from its major axis. */
    public Complex onEllipse(double radians) {
        double mean = (varianceRe + varianceIm) / 2;
        double spread = Math.hypot((varianceRe - varianceIm) / 2, covarianceReIm);
        double tilt = Math.atan2(2 * covarianceReIm, varianceRe - varianceIm) / 2;
        return new Complex(
                        Math.sqrt(mean + spread) * Math.cos(radians),
                        Math.sqrt(Math.max(0, mean - spread)) * Math.sin(radians))
                .times(Complex.polar(factors.ellipse, tilt));
    }
}
