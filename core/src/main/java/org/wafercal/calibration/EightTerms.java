package org.wafercal.calibration;

import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Parameters;
import org.wafercal.network.SwitchTerms;

/**
 * The error-box model at one frequency, with the switch terms and leakage that lie outside the boxes.
 *
 * @param port1 e00, e11 and e10·e01
 * @param port2 e33, e22 and e23·e32
 * @param transmission e10·e32
 * @param imbalance a factor on the raw S21 and S12 that no error boxes explain. It is 1, except where twelve terms were measured
 * @param crosstalk between the error boxes and the device. {@link #correct} and {@link #measure} include it, but the boxes and the twelve terms cannot
 */
public record EightTerms(
        PortTerms port1,
        PortTerms port2,
        Complex transmission,
        SwitchTerms switchTerms,
        Isolation isolation,
        Complex imbalance,
        Crosstalk crosstalk) {
    /** Without crosstalk. */
    public EightTerms(
            PortTerms port1,
            PortTerms port2,
            Complex transmission,
            SwitchTerms switchTerms,
            Isolation isolation,
            Complex imbalance) {
        this(port1, port2, transmission, switchTerms, isolation, imbalance, Crosstalk.NONE);
    }

    /** Without imbalance. */
    public EightTerms(
            PortTerms port1, PortTerms port2, Complex transmission, SwitchTerms switchTerms, Isolation isolation) {
        this(port1, port2, transmission, switchTerms, isolation, Complex.ONE);
    }

    /** From the cascade matrices of Raw = X·T·Y. */
    public static EightTerms ofBoxes(Matrix2 x, Matrix2 y, SwitchTerms switchTerms, Isolation isolation) {
        Matrix2 box1 = Parameters.tToS(x);
        Matrix2 box2 = Parameters.tToS(y);
        return new EightTerms(
                new PortTerms(box1.m11(), box1.m22(), box1.m21().times(box1.m12())),
                new PortTerms(box2.m22(), box2.m11(), box2.m21().times(box2.m12())),
                box1.m21().times(box2.m21()),
                switchTerms,
                isolation);
    }

    /** The same terms with this crosstalk in place of their own. */
    public EightTerms withCrosstalk(Crosstalk other) {
        return new EightTerms(port1, port2, transmission, switchTerms, isolation, imbalance, other);
    }

    /** X of Raw = X·T·Y. Only the product of the two boxes' scales is known, and this one carries it. */
    public Matrix2 box1() {
        return box(port1.reflectionTracking(), port1.directivity(), port1.sourceMatch())
                .times(transmission.reciprocal());
    }

    /** Y of Raw = X·T·Y. */
    public Matrix2 box2() {
        return box(port2.reflectionTracking(), port2.sourceMatch(), port2.directivity());
    }

    /** e23·e01, which the other terms fix. */
    public Complex reverseTransmission() {
        return port1.reflectionTracking().times(port2.reflectionTracking()).dividedBy(transmission);
    }

    /** The device behind a raw reading. It works in S form, so a device need not transmit. */
    public Matrix2 correct(Matrix2 raw) {
        Matrix2 read =
                switchTerms.removeFrom(transmissionsTimes(raw.minus(isolation.asMatrix()), imbalance.reciprocal()));
        Matrix2 mismatched = new Matrix2(
                read.m11().minus(port1.directivity()).dividedBy(port1.reflectionTracking()),
                read.m12().dividedBy(reverseTransmission()),
                read.m21().dividedBy(transmission),
                read.m22().minus(port2.directivity()).dividedBy(port2.reflectionTracking()));
        return crosstalk.removeFrom(behindMatches(
                mismatched, port1.sourceMatch().negate(), port2.sourceMatch().negate()));
    }

    /** The raw reading of a device. */
    public Matrix2 measure(Matrix2 device) {
        Matrix2 mismatched = behindMatches(crosstalk.addTo(device), port1.sourceMatch(), port2.sourceMatch());
        Matrix2 read = new Matrix2(
                port1.directivity().plus(mismatched.m11().times(port1.reflectionTracking())),
                mismatched.m12().times(reverseTransmission()),
                mismatched.m21().times(transmission),
                port2.directivity().plus(mismatched.m22().times(port2.reflectionTracking())));
        return transmissionsTimes(switchTerms.addTo(read), imbalance).plus(isolation.asMatrix());
    }

    /** They leave out the {@link #crosstalk}: remove it from what they correct. */
    public TwelveTerms toTwelveTerms() {
        return new TwelveTerms(
                direction(port1, port2, transmission.times(imbalance), switchTerms.forward(), isolation.forward()),
                direction(
                        port2,
                        port1,
                        reverseTransmission().times(imbalance),
                        switchTerms.reverse(),
                        isolation.reverse()));
    }

    public boolean isFinite() {
        return port1.isFinite()
                && port2.isFinite()
                && transmission.isFinite()
                && reverseTransmission().isFinite()
                && imbalance.isFinite()
                && crosstalk.isFinite();
    }

    private static Matrix2 transmissionsTimes(Matrix2 s, Complex factor) {
        return new Matrix2(s.m11(), s.m12().times(factor), s.m21().times(factor), s.m22());
    }

    private static Matrix2 box(Complex tracking, Complex s11, Complex s22) {
        return new Matrix2(tracking.minus(s11.times(s22)), s11, s22.negate(), Complex.ONE);
    }

    /** S·(1 − diag(match1, match2)·S)⁻¹, written out since every correction and trial passes here. */
    private static Matrix2 behindMatches(Matrix2 s, Complex match1, Complex match2) {
        Complex determinant = s.determinant();
        Complex m11 = s.m11().minus(match2.times(determinant));
        Complex loops = Complex.ONE
                .minus(match1.times(m11))
                .minus(match2.times(s.m22()))
                .reciprocal();
        return new Matrix2(
                m11.times(loops),
                s.m12().times(loops),
                s.m21().times(loops),
                s.m22().minus(match1.times(determinant)).times(loops));
    }

    private static TwelveTerms.Direction direction(
            PortTerms source, PortTerms load, Complex transmission, Complex switchTerm, Complex leakage) {
        Complex loop = Complex.ONE.minus(load.directivity().times(switchTerm));
        Complex loadMatch = load.sourceMatch()
                .plus(load.reflectionTracking().times(switchTerm).dividedBy(loop));
        return new TwelveTerms.Direction(source, loadMatch, transmission.dividedBy(loop), leakage);
    }
}
