package org.wafercal.network;

import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;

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
        // M·[[1, M12·Γr], [M21·Γf, 1]]⁻¹, written out since every reading passes here.
        Complex toPort1 = ratios.m12().times(reverse);
        Complex toPort2 = ratios.m21().times(forward);
        Complex loop = Complex.ONE.minus(toPort1.times(toPort2)).reciprocal();
        return new Matrix2(
                ratios.m11().minus(ratios.m12().times(toPort2)).times(loop),
                ratios.m12().minus(ratios.m11().times(toPort1)).times(loop),
                ratios.m21().minus(ratios.m22().times(toPort2)).times(loop),
                ratios.m22().minus(ratios.m21().times(toPort1)).times(loop));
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
