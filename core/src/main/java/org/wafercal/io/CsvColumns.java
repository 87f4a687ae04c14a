package org.wafercal.io;

import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.wafercal.calibration.Calibration;
import org.wafercal.math.Complex;

/** Builds a CSV table over a calibration's frequencies, column by column. Unknown values are written as NaN. */
final class CsvColumns {
    static final CSVFormat FORMAT =
            CSVFormat.RFC4180.builder().setRecordSeparator('\n').get();

    private static final Pattern PLAIN = Pattern.compile("\\w[\\w-]*");

    private final Calibration calibration;
    private final SweepTable table;

    CsvColumns(Calibration calibration) {
        this.calibration = calibration;
        this.table = new SweepTable(calibration.grid());
    }

    /** A value at one frequency. */
    interface Cell<T> {
        T of(Calibration.Point point, double omega);
    }

    CsvColumns real(String name, Cell<Double> cell) {
        table.real(name, i -> value(cell, i));
        return this;
    }

    CsvColumns complex(String name, Cell<Complex> cell) {
        return real(name + "_re", (point, omega) -> cell.of(point, omega).re())
                .real(name + "_im", (point, omega) -> cell.of(point, omega).im());
    }

    CsvColumns text(String name, Cell<String> cell) {
        table.cells(name, i -> guarded(value(cell, i)));
        return this;
    }

    /** Text as a cell, quoted where it must be. An apostrophe keeps a spreadsheet from running it as a formula. */
    static String guarded(String text) {
        if (text.isEmpty() || PLAIN.matcher(text).matches()) {
            return text;
        }
        return FORMAT.format("=+-@\t\r\n '".indexOf(text.charAt(0)) >= 0 ? "'" + text : text);
    }

    /** The text that {@link #text} was given. */
    static String unguarded(String cell) {
        return cell.startsWith("'") ? cell.substring(1) : cell;
    }

    byte[] toBytes() {
        return table.toBytes();
    }

    private <T> T value(Cell<T> cell, int index) {
        return cell.of(calibration.points().get(index), calibration.grid().omega(index));
    }
}
