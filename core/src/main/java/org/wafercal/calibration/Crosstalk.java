package org.wafercal.calibration;

import java.util.List;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;

/**
 * The coupling between the probes at one frequency: a reciprocal four-port between the error boxes and the device
 * (after Williams and others, 2014). A device S then reads M = c0·P + Kᵀ·S·(I − c3·P·S)⁻¹·K, where P exchanges the
 * ports and K = [[1, c2], [c1, 1]].
 *
 * @param c0 from probe to probe, past the device
 * @param c1 between probe 1 and the device's port 2
 * @param c2 between probe 2 and the device's port 1
 * @param c3 from the wave that leaves one port of the device into its other port
 */
public record Crosstalk(Complex c0, Complex c1, Complex c2, Complex c3) {
    public static final Crosstalk NONE = new Crosstalk(Complex.ZERO, Complex.ZERO, Complex.ZERO, Complex.ZERO);

    /** From c0 to c3. */
    public static Crosstalk of(List<Complex> terms) {
        return new Crosstalk(terms.get(0), terms.get(1), terms.get(2), terms.get(3));
    }

    /** c0 to c3. */
    public List<Complex> terms() {
        return List.of(c0, c1, c2, c3);
    }

    public boolean isNone() {
        return size() == 0;
    }

    public boolean isFinite() {
        return Double.isFinite(size());
    }

    /** What the error boxes see of this device. */
    public Matrix2 addTo(Matrix2 device) {
        return isNone()
                ? device
                : Matrix2.unitDiagonal(c1, c2)
                        .times(withLoop(device, c3))
                        .times(Matrix2.unitDiagonal(c2, c1))
                        .plus(across(c0));
    }

    /** The inverse of {@link #addTo}. */
    public Matrix2 removeFrom(Matrix2 seen) {
        return isNone()
                ? seen
                : withLoop(
                        Matrix2.unitDiagonal(c1, c2)
                                .inverse()
                                .times(seen.minus(across(c0)))
                                .times(Matrix2.unitDiagonal(c2, c1).inverse()),
                        c3.negate());
    }

    private double size() {
        return c0.absSquared() + c1.absSquared() + c2.absSquared() + c3.absSquared();
    }

    private static Matrix2 withLoop(Matrix2 s, Complex coupling) {
        return s.times(Matrix2.IDENTITY.minus(across(coupling).times(s)).inverse());
    }

    private static Matrix2 across(Complex coupling) {
        return new Matrix2(Complex.ZERO, coupling, coupling, Complex.ZERO);
    }
}
