package org.wafercal.ui.training;

import java.math.BigDecimal;
import java.util.List;

/** A control of a lesson. Its label is the lesson's text of the same key, and its position is one number. */
sealed interface Knob {
    String id();

    double start();

    /** A slider, whose position is in the unit that it shows. */
    record Slide(String id, String unit, double min, double max, double step, double start) implements Knob {
        double snapped(double value) {
            return Math.max(min, Math.min(max, min + step * Math.rint((value - min) / step)));
        }

        String describe(double value) {
            int decimals =
                    Math.max(0, BigDecimal.valueOf(step).stripTrailingZeros().scale());
            return (Texts.number(value, decimals) + " " + unit).strip();
        }
    }

    /** A list, whose position is an index. Each option is named by the text {@code <id>.<option>}. */
    record Choice<T>(String id, List<T> options) implements Knob {
        @Override
        public double start() {
            return 0;
        }
    }

    /** A number that the student works out and types. It is NaN until then. */
    record Answer(String id) implements Knob {
        @Override
        public double start() {
            return Double.NaN;
        }
    }
}
