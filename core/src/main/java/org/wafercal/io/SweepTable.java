package org.wafercal.io;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.wafercal.calibration.Finding;
import org.wafercal.io.csv.CsvWriter;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;

/** Builds a CSV table over a sweep, with frequency_hz first and every digit. Unknown values are written as NaN. */
public final class SweepTable {
    private final CsvWriter<Integer> table;

    public SweepTable(FrequencyGrid grid) {
        table = new CsvWriter<>(grid, i -> i);
    }

    public SweepTable real(String name, IntToDoubleFunction value) {
        table.real(name, value::applyAsDouble);
        return this;
    }

    /** Two columns, whose names end in _re and _im. */
    public SweepTable complex(String name, IntFunction<Complex> value) {
        table.complex(name, value::apply);
        return this;
    }

    /** 1 for yes and 0 for no. */
    public SweepTable flag(String name, IntPredicate value) {
        return real(name, i -> value.test(i) ? 1 : 0);
    }

    /** Adds each row's verdict, and a column such as {@code fault:inconsistent} for each caution and fault. */
    public SweepTable findings(List<Finding> findings) {
        table.findings(findings);
        return this;
    }

    public byte[] toBytes() {
        return table.toBytes();
    }
}
