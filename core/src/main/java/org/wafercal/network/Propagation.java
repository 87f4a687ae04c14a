package org.wafercal.network;

import org.wafercal.math.Complex;

/** What follows from a line's propagation constant γ = α + jβ, in 1/m. */
public final class Propagation {
    /** In m/s. */
    public static final double SPEED_OF_LIGHT = 299_792_458;

    private static final double DECIBELS_PER_NEPER = 20 / Math.log(10);

    private Propagation() {}

    /** γ of a line without loss. */
    public static Complex lossless(double effectivePermittivity, double omega) {
        return Complex.imaginary(omega * Math.sqrt(effectivePermittivity) / SPEED_OF_LIGHT);
    }

    /** ε_eff = −(γc/ω)². */
    public static Complex effectivePermittivity(Complex gamma, double omega) {
        Complex scaled = gamma.times(SPEED_OF_LIGHT / omega);
        return scaled.times(scaled).negate();
    }

    public static double lossDbPerMetre(Complex gamma) {
        return DECIBELS_PER_NEPER * gamma.re();
    }

    /** Zc = γ/(jωC), which holds where the substrate's loss is small. C is in F/m. */
    public static Complex impedance(Complex gamma, double omega, double capacitance) {
        return gamma.dividedBy(Complex.imaginary(omega * capacitance));
    }
}
