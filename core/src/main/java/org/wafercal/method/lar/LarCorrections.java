package org.wafercal.method.lar;

import org.wafercal.calibration.LarCorrection;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.FlatMatrix;
import org.wafercal.method.reference.ErrorBoxes;
import org.wafercal.method.reference.NativePoint;
import org.wafercal.method.standards.FeedLine;
import org.wafercal.network.IterativeImpedances;
import org.wafercal.network.Parameters;
import org.wafercal.network.PseudoWaves;

/** The three ways from the attenuator's own impedance to a known one. */
final class LarCorrections {
    private LarCorrections() {}

    /** Refers plain LAR to 50 Ω, given the attenuator's impedances. */
    static ErrorBoxes toFiftyOhms(NativePoint point, IterativeImpedances impedances, LarCorrection correction) {
        Complex g1 = PseudoWaves.reflection(impedances.input(), FeedLine.FIFTY_OHMS);
        Complex g2 = PseudoWaves.reflection(impedances.output(), FeedLine.FIFTY_OHMS);
        return switch (correction) {
            case PER_PORT -> perPort(point, g1, g2);
            case MEAN -> point.boxes().renormalised(impedances.mean(), FeedLine.FIFTY_OHMS);
            case FIRST_ORDER -> firstOrder(point, g1, g2);
        };
    }

    /** Exact for any attenuator. The reflection of Z_in in the wanted impedance is {@code g1}, and that of Z_out {@code g2}. */
    private static ErrorBoxes perPort(NativePoint point, Complex g1, Complex g2) {
        // The true reflect G solves r²(1 − g1·G)(1 − g2·G) = (G − g1)(G − g2), with r as plain LAR reads it.
        Complex r = point.reflect();
        Complex squared = r.times(r);
        Complex mean = g1.plus(g2).times(0.5);
        Complex a = Complex.ONE.minus(squared.times(g1).times(g2));
        Complex halfB = mean.times(Complex.ONE.minus(squared));
        Complex root =
                halfB.times(halfB).minus(a.times(g1.times(g2).minus(squared))).sqrt();
        // A symmetric attenuator has the root r·(1 − g²), and asymmetry moves it only in second order.
        Complex symmetricRoot = r.times(Complex.ONE.minus(g1.times(g2)));
        Complex reflect = halfB.plus(root.withSignOf(symmetricRoot)).dividedBy(a);
        Complex scale = r.times(Complex.ONE.minus(g2.times(reflect))).dividedBy(reflect.minus(g1));
        return point.boxes()
                .transformed(FlatMatrix.diagonal(scale, Complex.ONE)
                        .times(FlatMatrix.unitDiagonal(g1, g2).inverse()));
    }

    /**
     * Stumper's deviations are those of a residual error box with e00 = −a11/D, e11 = a22/D and a tracking of
     * 1 + (1 + Γ²)/(2Γ)·(a11 − a22)/D. Removing that box subtracts them, and keeps the result a set of error terms.
     */
    private static ErrorBoxes firstOrder(NativePoint point, Complex g1, Complex g2) {
        Matrix2 eigenvectors = Matrix2.unitDiagonal(g1, g2);
        Matrix2 a = Parameters.tToS(eigenvectors
                .times(Matrix2.diagonal(point.attenuator(), point.attenuator().reciprocal()))
                .times(eigenvectors.inverse()));
        Complex d = Complex.ONE.minus(a.m12().times(a.m21()));
        Complex reflect = point.reflect();
        Complex tracking = Complex.ONE.plus(reflect.plus(reflect.reciprocal())
                .times(0.5)
                .times(a.m11().minus(a.m22()))
                .dividedBy(d));
        return point.boxes()
                .transformed(FlatMatrix.of(
                        tracking,
                        a.m11().dividedBy(d).negate(),
                        a.m22().dividedBy(d).negate(),
                        Complex.ONE));
    }
}
