package org.wafercal.calibration;

import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;

/** The leakage that passes beside the device and adds to the raw S21 (forward) and S12 (reverse). */
public record Isolation(Complex forward, Complex reverse) {
    public static final Isolation NONE = new Isolation(Complex.ZERO, Complex.ZERO);

    Matrix2 asMatrix() {
        return new Matrix2(Complex.ZERO, reverse, forward, Complex.ZERO);
    }
}
