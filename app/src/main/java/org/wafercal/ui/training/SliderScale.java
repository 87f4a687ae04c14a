package org.wafercal.ui.training;

import java.math.BigDecimal;
import org.wafercal.support.Numbers;

/** The positions of a lesson's slider, in the unit that it shows. */
record SliderScale(String unit, double min, double max, double step) {
    double snapped(double value) {
        return Math.max(min, Math.min(max, min + step * Math.rint((value - min) / step)));
    }

    String describe(double value) {
        int decimals = Math.max(0, BigDecimal.valueOf(step).stripTrailingZeros().scale());
        return (Numbers.fixed(value, decimals) + " " + unit).strip();
    }
}
