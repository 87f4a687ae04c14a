package org.wafercal.network;

import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.FlatMatrix;

/**
 * The reflections of the analyser's idle port at one frequency.
 *
 * @param forward a2/b2 while port 1 drives
 * @param reverse a1/b1 while port 2 drives
 */
public record SwitchTerms(Complex forward, Complex reverse) {
    public static final SwitchTerms NONE = new SwitchTerms(Complex.ZERO, Complex.ZERO);

    /** The S-matrix behind the ratios that the analyser reports. */
    public Matrix2 removeFrom(Matrix2 ratios) {
        return FlatMatrix.of(ratios).withoutSwitchTerms(forward, reverse).toMatrix();
    }

    /** The ratios that the analyser reports for an S-matrix. */
    public Matrix2 addTo(Matrix2 s) {
        Complex m21 = s.m21().dividedBy(Complex.ONE.minus(s.m22().times(forward)));
        Complex m12 = s.m12().dividedBy(Complex.ONE.minus(s.m11().times(reverse)));
        return new Matrix2(
                s.m11().plus(s.m12().times(forward).times(m21)),
                m12,
                m21,
                s.m22().plus(s.m21().times(reverse).times(m12)));
    }
}
