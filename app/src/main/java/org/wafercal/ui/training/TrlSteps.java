package org.wafercal.ui.training;

import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Parameters;

/**
 * TRL at one frequency as it is taught, with every intermediate matrix kept and both choices left to the caller.
 *
 * @param product M_line·M_thru⁻¹ = X·diag(k, 1/k)·X⁻¹
 * @param eigenvalues on the diagonal, the one taken for k first
 * @param x0 the eigenvectors, which are X up to the ratio of its columns
 */
record TrlSteps(
        Matrix2 thru,
        Matrix2 line,
        Matrix2 product,
        Matrix2 eigenvalues,
        Matrix2 x0,
        Matrix2 y0,
        Complex reflect,
        Matrix2 x,
        Matrix2 y) {
    /** Which eigenvalue is taken for k, by the sign of its phase. */
    enum Root {
        LEADING,
        LAGGING
    }

    /** Which square root is taken for the reflect, by the sign of its real part. */
    enum Sign {
        POSITIVE,
        NEGATIVE
    }

    /** From raw S-matrices that are free of switch terms. */
    static TrlSteps of(Matrix2 rawThru, Matrix2 rawLine, Matrix2 rawReflect, Root root, Sign sign) {
        Matrix2 thru = Parameters.sToT(rawThru);
        Matrix2 line = Parameters.sToT(rawLine);
        Matrix2 p = line.times(thru.inverse());
        Complex mean = p.m11().plus(p.m22()).times(0.5);
        Complex half = mean.times(mean)
                .minus(p.determinant())
                .sqrt()
                .withSignOf(Complex.imaginary(root == Root.LEADING ? 1 : -1));
        Complex k = mean.plus(half);
        Complex other = mean.minus(half);
        Matrix2 x0 = Matrix2.unitDiagonal(
                p.m12().dividedBy(other.minus(p.m11())), p.m21().dividedBy(k.minus(p.m22())));
        Matrix2 y0 = x0.inverse().times(thru);

        // With X = X₀·diag(d, 1), port 1 reads the reflect as d·Γ and port 2 as Γ/d.
        Complex w1 = rawReflect.m11();
        Complex w2 = rawReflect.m22();
        Complex r1 = w1.minus(x0.m12()).dividedBy(Complex.ONE.minus(x0.m21().times(w1)));
        Complex r2 = y0.m21()
                .plus(y0.m22().times(w2))
                .dividedBy(y0.m11().plus(y0.m12().times(w2)));
        Complex reflect = r1.times(r2).sqrt().times(sign == Sign.POSITIVE ? 1 : -1);
        Matrix2 scale = Matrix2.diagonal(r1.dividedBy(reflect), Complex.ONE);
        return new TrlSteps(
                thru,
                line,
                p,
                Matrix2.diagonal(k, other),
                x0,
                y0,
                reflect,
                x0.times(scale),
                scale.inverse().times(y0));
    }

    Complex k() {
        return eigenvalues.m11();
    }

    /** The S-matrix of a device that transmits, from its raw one. */
    Matrix2 correct(Matrix2 raw) {
        return Parameters.tToS(x.inverse().times(Parameters.sToT(raw)).times(y.inverse()));
    }
}
