package org.wafercal.method.general;

import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.method.standards.FeedLine;
import org.wafercal.network.PseudoWaves;

/**
 * The kit's line at one frequency, as the fit has it at present.
 *
 * @param zc in ohms; 50 if it is unknown
 * @param step the reflection of Zc in the impedance in which the terms are solved
 */
record FitLine(Complex gamma, Complex zc, Complex step) {
    static FitLine of(Complex gamma, Complex zc, FitPlan plan) {
        return new FitLine(
                gamma, zc, plan.inLineImpedance() ? Complex.ZERO : PseudoWaves.reflection(zc, FeedLine.FIFTY_OHMS));
    }

    /** From the line's Zc into the impedance of the terms. */
    Matrix2 fromLine(Matrix2 s) {
        return renormalised(s, step);
    }

    Matrix2 toLine(Matrix2 s) {
        return renormalised(s, step.negate());
    }

    /** A definition at 50 Ω in the impedance of the terms, with each plane moved toward it by so much. */
    Matrix2 fromFiftyOhms(Matrix2 s, double port1, double port2) {
        Matrix2 inLine = renormalised(s, PseudoWaves.reflection(FeedLine.FIFTY_OHMS, zc));
        return fromLine(port1 == 0 && port2 == 0 ? inLine : PseudoWaves.movePlanes(inLine, gamma, port1, port2));
    }

    /** (Γ + S)·(I + Γ·S)⁻¹, which needs no roots where the step is the same on both ports. */
    private static Matrix2 renormalised(Matrix2 s, Complex step) {
        return step.absSquared() == 0
                ? s
                : Matrix2.diagonal(step, step)
                        .plus(s)
                        .times(Matrix2.IDENTITY.plus(s.times(step)).inverse());
    }
}
