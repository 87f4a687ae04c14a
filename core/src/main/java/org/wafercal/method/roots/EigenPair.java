package org.wafercal.method.roots;

import org.wafercal.calibration.Quality;
import org.wafercal.math.Complex;
import org.wafercal.math.sweep.FlatMatrix;
import org.wafercal.math.sweep.Phase;

/**
 * The solution of M₂·M₁⁻¹ = X·diag(k, 1/k)·X⁻¹ with X = [[1, upper], [lower, 1]], which TRL and LAR share.
 *
 * <p>Either eigenvalue could be k. {@link #of} returns the order with |upper·lower| ≤ 1, which is finite even for
 * identity error boxes and is the true one for well-matched ports. The methods decide whether to swap it.
 *
 * @param nonReciprocity |det − 1|, which is zero when both standards are reciprocal and the set-up is stable
 */
public record EigenPair(Complex k, Complex upper, Complex lower, double nonReciprocity) {
    /** Below this sin Φ the eigenvectors are rounding error, even in a file with every digit. */
    public static final double DEGENERATE = 1e-7;

    public static final double WELL_CONDITIONED = Math.sin(Math.toRadians(Quality.MIN_EFFECTIVE_PHASE));

    /** Noise and drift give a few percent; a fifth means that a reading is wrong. */
    public static final double MAX_NON_RECIPROCITY = 0.2;

    public static EigenPair of(FlatMatrix a) {
        double halfRe = (a.re22() - a.re11()) / 2;
        double halfIm = (a.im22() - a.im11()) / 2;
        Complex root = new Complex(
                        halfRe * halfRe - halfIm * halfIm + (a.re12() * a.re21() - a.im12() * a.im21()),
                        2 * halfRe * halfIm + (a.re12() * a.im21() + a.im12() * a.re21()))
                .sqrt();
        // Adding the root with the sign of half the difference avoids cancellation and fixes the order.
        double sign = root.re() * halfRe + root.im() * halfIm >= 0 ? 1 : -1;
        Complex shift = new Complex(halfRe + sign * root.re(), halfIm + sign * root.im());
        Complex first = new Complex(a.re22() - shift.re(), a.im22() - shift.im());
        Complex determinant = first.times(new Complex(a.re11() + shift.re(), a.im11() + shift.im()));
        boolean distinct = shift.absSquared() > 0;
        return new EigenPair(
                first.dividedBy(determinant.sqrt()),
                distinct ? a.m12().dividedBy(shift) : Complex.ZERO,
                distinct ? a.m21().negate().dividedBy(shift) : Complex.ZERO,
                determinant.minus(Complex.ONE).abs());
    }

    public FlatMatrix eigenvectors(boolean swapped) {
        return eigenvectors(upper, lower, swapped);
    }

    public static FlatMatrix eigenvectors(Complex upper, Complex lower, boolean swapped) {
        return swapped ? FlatMatrix.of(upper, Complex.ONE, Complex.ONE, lower) : FlatMatrix.unitDiagonal(upper, lower);
    }

    /** sin Φ = |k − 1/k|/2, which loss can take above 1. */
    public double separation() {
        return k.minus(k.reciprocal()).abs() / 2;
    }

    public static double effectivePhaseDegrees(double separation) {
        double sine = Math.min(1, separation);
        return Math.toDegrees(Phase.of(new Complex(Math.sqrt((1 - sine) * (1 + sine)), sine)));
    }
}
