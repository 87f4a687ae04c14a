package org.wafercal.network;

import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;

/**
 * The impedances that a two-port repeats, and to which LAR is referred when that two-port is its attenuator.
 *
 * @param input Z_in: the load on port 2 that is seen unchanged from port 1
 * @param output Z_out: the load on port 1 that is seen unchanged from port 2
 */
public record IterativeImpedances(Complex input, Complex output) {
    /** From a chain matrix: (±(A − D) + √((A − D)² + 4BC))/(2C). */
    public static IterativeImpedances of(Matrix2 abcd) {
        Complex difference = abcd.m11().minus(abcd.m22());
        Complex root = difference
                .times(difference)
                .plus(abcd.m12().times(abcd.m21()).times(4))
                .sqrt();
        // The passive root is the one that makes |A + D + root| the larger.
        Complex passive = root.withSignOf(abcd.m11().plus(abcd.m22()));
        Complex twiceC = abcd.m21().times(2);
        return new IterativeImpedances(
                passive.plus(difference).dividedBy(twiceC),
                passive.minus(difference).dividedBy(twiceC));
    }

    /** The thesis's Zref. */
    public Complex mean() {
        return input.plus(output).times(0.5);
    }

    /** |Z_in − Z_out|/|Z_in + Z_out|: about the error in a reflection that taking the mean for both leaves. */
    public double asymmetry() {
        return input.minus(output).abs() / input.plus(output).abs();
    }
}
