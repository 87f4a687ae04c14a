package org.wafercal.method.reference;

import org.wafercal.calibration.ReferencePlane;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.FlatMatrix;
import org.wafercal.network.Parameters;
import org.wafercal.network.PseudoWaves;

/** The cascade matrices of the two error boxes at one frequency: Raw = X·T·Y. */
public record ErrorBoxes(FlatMatrix x, FlatMatrix y) {
    private static final FlatMatrix UNKNOWN = FlatMatrix.of(Complex.NAN, Complex.NAN, Complex.NAN, Complex.NAN);
    static final ErrorBoxes UNSOLVED = new ErrorBoxes(UNKNOWN, UNKNOWN);

    public ErrorBoxes(Matrix2 x, Matrix2 y) {
        this(FlatMatrix.of(x), FlatMatrix.of(y));
    }

    /** The cascade matrix T behind a raw one. */
    public FlatMatrix removedFrom(FlatMatrix raw) {
        return x.inverse().times(raw).times(y.inverse());
    }

    /** Scales the rows of Y so that the thru transmits exactly 1 both ways, which puts the plane at its centre. */
    public ErrorBoxes closedBy(FlatMatrix thru) {
        FlatMatrix left = removedFrom(thru);
        return new ErrorBoxes(
                x,
                FlatMatrix.diagonal(left.determinant().dividedBy(left.m22()), left.m22())
                        .times(y));
    }

    /** X·V and V⁻¹·Y, the change that leaves the thru as it is. */
    public ErrorBoxes transformed(FlatMatrix v) {
        return extended(v, v.inverse());
    }

    /** With a two-port taken into each box, on the side of the device. */
    ErrorBoxes extended(FlatMatrix onPort1, FlatMatrix onPort2) {
        return new ErrorBoxes(x.times(onPort1), onPort2.times(y));
    }

    public ErrorBoxes renormalised(Complex from, Complex to) {
        Complex step = PseudoWaves.reflection(to, from);
        return transformed(FlatMatrix.unitDiagonal(step, step));
    }

    /** To another impedance on each port. */
    ErrorBoxes renormalised(Complex from, Complex to1, Complex to2) {
        return extended(step(from, to1), step(to2, from));
    }

    /** The S-matrix of a two-port that is turned round. */
    public static Matrix2 turned(Matrix2 s) {
        return new Matrix2(s.m22(), s.m21(), s.m12(), s.m11());
    }

    /** Holds only while the boxes are referred to the line's own impedance. */
    ErrorBoxes moved(Complex gamma, ReferencePlane.Shifted plane) {
        return plane.isCentre() ? this : extended(line(gamma, plane.port1()), line(gamma, plane.port2()));
    }

    /** Takes a shunt admittance at each plane into the boxes. It is given times their reference impedance. */
    ErrorBoxes withShunt(Complex normalisedAdmittance) {
        FlatMatrix shunt = FlatMatrix.of(Parameters.shunt(normalisedAdmittance));
        return extended(shunt, shunt);
    }

    /** The smaller of |e11| and |e22|. */
    public double betterSourceMatch() {
        return Math.sqrt(Math.min(sourceMatchSquared1(), sourceMatchSquared2()));
    }

    /** Whether |e11| and |e22| are both under 1. */
    public boolean arePassive() {
        return sourceMatchSquared1() < 1 && sourceMatchSquared2() < 1;
    }

    public Complex reflectionAtPort1(Complex raw) {
        return x.m22().times(raw).minus(x.m12()).dividedBy(x.m11().minus(x.m21().times(raw)));
    }

    public Complex reflectionAtPort2(Complex raw) {
        return y.m21().plus(y.m22().times(raw)).dividedBy(y.m11().plus(y.m12().times(raw)));
    }

    private double sourceMatchSquared1() {
        return x.m21().absSquared() / x.m22().absSquared();
    }

    private double sourceMatchSquared2() {
        return y.m12().absSquared() / y.m22().absSquared();
    }

    private static FlatMatrix step(Complex from, Complex to) {
        Complex step = PseudoWaves.reflection(to, from);
        Complex scale = Complex.ONE.minus(step.times(step)).sqrt().reciprocal();
        return FlatMatrix.of(scale, step.times(scale), step.times(scale), scale);
    }

    private static FlatMatrix line(Complex gamma, double length) {
        Complex k = gamma.times(-length).exp();
        return FlatMatrix.diagonal(k, k.reciprocal());
    }
}
