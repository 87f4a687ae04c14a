package org.wafercal.analysis;

import java.util.List;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Complex;

/** Complex impedances in words. */
public final class Ohms {
    private Ohms() {}

    /** Such as "49.41 + j2.37 Ω". */
    public static String format(Complex impedance) {
        String pattern = impedance.im() <= -0.005 ? "%.2f − j%.2f Ω" : "%.2f + j%.2f Ω";
        return impedance.isFinite() ? Words.format(pattern, impedance.re(), Math.abs(impedance.im())) : "unknown";
    }

    static Complex mean(List<Complex> values) {
        return values.stream().reduce(Complex.ZERO, Complex::plus).times(1.0 / values.size());
    }
}
