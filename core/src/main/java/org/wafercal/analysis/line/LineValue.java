package org.wafercal.analysis.line;

import java.util.function.ToDoubleFunction;

/** The real values that describe a line, in the order of their columns. */
public enum LineValue {
    ZC_RE("zc_re", line -> line.impedance().re()),
    ZC_IM("zc_im", line -> line.impedance().im()),
    RESISTANCE("r_ohm_per_m", line -> line.series().re()),
    INDUCTANCE("l_h_per_m", line -> line.series().im() / line.omega()),
    CONDUCTANCE("g_s_per_m", line -> line.shunt().re()),
    CAPACITANCE("c_f_per_m", line -> line.shunt().im() / line.omega());

    private final String column;

    @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
    private final ToDoubleFunction<LineParameters> value;

    LineValue(String column, ToDoubleFunction<LineParameters> value) {
        this.column = column;
        this.value = value;
    }

    public String column() {
        return column;
    }

    public double of(LineParameters line) {
        return value.applyAsDouble(line);
    }
}
