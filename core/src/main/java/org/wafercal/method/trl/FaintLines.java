package org.wafercal.method.trl;

import org.wafercal.math.Complex;
import org.wafercal.method.roots.EigenPair;
import org.wafercal.method.standards.LineStandards;

/** Allows for the noise in the S21 and S12 of a very lossy line. The error boxes rest on its reflections, not on those. */
final class FaintLines {
    /** Of a transmission: −40 dB covers the peaks of a poor analyser's noise. It counts from a loss of 26 dB on. */
    private static final double NOISE = 0.01;

    private FaintLines() {}

    /** Whether the lines are as reciprocal as their loss lets them be, and one γ explains every loss and phase. */
    static boolean explain(LineStandards standards, PhaseTracker.Tracked point) {
        double alpha = point.fit().gamma().re();
        Complex thru = standards.thru().cascade(point.index()).determinant();
        int strong = 0;
        for (var line : standards.lines()) {
            double noise = NOISE * Math.exp(alpha * line.standard().length());
            Complex ratio = line.cascade(point.index()).determinant().dividedBy(thru);
            if (!(ratio.minus(Complex.ONE).abs() < Math.max(EigenPair.MAX_NON_RECIPROCITY, noise))) {
                return false;
            }
            strong += noise < EigenPair.MAX_NON_RECIPROCITY ? 1 : 0;
        }
        // Two strong lines must vouch for the loss, or a lifted probe would excuse itself.
        return strong >= 2
                && strong < standards.lines().size()
                && point.fit().fits()
                && point.fit().fitsLosses(point.lines());
    }
}
