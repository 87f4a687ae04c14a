package org.wafercal.network;

import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.FlatMatrix;

/**
 * Conversions between the matrices of a two-port at one frequency. A matrix that does not exist, such as the T of a
 * reflect or the Z of a series element, comes back not finite.
 */
public final class Parameters {
    private Parameters() {}

    /** The cascade matrix, (b1, a1) = T·(a2, b2). */
    public static Matrix2 sToT(Matrix2 s) {
        return FlatMatrix.of(s).toCascade().toMatrix();
    }

    public static Matrix2 tToS(Matrix2 t) {
        return new Matrix2(t.m12(), t.determinant(), Complex.ONE, t.m21().negate())
                .times(t.m22().reciprocal());
    }

    /** The chain matrix, (V1, I1) = ABCD·(V2, −I2), from S referred to one impedance on both ports. */
    public static Matrix2 sToAbcd(Matrix2 s, Complex reference) {
        Matrix2 waves = wavesToVoltageAndCurrent(reference);
        return waves.times(sToT(s)).times(waves.inverse());
    }

    public static Matrix2 abcdToS(Matrix2 abcd, Complex reference) {
        Matrix2 waves = wavesToVoltageAndCurrent(reference);
        return tToS(waves.inverse().times(abcd).times(waves));
    }

    public static Matrix2 sToZ(Matrix2 s, Complex reference) {
        return Matrix2.IDENTITY
                .plus(s)
                .times(Matrix2.IDENTITY.minus(s).inverse())
                .times(reference);
    }

    public static Matrix2 zToS(Matrix2 z, Complex reference) {
        Matrix2 references = Matrix2.diagonal(reference, reference);
        return z.minus(references).times(z.plus(references).inverse());
    }

    public static Matrix2 sToY(Matrix2 s, Complex reference) {
        return sToZ(s.times(Complex.real(-1)), reference.reciprocal());
    }

    public static Matrix2 yToS(Matrix2 y, Complex reference) {
        return zToS(y, reference.reciprocal()).times(Complex.real(-1));
    }

    /** A chain matrix scaled to a determinant of 1, which gives both directions the geometric mean of their transmissions. */
    public static Matrix2 reciprocal(Matrix2 abcd) {
        return abcd.times(abcd.determinant().sqrt().reciprocal());
    }

    /** The cascade matrix of a shunt admittance, given times the reference impedance. */
    public static Matrix2 shunt(Complex normalisedAdmittance) {
        Complex half = normalisedAdmittance.times(0.5);
        return new Matrix2(Complex.ONE.minus(half), half.negate(), half, Complex.ONE.plus(half));
    }

    /** V = b + a and I = (a − b)/Z, up to a factor that both ports share. */
    private static Matrix2 wavesToVoltageAndCurrent(Complex reference) {
        Complex admittance = reference.reciprocal();
        return new Matrix2(Complex.ONE, Complex.ONE, admittance.negate(), admittance);
    }
}
