package org.wafercal.ui.plot;

import org.wafercal.math.Complex;

/** The covariance of the real and imaginary parts of one complex value. */
public record Covariance(double varianceRe, double varianceIm, double covarianceReIm) {
    /** Bands reach this many standard uncertainties to each side. */
    static final double BAND_COVERAGE = 2;

    /** The root of χ² with two degrees of freedom at 95 %: in a plane, k = 2 would hold only 86 %. */
    static final double ELLIPSE_COVERAGE = Math.sqrt(-2 * Math.log(0.05));

    /** The expanded uncertainty of Re(factor · value). */
    double expanded(Complex factor) {
        double a = factor.re();
        double b = -factor.im();
        return BAND_COVERAGE
                * Math.sqrt(Math.max(0, a * a * varianceRe + 2 * a * b * covarianceReIm + b * b * varianceIm));
    }

    /** The point of the 95 % ellipse, about its centre, at an angle from its major axis. */
    Complex onEllipse(double radians) {
        double mean = (varianceRe + varianceIm) / 2;
        double spread = Math.hypot((varianceRe - varianceIm) / 2, covarianceReIm);
        double tilt = Math.atan2(2 * covarianceReIm, varianceRe - varianceIm) / 2;
        return new Complex(
                        Math.sqrt(mean + spread) * Math.cos(radians),
                        Math.sqrt(Math.max(0, mean - spread)) * Math.sin(radians))
                .times(Complex.polar(ELLIPSE_COVERAGE, tilt));
    }
}
