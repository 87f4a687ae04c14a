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
        Complex half = a.m22().minus(a.m11()).times(0.5);
        Complex root = half.times(half).plus(a.m12().times(a.m21())).sqrt();
        // Adding the root with the sign of `half` avoids cancellation and fixes the order.
        Complex shift = half.plus(root.withSignOf(half));
        Complex first = a.m22().minus(shift);
        Complex determinant = first.times(a.m11().plus(shift));
        boolean distinct = shift.absSquared() > 0;
        return new EigenPair(
                first.dividedBy(determinant.sqrt()),
                distinct ? a.m12().dividedBy(shift) : Complex.ZERO,
                distinct ? a.m21().dividedBy(shift).negate() : Complex.ZERO,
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
