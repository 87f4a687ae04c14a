package org.wafercal.calibration;

import java.math.BigDecimal;
import java.math.MathContext;
import org.wafercal.math.Quantity;

/**
 * A figure that a solve found for the whole sweep, such as the inductance of LRRM's match.
 *
 * @param value in SI units
 */
public record Fitted(String name, Quantity kind, double value) {
    /** A fit rarely merits more. */
    private static final MathContext DIGITS = new MathContext(4);

    /** Below this a residual is rounding error. */
    private static final double NOTHING = 1e-12;

    /** The value with its unit. */
    public String text() {
        if (kind == Quantity.NUMBER && Math.abs(value) < NOTHING) {
            return "0";
        }
        return kind.format(BigDecimal.valueOf(value).round(DIGITS).doubleValue());
    }
}
