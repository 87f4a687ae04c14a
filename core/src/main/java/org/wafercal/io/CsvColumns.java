package org.wafercal.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.wafercal.calibration.Calibration;
import org.wafercal.math.Complex;

/** Builds a CSV table over a calibration's frequencies, column by column. Unknown values are written as NaN. */
final class CsvColumns {
    static final CSVFormat FORMAT =
            CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

    private final Calibration calibration;
    private final Map<String, IntFunction<String>> columns = new LinkedHashMap<>();

    CsvColumns(Calibration calibration) {
        this.calibration = calibration;
        columns.put("frequency_hz", i -> Text.exact(calibration.grid().hertz(i)));
    }

    /** A value at one frequency. */
    interface Cell<T> {
        T of(Calibration.Point point, double omega);
    }

    CsvColumns real(String name, Cell<Double> cell) {
        columns.put(name, i -> Text.exact(value(cell, i)));
        return this;
    }

    CsvColumns complex(String name, Cell<Complex> cell) {
        return real(name + "_re", (point, omega) -> cell.of(point, omega).re())
                .real(name + "_im", (point, omega) -> cell.of(point, omega).im());
    }

    /** An apostrophe keeps a spreadsheet from running a user's text as a formula. */
    CsvColumns text(String name, Cell<String> cell) {
        columns.put(name, i -> {
            String text = value(cell, i);
            return !text.isEmpty() && "=+-@\t\r\n '".indexOf(text.charAt(0)) >= 0 ? "'" + text : text;
        });
        return this;
    }

    /** The text that {@link #text} was given. */
    static String unguarded(String cell) {
        return cell.startsWith("'") ? cell.substring(1) : cell;
    }

    byte[] toBytes() {
        StringBuilder out = new StringBuilder();
        try (CSVPrinter printer = new CSVPrinter(out, FORMAT)) {
            printer.printRecord(columns.keySet());
            for (int i = 0; i < calibration.grid().size(); i++) {
                for (IntFunction<String> column : columns.values()) {
                    printer.print(column.apply(i));
                }
                printer.println();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString().getBytes(StandardCharsets.UTF_8);
    }

    private <T> T value(Cell<T> cell, int index) {
        return cell.of(calibration.points().get(index), calibration.grid().omega(index));
    }
}
