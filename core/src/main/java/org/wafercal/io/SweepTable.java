package org.wafercal.io;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.wafercal.io.text.Text;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;

/** Builds a CSV table over a sweep, with frequency_hz first and every digit. Unknown values are written as NaN. */
public final class SweepTable {
    private final int rows;
    private final Map<String, IntFunction<String>> columns = new LinkedHashMap<>();

    public SweepTable(FrequencyGrid grid) {
        rows = grid.size();
        real("frequency_hz", grid::hertz);
    }

    public SweepTable real(String name, IntToDoubleFunction value) {
        return cells(name, i -> Text.exact(value.applyAsDouble(i)));
    }

    /** Two columns, whose names end in _re and _im. */
    public SweepTable complex(String name, IntFunction<Complex> value) {
        return real(name + "_re", i -> value.apply(i).re())
                .real(name + "_im", i -> value.apply(i).im());
    }

    /** 1 for yes and 0 for no. */
    public SweepTable flag(String name, IntPredicate value) {
        return real(name, i -> value.test(i) ? 1 : 0);
    }

    public byte[] toBytes() {
        String header = columns.keySet().stream().map(CsvColumns::guarded).collect(Collectors.joining(",", "", "\n"));
        return Text.rows(header, rows, this::row, "");
    }

    /** A column whose text is ready to be written. */
    SweepTable cells(String name, IntFunction<String> cell) {
        columns.put(name, cell);
        return this;
    }

    private void row(StringBuilder out, int index) {
        for (IntFunction<String> column : columns.values()) {
            out.append(column.apply(index)).append(',');
        }
        out.setLength(out.length() - 1);
    }
}
