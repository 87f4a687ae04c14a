package org.wafercal.method.general;

import java.util.List;
import org.wafercal.calibration.EightTerms;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.MatrixSweep;

/**
 * The raw measurement of a two-port S, free of switch terms, and how it follows small changes. It is the directivities
 * plus the trackings times N = S·(I − E·S)⁻¹, where E holds the source matches.
 */
final class RawResponse {
    final Matrix2 s;
    private final EightTerms terms;
    private final Matrix2 tracking;
    private final Matrix2 n;

    /** δN = left·δS·right. */
    private final Matrix2 left;

    private final Matrix2 right;

    RawResponse(EightTerms terms, Matrix2 s) {
        this.s = s;
        this.terms = terms;
        Matrix2 matches =
                Matrix2.diagonal(terms.port1().sourceMatch(), terms.port2().sourceMatch());
        tracking = new Matrix2(
                terms.port1().reflectionTracking(),
                terms.reverseTransmission(),
                terms.transmission(),
                terms.port2().reflectionTracking());
        right = Matrix2.IDENTITY.minus(matches.times(s)).inverse();
        n = s.times(right);
        left = Matrix2.IDENTITY.plus(n.times(matches));
    }

    /** The real and the imaginary part of S11, S22, S21 and S12, so that a reflect has the first four. */
    static double[] parts(Matrix2 m) {
        return new double[] {
            m.m11().re(),
            m.m11().im(),
            m.m22().re(),
            m.m22().im(),
            m.m21().re(),
            m.m21().im(),
            m.m12().re(),
            m.m12().im()
        };
    }

    Matrix2 raw() {
        return tracked(n)
                .plus(Matrix2.diagonal(
                        terms.port1().directivity(), terms.port2().directivity()));
    }

    /** To a change of S. */
    Matrix2 to(Matrix2 change) {
        return tracked(left.times(change).times(right));
    }

    /** To each of the seven terms, in the order of the unknowns. */
    List<Matrix2> toTerms() {
        Complex zero = Complex.ZERO;
        Complex reverse = tracking.m12().times(n.m12());
        Complex loop = n.m12().times(n.m21());
        return List.of(
                Matrix2.diagonal(Complex.ONE, zero),
                tracked(new Matrix2(
                        n.m11().times(n.m11()), n.m11().times(n.m12()), n.m21().times(n.m11()), loop)),
                new Matrix2(n.m11(), reverse.dividedBy(tracking.m11()), zero, zero),
                Matrix2.diagonal(zero, Complex.ONE),
                tracked(new Matrix2(
                        loop,
                        n.m12().times(n.m22()),
                        n.m22().times(n.m21()),
                        n.m22().times(n.m22()))),
                new Matrix2(zero, reverse.dividedBy(tracking.m22()), zero, n.m22()),
                new Matrix2(zero, reverse.dividedBy(tracking.m21()).negate(), n.m21(), zero));
    }

    /** To a flaw at the plane of port 1 or 2: to its outer reflection, its inner reflection and its transmission. */
    List<Matrix2> toFlaw(int port) {
        Matrix2 here =
                port == 1 ? Matrix2.diagonal(Complex.ONE, Complex.ZERO) : Matrix2.diagonal(Complex.ZERO, Complex.ONE);
        Matrix2 into = s.times(here);
        return List.of(to(here), to(into.times(s)), to(into.plus(here.times(s))));
    }

    /** The largest error of a corrected value that these parts of a raw one amount to. */
    double corrected(double[] parts) {
        double[] trackings = parts(tracking);
        double largest = 0;
        for (int re = 0; re < parts.length; re += 2) {
            largest = Math.max(
                    largest,
                    MatrixSweep.get(parts, re).absSquared()
                            / MatrixSweep.get(trackings, re).absSquared());
        }
        return Math.sqrt(largest);
    }

    private Matrix2 tracked(Matrix2 m) {
        return new Matrix2(
                m.m11().times(tracking.m11()),
                m.m12().times(tracking.m12()),
                m.m21().times(tracking.m21()),
                m.m22().times(tracking.m22()));
    }
}
