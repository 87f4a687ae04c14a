package org.wafercal.analysis;

import java.util.List;
import java.util.Locale;
import org.wafercal.math.Complex;

/** Complex impedances in words. */
public final class Ohms {
    private Ohms() {}

    /** Such as "49.41 + j2.37 Ω". */
    public static String format(Complex impedance) {
        return impedance.isFinite()
                ? String.format(
                        Locale.ROOT,
                        "%.2f %s j%.2f Ω",
                        impedance.re(),
                        impedance.im() <= -0.005 ? "−" : "+",
                        Math.abs(impedance.im()))
                : "unknown";
    }

    static Complex mean(List<Complex> values) {
        return values.stream().reduce(Complex.ZERO, Complex::plus).times(1.0 / values.size());
    }
}
