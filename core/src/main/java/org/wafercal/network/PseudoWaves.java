package org.wafercal.network;

import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;

/**
 * Changes of reference impedance and plane at one frequency. Waves are (V ± Z·I)/(2√Z), with no conjugate: power waves
 * would be wrong for the complex impedance of a lossy line.
 */
public final class PseudoWaves {
    private PseudoWaves() {}

    /** (Z − Zref)/(Z + Zref). */
    public static Complex reflection(Complex impedance, Complex reference) {
        return impedance.minus(reference).dividedBy(impedance.plus(reference));
    }

    /** Zref·(1 + Γ)/(1 − Γ). */
    public static Complex impedance(Complex reflection, Complex reference) {
        return reference.times(Complex.ONE.plus(reflection)).dividedBy(Complex.ONE.minus(reflection));
    }

    /**
     * Refers an S-matrix to new impedances.
     *
     * @param step1 the {@link #reflection} of port 1's old reference in its new one; likewise {@code step2}
     */
    public static Matrix2 renormalise(Matrix2 s, Complex step1, Complex step2) {
        Matrix2 steps = Matrix2.diagonal(step1, step2);
        Matrix2 unscaled =
                steps.plus(s).times(Matrix2.IDENTITY.plus(steps.times(s)).inverse());
        Complex scale = stepTransmission(step1).dividedBy(stepTransmission(step2));
        return new Matrix2(
                unscaled.m11(), unscaled.m12().dividedBy(scale), unscaled.m21().times(scale), unscaled.m22());
    }

    /**
     * Moves each plane toward the device along a line; a negative length moves it away. The S-matrix must be referred
     * to that line's own impedance.
     */
    public static Matrix2 movePlanes(Matrix2 s, Complex gamma, double port1Metres, double port2Metres) {
        Matrix2 removed = Matrix2.diagonal(
                gamma.times(port1Metres).exp(), gamma.times(port2Metres).exp());
        return removed.times(s).times(removed);
    }

    private static Complex stepTransmission(Complex step) {
        return Complex.ONE.minus(step.times(step)).sqrt();
    }
}
