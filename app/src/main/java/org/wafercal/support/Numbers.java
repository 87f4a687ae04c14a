package org.wafercal.support;

import java.math.BigDecimal;
import java.math.MathContext;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Complex;

/** Numbers as a plot writes them, the same in every locale. */
public final class Numbers {
    public static final String NONE = "—";
    private static final int READING_DIGITS = 5;

    /** Enough to tell any two ticks or measured frequencies apart, and few enough to hide rounding error. */
    private static final int FULL_DIGITS = 12;

    private static final String PREFIXES = "afpnµm kMG";

    private Numbers() {}

    public static String reading(double value) {
        return rounded(value, READING_DIGITS);
    }

    public static String full(double value) {
        return rounded(value, FULL_DIGITS);
    }

    /** Units as files spell them, in their symbols. */
    public static String symbols(String text) {
        return text.replaceAll("(?<=\\d )ohm\\b", "Ω").replaceAll("(?<=\\d )um\\b", "µm");
    }

    public static String frequency(double hertz) {
        return prefixed(hertz, "Hz", 9);
    }

    /** With this many decimals, and no sign before a zero. */
    public static String fixed(double value, int decimals) {
        return Words.format("%." + decimals + "f", value)
                .replaceFirst("^-(?=[0.]*$)", "")
                .replace('-', '−');
    }

    /** Such as "0.120 − j0.034". */
    public static String fixed(Complex value, int decimals) {
        return fixed(value.re(), decimals) + (value.im() < 0 ? " − j" : " + j") + fixed(Math.abs(value.im()), decimals);
    }

    /** Such as "12.3 pH". */
    public static String prefixed(double value, String unit, int digits) {
        int thousands = value == 0 ? 0 : (int) Math.max(-6, Math.min(3, Math.floor(Math.log10(Math.abs(value)) / 3)));
        return rounded(value / Math.pow(1000, thousands), digits) + " "
                + (PREFIXES.charAt(thousands + 6) + unit).strip();
    }

    /** Such as "49.8 − j3.2". Both parts end at the same decimal, so that rounding error is not read as a reactance. */
    public static String complex(Complex value) {
        Complex shown = alike(value);
        return reading(shown.re()) + (shown.im() < 0 ? " − j" : " + j") + reading(Math.abs(shown.im()));
    }

    public static Complex alike(Complex value) {
        double larger = Math.max(Math.abs(value.re()), Math.abs(value.im()));
        double last = Math.pow(10, Math.floor(Math.log10(larger)) + 1 - READING_DIGITS);
        return larger == 0
                ? value
                : new Complex(Math.rint(value.re() / last) * last, Math.rint(value.im() / last) * last);
    }

    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? NONE : value > 0 ? "∞" : "−∞";
        }
        BigDecimal number =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        int exponent = number.precision() - number.scale() - 1;
        String text = exponent >= -4 && exponent < 6
                ? number.toPlainString()
                : number.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
        return text.replace('-', '−');
    }
}
