package org.wafercal.ui.plot;

import java.util.function.IntFunction;
import org.wafercal.math.Complex;

/**
 * One complex quantity over a sweep.
 *
 * @param reflection whether it belongs on a Smith chart
 */
public record ComplexTrace(String name, int colour, boolean reflection, IntFunction<Complex> value) {
    public Trace decibels() {
        return new Trace(name, colour, i -> 20 * Math.log10(value.apply(i).abs()));
    }

    /** Zero has no phase. */
    Trace degrees() {
        return new Trace(
                name,
                colour,
                i -> value.apply(i).absSquared() == 0
                        ? Double.NaN
                        : Math.toDegrees(value.apply(i).arg()));
    }
}
