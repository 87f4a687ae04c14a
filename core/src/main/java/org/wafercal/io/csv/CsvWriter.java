package org.wafercal.io.csv;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.wafercal.calibration.Finding;
import org.wafercal.io.text.Text;
import org.wafercal.io.text.TextBuffer;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;

/**
 * Builds a table over a sweep, column by column, with frequency_hz first and every digit.
 *
 * @param <T> what the cells of one row are taken from
 */
public final class CsvWriter<T> {

    private final FrequencyGrid grid;
    private final IntFunction<T> rows;

    /** Each writes its cells with a comma in front. A complex one has two headings. */
    private final Map<String, Column<T>> columns = new LinkedHashMap<>();

    private interface Column<T> {
        void write(TextBuffer out, T row, double hertz);
    }

    public CsvWriter(FrequencyGrid grid, IntFunction<T> rows) {
        this.grid = grid;
        this.rows = rows;
    }

    public CsvWriter<T> real(String name, ToDoubleFunction<T> value) {
        columns.put(guarded(name), (out, row, hertz) -> out.add(',').add(value.applyAsDouble(row)));
        return this;
    }

    /** Two columns, whose names end in _re and _im. */
    public CsvWriter<T> complex(String name, Function<T, Complex> value) {
        columns.put(
                guarded(name + "_re") + "," + guarded(name + "_im"),
                (out, row, hertz) -> out.add(',', value.apply(row)));
        return this;
    }

    public CsvWriter<T> text(String name, Function<T, String> value) {
        columns.put(guarded(name), (out, row, hertz) -> out.add(',').add(guarded(value.apply(row))));
        return this;
    }

    /** Adds the {@link FindingColumns}. A reader of networks passes over them and all that follow. */
    public CsvWriter<T> findings(List<Finding> findings) {
        FindingColumns.of(findings)
                .forEach((name, value) -> columns.put(
                        guarded(name), (out, row, hertz) -> out.add(',').add(value.applyAsDouble(hertz))));
        return this;
    }

    /** The text that {@link #text} was given. */
    public static String unguarded(String cell) {
        return cell.startsWith("'") ? cell.substring(1) : cell;
    }

    public byte[] toBytes() {
        return Text.written(blocks());
    }

    /** The table in blocks, so that a long one need not be in memory at once. */
    public List<Supplier<byte[]>> blocks() {
        String header =
                columns.keySet().stream().map(","::concat).collect(Collectors.joining("", "frequency_hz", "\n"));
        List<Column<T>> cells = List.copyOf(columns.values());
        ObjIntConsumer<TextBuffer> row = (out, i) -> {
            out.add(grid.hertz(i));
            T values = rows.apply(i);
            cells.forEach(cell -> cell.write(out, values, grid.hertz(i)));
        };
        return Text.blocks(header, grid.size(), row, "");
    }

    /** Text as a cell, quoted where it must be. An apostrophe keeps a spreadsheet from running it as a formula. */
    private static String guarded(String text) {
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c > 'z' || !(Character.isLetterOrDigit(c) || c == '_' || (c == '-' && at > 0))) {
                return CSVFormat.RFC4180.format("=+-@\t\r\n '".indexOf(text.charAt(0)) >= 0 ? "'" + text : text);
            }
        }
        return text;
    }
}
