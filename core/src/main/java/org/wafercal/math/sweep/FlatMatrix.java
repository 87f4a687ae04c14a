package org.wafercal.math.sweep;

import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;

/** A {@link Matrix2} as one object instead of five. The solvers spend most of their time making these. */
public record FlatMatrix(
        double re11, double im11, double re12, double im12, double re21, double im21, double re22, double im22) {
    public static FlatMatrix of(Matrix2 m) {
        return of(m.m11(), m.m12(), m.m21(), m.m22());
    }

    public static FlatMatrix of(Complex m11, Complex m12, Complex m21, Complex m22) {
        return new FlatMatrix(m11.re(), m11.im(), m12.re(), m12.im(), m21.re(), m21.im(), m22.re(), m22.im());
    }

    public static FlatMatrix diagonal(Complex m11, Complex m22) {
        return of(m11, Complex.ZERO, Complex.ZERO, m22);
    }

    /** Ones on the diagonal and the given elements off it. */
    public static FlatMatrix unitDiagonal(Complex m12, Complex m21) {
        return of(Complex.ONE, m12, m21, Complex.ONE);
    }

    public Complex m11() {
        return new Complex(re11, im11);
    }

    public Complex m12() {
        return new Complex(re12, im12);
    }

    public Complex m21() {
        return new Complex(re21, im21);
    }

    public Complex m22() {
        return new Complex(re22, im22);
    }

    public Matrix2 toMatrix() {
        return new Matrix2(m11(), m12(), m21(), m22());
    }

    public FlatMatrix times(FlatMatrix b) {
        return new FlatMatrix(
                re11 * b.re11 - im11 * b.im11 + re12 * b.re21 - im12 * b.im21,
                re11 * b.im11 + im11 * b.re11 + re12 * b.im21 + im12 * b.re21,
                re11 * b.re12 - im11 * b.im12 + re12 * b.re22 - im12 * b.im22,
                re11 * b.im12 + im11 * b.re12 + re12 * b.im22 + im12 * b.re22,
                re21 * b.re11 - im21 * b.im11 + re22 * b.re21 - im22 * b.im21,
                re21 * b.im11 + im21 * b.re11 + re22 * b.im21 + im22 * b.re21,
                re21 * b.re12 - im21 * b.im12 + re22 * b.re22 - im22 * b.im22,
                re21 * b.im12 + im21 * b.re12 + re22 * b.im22 + im22 * b.re22);
    }

    public Complex determinant() {
        return new Complex(
                re11 * re22 - im11 * im22 - (re12 * re21 - im12 * im21),
                re11 * im22 + im11 * re22 - (re12 * im21 + im12 * re21));
    }

    public FlatMatrix inverse() {
        Complex scale = determinant().reciprocal();
        double re = scale.re();
        double im = scale.im();
        return new FlatMatrix(
                re22 * re - im22 * im,
                re22 * im + im22 * re,
                im12 * im - re12 * re,
                -re12 * im - im12 * re,
                im21 * im - re21 * re,
                -re21 * im - im21 * re,
                re11 * re - im11 * im,
                re11 * im + im11 * re);
    }
}
