package org.wafercal.io;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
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
        columns.put(name, i -> Text.exact(value.applyAsDouble(i)));
        return this;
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
        StringBuilder out = new StringBuilder(String.join(",", columns.keySet())).append('\n');
        for (int i = 0; i < rows; i++) {
            int row = i;
            out.append(columns.values().stream()
                            .map(column -> column.apply(row))
                            .collect(Collectors.joining(",")))
                    .append('\n');
        }
        return out.toString().getBytes(StandardCharsets.UTF_8);
    }
}
