package org.wafercal.math;

/** An immutable complex 2×2 matrix, given row by row. The inverse of a singular one is not finite. */
public record Matrix2(Complex m11, Complex m12, Complex m21, Complex m22) {
    public static final Matrix2 IDENTITY = diagonal(Complex.ONE, Complex.ONE);

    public static Matrix2 diagonal(Complex m11, Complex m22) {
        return new Matrix2(m11, Complex.ZERO, Complex.ZERO, m22);
    }

    /** Ones on the diagonal and the given elements off it. */
    public static Matrix2 unitDiagonal(Complex m12, Complex m21) {
        return new Matrix2(Complex.ONE, m12, m21, Complex.ONE);
    }

    public Matrix2 plus(Matrix2 other) {
        return new Matrix2(m11.plus(other.m11), m12.plus(other.m12), m21.plus(other.m21), m22.plus(other.m22));
    }

    public Matrix2 minus(Matrix2 other) {
        return new Matrix2(m11.minus(other.m11), m12.minus(other.m12), m21.minus(other.m21), m22.minus(other.m22));
    }

    public Matrix2 times(Matrix2 other) {
        return new Matrix2(
                dot(m11, other.m11, m12, other.m21),
                dot(m11, other.m12, m12, other.m22),
                dot(m21, other.m11, m22, other.m21),
                dot(m21, other.m12, m22, other.m22));
    }

    public Matrix2 times(Complex factor) {
        return new Matrix2(m11.times(factor), m12.times(factor), m21.times(factor), m22.times(factor));
    }

    public Complex determinant() {
        return m11.times(m22).minus(m12.times(m21));
    }

    public Matrix2 inverse() {
        Complex scale = determinant().reciprocal();
        Complex negated = scale.negate();
        return new Matrix2(m22.times(scale), m12.times(negated), m21.times(negated), m11.times(scale));
    }

    /** The largest magnitude among the four elements. */
    public double maxAbs() {
        return Math.sqrt(
                Math.max(Math.max(m11.absSquared(), m12.absSquared()), Math.max(m21.absSquared(), m22.absSquared())));
    }

    public boolean isFinite() {
        return m11.isFinite() && m12.isFinite() && m21.isFinite() && m22.isFinite();
    }

    /** a·b + c·d without the intermediate objects, since the solvers spend most of their time here. */
    private static Complex dot(Complex a, Complex b, Complex c, Complex d) {
        return new Complex(
                a.re() * b.re() - a.im() * b.im() + c.re() * d.re() - c.im() * d.im(),
                a.re() * b.im() + a.im() * b.re() + c.re() * d.im() + c.im() * d.re());
    }
}
