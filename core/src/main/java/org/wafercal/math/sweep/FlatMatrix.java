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

    public static FlatMatrix readFrom(double[] parts, int at) {
        return new FlatMatrix(
                parts[at],
                parts[at + 1],
                parts[at + 2],
                parts[at + 3],
                parts[at + 4],
                parts[at + 5],
                parts[at + 6],
                parts[at + 7]);
    }

    void writeTo(double[] parts, int at) {
        parts[at] = re11;
        parts[at + 1] = im11;
        parts[at + 2] = re12;
        parts[at + 3] = im12;
        parts[at + 4] = re21;
        parts[at + 5] = im21;
        parts[at + 6] = re22;
        parts[at + 7] = im22;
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

    /** tr(A·adj B), which is tr(A·B⁻¹)·det B. */
    public Complex traceWithAdjugateOf(FlatMatrix b) {
        return new Complex(
                re11 * b.re22
                        - im11 * b.im22
                        + re22 * b.re11
                        - im22 * b.im11
                        - (re12 * b.re21 - im12 * b.im21 + re21 * b.re12 - im21 * b.im12),
                re11 * b.im22
                        + im11 * b.re22
                        + re22 * b.im11
                        + im22 * b.re11
                        - (re12 * b.im21 + im12 * b.re21 + re21 * b.im12 + im21 * b.re12));
    }

    /** |m12·m21|, which for an S-matrix is the transmission there and back. */
    public double roundTrip() {
        return Math.sqrt((re12 * re12 + im12 * im12) * (re21 * re21 + im21 * im21));
    }

    /** The cascade matrix of an S-matrix: [[−det S, S11], [−S22, 1]]/S21. */
    public FlatMatrix toCascade() {
        double norm = re21 * re21 + im21 * im21;
        double re = re21 / norm;
        double im = -im21 / norm;
        Complex det = determinant();
        return new FlatMatrix(
                det.im() * im - det.re() * re,
                -det.re() * im - det.im() * re,
                re11 * re - im11 * im,
                re11 * im + im11 * re,
                im22 * im - re22 * re,
                -re22 * im - im22 * re,
                re,
                im);
    }

    /** The S-matrix behind an analyser's ratios M: M·[[1, M12·Γr], [M21·Γf, 1]]⁻¹. */
    public FlatMatrix withoutSwitchTerms(Complex forward, Complex reverse) {
        double re1 = re12 * reverse.re() - im12 * reverse.im();
        double im1 = re12 * reverse.im() + im12 * reverse.re();
        double re2 = re21 * forward.re() - im21 * forward.im();
        double im2 = re21 * forward.im() + im21 * forward.re();
        return new FlatMatrix(
                        re11 - (re12 * re2 - im12 * im2), im11 - (re12 * im2 + im12 * re2),
                        re12 - (re11 * re1 - im11 * im1), im12 - (re11 * im1 + im11 * re1),
                        re21 - (re22 * re2 - im22 * im2), im21 - (re22 * im2 + im22 * re2),
                        re22 - (re21 * re1 - im21 * im1), im22 - (re21 * im1 + im21 * re1))
                .times(new Complex(1 - (re1 * re2 - im1 * im2), -(re1 * im2 + im1 * re2)).reciprocal());
    }

    private FlatMatrix times(Complex factor) {
        double re = factor.re();
        double im = factor.im();
        return new FlatMatrix(
                re11 * re - im11 * im,
                re11 * im + im11 * re,
                re12 * re - im12 * im,
                re12 * im + im12 * re,
                re21 * re - im21 * im,
                re21 * im + im21 * re,
                re22 * re - im22 * im,
                re22 * im + im22 * re);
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
