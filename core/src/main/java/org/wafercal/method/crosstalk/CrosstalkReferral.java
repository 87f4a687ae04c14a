package org.wafercal.method.crosstalk;

import java.util.function.Function;
import org.wafercal.calibration.Crosstalk;
import org.wafercal.calibration.EightTerms;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.method.reference.ErrorBoxes;

/**
 * Carries crosstalk, without approximation, through the two-ports F₁ and F₂ that lead to the user's reference plane and
 * impedance.
 *
 * <p>With the waves ordered by port, the cascade matrix of the coupling is diag(A₁, A₂)·[[I, Q], [Q′, I]], where
 * reciprocity fixes Q′. Behind the two-ports Q becomes F₁⁻¹·Q·F₂, which gives the new terms. A₁ and A₂ are of second
 * order in the terms, and the error boxes take up their change.
 */
final class CrosstalkReferral {
    private CrosstalkReferral() {}

    /**
     * The referred terms with the crosstalk.
     *
     * @param solved the terms behind which the crosstalk was found
     * @param referred the same terms at the user's plane and impedance
     */
    static EightTerms of(Crosstalk found, EightTerms solved, EightTerms referred) {
        Matrix2 f1 = solved.box1().inverse().times(referred.box1());
        Matrix2 f2 = turned(referred.box2().times(solved.box2().inverse()));
        Crosstalk moved = ofCoupling(f1.inverse().times(coupling(found)).times(f2));
        Matrix2 x = solved.box1().times(own(found)).times(f1).times(own(moved).inverse());
        Matrix2 y = turned(own(mirrored(found))
                        .times(f2)
                        .times(own(mirrored(moved)).inverse()))
                .times(solved.box2());
        return SecondTier.withBoxes(referred, x, y).withCrosstalk(moved);
    }

    /** How far S12/S21 of the two-ports together is from 1. */
    static double nonReciprocity(EightTerms solved, EightTerms referred) {
        Function<EightTerms, Complex> ratio =
                terms -> terms.reverseTransmission().dividedBy(terms.transmission());
        return ratio.apply(referred)
                .dividedBy(ratio.apply(solved))
                .minus(Complex.ONE)
                .abs();
    }

    /** A₁, up to a factor that A₂ shares. */
    private static Matrix2 own(Crosstalk c) {
        return new Matrix2(
                Complex.ONE.minus(c.c1().times(c.c2())).minus(c.c0().times(c.c3())),
                c.c0().times(c.c1()).negate(),
                c.c3().times(c.c2()),
                Complex.ONE);
    }

    /** Q = [[c1, c0], [−c3·(u + c1·c2), −c2]]/u, where u = 1 − c0·c3. */
    private static Matrix2 coupling(Crosstalk c) {
        Complex u = Complex.ONE.minus(c.c0().times(c.c3()));
        Complex inner = c.c3().times(u.plus(c.c1().times(c.c2())));
        return new Matrix2(c.c1(), c.c0(), inner.negate(), c.c2().negate()).times(u.reciprocal());
    }

    /** The inverse of {@link #coupling}: u is the root near 1 of Q11·Q22·u² − (1 + det Q)·u + 1 = 0. */
    private static Crosstalk ofCoupling(Matrix2 q) {
        Complex half = Complex.ONE.plus(q.determinant()).times(0.5);
        Complex diagonal = q.m11().times(q.m22());
        Complex u = half.plus(half.times(half).minus(diagonal).sqrt().withSignOf(half))
                .reciprocal();
        return new Crosstalk(
                q.m12().times(u),
                q.m11().times(u),
                q.m22().times(u).negate(),
                q.m21().dividedBy(diagonal.times(u).minus(Complex.ONE)));
    }

    private static Crosstalk mirrored(Crosstalk c) {
        return new Crosstalk(c.c0(), c.c2(), c.c1(), c.c3());
    }

    /** The cascade matrix of a two-port that is turned round. */
    private static Matrix2 turned(Matrix2 cascade) {
        return ErrorBoxes.turned(cascade.inverse());
    }
}
