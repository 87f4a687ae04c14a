package org.wafercal.analysis;

import java.util.function.ToDoubleFunction;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Isolation;
import org.wafercal.calibration.PortTerms;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.SwitchTerms;

/** The boxes that turn the reference's reading of a device into the tested calibration's, at one frequency. */
record ResidualBoxes(Matrix2 x, Matrix2 y) {
    static ResidualBoxes between(EightTerms test, EightTerms reference) {
        return new ResidualBoxes(
                test.box1().inverse().times(reference.box1()),
                reference.box2().times(test.box2().inverse()));
    }

    /** What a change of impedance by a reflection Γ and of the plane by a factor e^(γΔ) does on each port, and nothing else. */
    static ResidualBoxes of(Complex step1, Complex factor1, Complex step2, Complex factor2) {
        return new ResidualBoxes(step(step1).times(line(factor1)), line(factor2).times(step(step2.negate())));
    }

    /** What is left once a part of it is taken out. */
    ResidualBoxes without(ResidualBoxes part) {
        return new ResidualBoxes(part.x.inverse().times(x), y.times(part.y.inverse()));
    }

    EightTerms terms() {
        return EightTerms.ofBoxes(x, y, SwitchTerms.NONE, Isolation.NONE);
    }

    /** ε_ij = d_ij + |t_ij − 1| + |e11| + |e22|. */
    Comparison.Bounds firstOrder() {
        EightTerms e = terms();
        double matches = e.port1().sourceMatch().abs() + e.port2().sourceMatch().abs();
        return bounds(e, tracking -> matches);
    }

    /** d_ij + |t_ij − 1| + |t_ij|·m/(1 − m) with m the larger match; infinite from m = 1 on. */
    Comparison.Bounds guaranteed() {
        EightTerms e = terms();
        double m =
                Math.max(e.port1().sourceMatch().abs(), e.port2().sourceMatch().abs());
        return bounds(e, tracking -> m < 1 ? tracking.abs() * m / (1 - m) : Double.POSITIVE_INFINITY);
    }

    /** q = t11 − e00·e11, whose phase is twice that of the line between the two planes. */
    static Complex planeFactor(PortTerms port) {
        return port.reflectionTracking().minus(port.directivity().times(port.sourceMatch()));
    }

    /** The reflection of the tested impedance in the reference's: ±√(−e00·e11/q), nearest to −e00. */
    static Complex impedanceStep(PortTerms port) {
        Complex product = port.directivity().times(port.sourceMatch()).negate();
        return product.dividedBy(planeFactor(port))
                .sqrt()
                .withSignOf(port.directivity().negate());
    }

    /** The mean of the two estimates that {@link #impedanceStep} multiplies. A stray capacitance cancels in it. */
    static Complex antisymmetricStep(PortTerms port) {
        Complex fromMatch = port.sourceMatch().dividedBy(planeFactor(port));
        return fromMatch.minus(port.directivity()).times(0.5);
    }

    private static Comparison.Bounds bounds(EightTerms e, ToDoubleFunction<Complex> mismatch) {
        ToDoubleFunction<Complex> path =
                tracking -> tracking.minus(Complex.ONE).abs() + mismatch.applyAsDouble(tracking);
        return new Comparison.Bounds(
                e.port1().directivity().abs() + path.applyAsDouble(e.port1().reflectionTracking()),
                path.applyAsDouble(e.transmission()),
                path.applyAsDouble(e.reverseTransmission()),
                e.port2().directivity().abs() + path.applyAsDouble(e.port2().reflectionTracking()));
    }

    private static Matrix2 step(Complex reflection) {
        return Matrix2.unitDiagonal(reflection.negate(), reflection.negate())
                .times(Complex.ONE.minus(reflection.times(reflection)).sqrt().reciprocal());
    }

    private static Matrix2 line(Complex factor) {
        return Matrix2.diagonal(factor, factor.reciprocal());
    }
}
