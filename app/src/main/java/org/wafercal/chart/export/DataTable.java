package org.wafercal.chart.export;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.QuoteMode;
import org.wafercal.chart.Abscissa;
import org.wafercal.chart.Figure;
import org.wafercal.chart.FigureView;
import org.wafercal.chart.FrequencyBand;
import org.wafercal.chart.Grids;
import org.wafercal.chart.Series;
import org.wafercal.chart.Shading;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.support.Spreadsheets;

/** The visible curves of some plots, with a row for every frequency that any of them has. */
public final class DataTable {
    private final List<Column> columns = new ArrayList<>();
    private final FrequencyGrid rows;
    private final IntPredicate flagged;
    private final IntPredicate faulty;
    private final IntPredicate excluded;
    private final List<FigureView> plots;

    /** One quantity of one trace. */
    public record Column(String trace, String quantity, FrequencyGrid grid, IntToDoubleFunction value) {
        /** Empty where the trace has no point: nothing is interpolated. */
        public Optional<Double> at(double hertz) {
            return grid.indexOf(hertz).stream().mapToObj(value::applyAsDouble).findFirst();
        }
    }

    public DataTable(List<FigureView> plots) {
        this.plots = plots;
        for (FigureView plot : plots) {
            for (Series series : plot.figure().series()) {
                String trace = series.ownName.equals(plot.title())
                        ? series.ownName
                        : (series.ownName + " " + plot.title()).strip();
                for (Series.Column column : series.columns()) {
                    columns.add(new Column(trace, column.heading(), series.grid, column.value()));
                }
            }
        }
        rows = columns.stream().map(Column::grid).reduce(Grids::union).orElse(FrequencyGrid.of(0));
        flagged = covered(Figure::flagged);
        faulty = covered(Shading.FAULTY::bands);
        excluded = covered(Figure::excluded);
    }

    public Abscissa across() {
        return plots.isEmpty() ? Abscissa.FREQUENCY : plots.get(0).figure().across();
    }

    public List<Column> columns() {
        return columns;
    }

    /** Of all the plots, each once. */
    public Stream<String> notes() {
        return plots.stream().flatMap(plot -> plot.notes().stream()).distinct();
    }

    public int size() {
        return columns.isEmpty() ? 0 : rows.size();
    }

    public double hertz(int row) {
        return rows.hertz(row);
    }

    public String remark(int row) {
        String flag = faulty.test(row) ? "faulty " : flagged.test(row) ? "flagged " : "";
        return (flag + (excluded.test(row) ? "excluded" : "")).strip();
    }

    /** With every digit. The notes stand in the first row of the last column. */
    public String toText(char delimiter, boolean simulated, List<String> moreNotes) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setRecordSeparator('\n')
                .setQuoteMode(QuoteMode.NON_NUMERIC)
                .get();
        String notes = Stream.concat(moreNotes.stream(), notes()).distinct().collect(Collectors.joining(" | "));
        StringBuilder out = new StringBuilder();
        try (CSVPrinter printer = new CSVPrinter(out, format)) {
            printer.print(Spreadsheets.inert(across().column()));
            for (Column column : columns) {
                printer.print(Spreadsheets.inert((column.trace + " " + column.quantity).strip()));
            }
            printer.printRecord("flagged", "excluded", "simulated", "notes");
            for (int row = 0; row < size(); row++) {
                printer.print(new BigDecimal(BigDecimal.valueOf(across().exported(hertz(row)))
                        .stripTrailingZeros()
                        .toPlainString()));
                for (Column column : columns) {
                    // A spreadsheet would take "-Infinity" for a formula.
                    printer.print(column.at(hertz(row))
                            .map(value -> Double.isFinite(value) ? value : Double.NaN)
                            .orElse(null));
                }
                printer.printRecord(
                        flagged.test(row) ? 1 : 0,
                        excluded.test(row) ? 1 : 0,
                        simulated ? 1 : 0,
                        row == 0 ? Spreadsheets.inert(notes) : "");
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toString();
    }

    private IntPredicate covered(Function<Figure, List<FrequencyBand>> kind) {
        List<FrequencyBand> bands = new ArrayList<>();
        plots.forEach(plot -> bands.addAll(kind.apply(plot.figure())));
        return FrequencyBand.covering(bands, rows);
    }
}
