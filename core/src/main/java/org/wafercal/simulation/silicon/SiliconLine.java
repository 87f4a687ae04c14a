package org.wafercal.simulation.silicon;

import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;

/**
 * A coplanar line on oxide over silicon of about 10 Ω·cm. The silicon conducts below some 5 GHz and is a dielectric above,
 * so C falls from 2.5 to 1.5 pF/cm and Zc = γ/(jωC) holds for no constant C. All values are per metre.
 */
public final class SiliconLine {
    private static final double DC_RESISTANCE = 2000;
    private static final double INDUCTANCE = 400e-9;

    /** In rad/s: 10 GHz, where the skin effect takes over. */
    private static final double SKIN_CORNER = 2 * Math.PI * 10e9;

    private static final OxideOverSilicon SHUNT = new OxideOverSilicon(100e-12, 150e-12, 8, 84e-12);

    private SiliconLine() {}

    /** R + jωL. */
    public static Complex series(double omega) {
        return new Complex(1, omega / SKIN_CORNER)
                .sqrt()
                .times(DC_RESISTANCE)
                .plus(Complex.imaginary(omega * INDUCTANCE));
    }

    /** G + jωC. */
    public static Complex shunt(double omega) {
        return SHUNT.admittance(omega);
    }

    public static Complex impedance(double omega) {
        return series(omega).dividedBy(shunt(omega)).sqrt();
    }

    static Matrix2 abcd(double omega, double length) {
        Complex zc = impedance(omega);
        Complex rising = zc.times(shunt(omega)).times(length).exp();
        Complex cosh = rising.plus(rising.reciprocal()).times(0.5);
        Complex sinh = rising.minus(cosh);
        return new Matrix2(cosh, sinh.times(zc), sinh.dividedBy(zc), cosh);
    }
}
