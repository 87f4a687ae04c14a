package org.wafercal.method;

import org.wafercal.calibration.ReferencePlane;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Parameters;
import org.wafercal.network.PseudoWaves;

/** The cascade matrices of the two error boxes at one frequency: Raw = X·T·Y. */
record Boxes(Matrix2 x, Matrix2 y) {
    private static final Matrix2 UNKNOWN = new Matrix2(Complex.NAN, Complex.NAN, Complex.NAN, Complex.NAN);
    static final Boxes UNSOLVED = new Boxes(UNKNOWN, UNKNOWN);

    /** Scales the rows of Y so that the thru transmits exactly 1 both ways, which puts the plane at its centre. */
    Boxes closedBy(Matrix2 thru) {
        Matrix2 left = x.inverse().times(thru).times(y.inverse());
        return new Boxes(
                x,
                Matrix2.diagonal(left.determinant().dividedBy(left.m22()), left.m22())
                        .times(y));
    }

    /** X·V and V⁻¹·Y, the change that leaves the thru as it is. */
    Boxes transformed(Matrix2 v) {
        return new Boxes(x.times(v), v.inverse().times(y));
    }

    Boxes renormalised(Complex from, Complex to) {
        Complex step = PseudoWaves.reflection(to, from);
        return transformed(Matrix2.unitDiagonal(step, step));
    }

    /** To another impedance on each port. */
    Boxes renormalised(Complex from, Complex to1, Complex to2) {
        return new Boxes(x.times(step(from, to1)), step(to2, from).times(y));
    }

    /** The S-matrix of a two-port that is turned round. */
    static Matrix2 turned(Matrix2 s) {
        return new Matrix2(s.m22(), s.m21(), s.m12(), s.m11());
    }

    /** Holds only while the boxes are referred to the line's own impedance. */
    Boxes moved(Complex gamma, ReferencePlane.Shifted plane) {
        return plane.isCentre()
                ? this
                : new Boxes(
                        x.times(line(gamma, plane.port1())),
                        line(gamma, plane.port2()).times(y));
    }

    /** Takes a shunt admittance at each plane into the boxes. It is given times their reference impedance. */
    Boxes withShunt(Complex normalisedAdmittance) {
        Matrix2 shunt = Parameters.shunt(normalisedAdmittance);
        return new Boxes(x.times(shunt), shunt.times(y));
    }

    /** |e11|. */
    double sourceMatch1() {
        return x.m21().abs() / x.m22().abs();
    }

    /** |e22|. */
    double sourceMatch2() {
        return y.m12().abs() / y.m22().abs();
    }

    Complex reflectionAtPort1(Complex raw) {
        return x.m22().times(raw).minus(x.m12()).dividedBy(x.m11().minus(x.m21().times(raw)));
    }

    Complex reflectionAtPort2(Complex raw) {
        return y.m21().plus(y.m22().times(raw)).dividedBy(y.m11().plus(y.m12().times(raw)));
    }

    private static Matrix2 step(Complex from, Complex to) {
        Complex step = PseudoWaves.reflection(to, from);
        return Matrix2.unitDiagonal(step, step)
                .times(Complex.ONE.minus(step.times(step)).sqrt().reciprocal());
    }

    private static Matrix2 line(Complex gamma, double length) {
        Complex k = gamma.times(-length).exp();
        return Matrix2.diagonal(k, k.reciprocal());
    }
}
