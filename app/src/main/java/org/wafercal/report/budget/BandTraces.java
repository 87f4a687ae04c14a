package org.wafercal.report.budget;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.wafercal.chart.Scalar;
import org.wafercal.chart.Trace;
import org.wafercal.math.Complex;
import org.wafercal.uncertainty.UncertainNetwork;

/** A corrected device's magnitudes and phases with their bands of 95 %, for the window and the report. */
public record BandTraces(UncertainNetwork total, CoverageFactors factors) {
    /** In dB. */
    public Trace magnitude(int parameter, String name) {
        IntToDoubleFunction reach = i -> factors.factor(i, parameter)
                * total.along(i, parameter, value(i, parameter).arg());
        return banded(name, i -> value(i, parameter).abs(), reach, size -> Scalar.decibels(Math.max(0, size)));
    }

    /** In degrees. */
    public Trace phase(int parameter, String name) {
        IntToDoubleFunction reach = i -> {
            Complex value = value(i, parameter);
            double share =
                    factors.factor(i, parameter) * total.along(i, parameter, value.arg() + Math.PI / 2) / value.abs();
            // A value within its uncertainty of zero may have any phase.
            return share < 1 ? Math.asin(share) : Math.PI;
        };
        return banded(name, i -> value(i, parameter).arg(), reach, Math::toDegrees);
    }

    public Complex value(int point, int parameter) {
        return new Complex(total.value(point, 2 * parameter), total.value(point, 2 * parameter + 1));
    }

    /** The band reaches to each side of the value, before either is put into the unit of the axis. */
    private Trace banded(String name, IntToDoubleFunction value, IntToDoubleFunction reach, DoubleUnaryOperator unit) {
        Trace trace = new Trace(name, 0, i -> unit.applyAsDouble(value.applyAsDouble(i)))
                .on(total.network().grid());
        return trace.withBand(
                i -> unit.applyAsDouble(value.applyAsDouble(i) - reach.applyAsDouble(i)),
                i -> unit.applyAsDouble(value.applyAsDouble(i) + reach.applyAsDouble(i)));
    }
}
