package org.wafercal.ui.plot;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.StackPane;
import org.wafercal.chart.ComplexPlane;
import org.wafercal.chart.ComplexTrace;
import org.wafercal.chart.FrequencyBand;
import org.wafercal.chart.Scalar;
import org.wafercal.chart.TraceNotes;

/** Linked plots of complex traces. A plot is made when it is first needed and then kept, with its zoom. */
final class PlotBoard extends StackPane {
    final ViewState view = new ViewState();

    private final Map<String, Plot> made = new HashMap<>();
    private List<?> places = List.of();
    private List<Plot> shown = List.of();

    List<Plot> plots() {
        return shown;
    }

    void show(List<Arrangement.Cell> cells, List<FrequencyBand> flagged) {
        shown = cells.stream().map(cell -> filled(cell, flagged)).toList();
        List<?> wanted = cells.stream()
                .map(cell -> List.of(cell.key(), cell.column(), cell.row(), cell.rows()))
                .toList();
        if (!wanted.equals(places)) {
            places = wanted;
            boolean oneColumn = cells.stream().allMatch(cell -> cell.column() == 0);
            GridPane grid = PlotGrid.of(
                    oneColumn ? List.of(100.0) : cells.size() == 3 ? List.of(44.0, 56.0) : List.of(50.0, 50.0), 2);
            cells.forEach(cell -> grid.add(made.get(cell.key()), cell.column(), cell.row(), 1, cell.rows()));
            getChildren().setAll(grid);
        }
    }

    private Plot filled(Arrangement.Cell cell, List<FrequencyBand> flagged) {
        Plot plot = made.computeIfAbsent(cell.key(), key -> {
            String zoomKey = ViewState.ZOOM + "." + key;
            Plot fresh = cell.panel() instanceof Scalar scalar
                    ? new SweepPlot(scalar.quantity, scalar.smallestSpan, view, zoomKey)
                    : new SmithChart((ComplexPlane) cell.panel(), view, zoomKey);
            fresh.setId(key);
            fresh.setTitle(cell.title());
            return fresh;
        });
        if (cell.panel() instanceof Scalar scalar) {
            plot.setNote(note(scalar, cell.traces()));
            ((SweepPlot) plot).show(cell.traces().stream().map(scalar::of).toList(), flagged);
        } else {
            ((SmithChart) plot).show(cell.traces(), flagged);
        }
        return plot;
    }

    private static String note(Scalar scalar, List<ComplexTrace> traces) {
        Stream<String> references = TraceNotes.of(
                traces,
                ComplexTrace::name,
                trace -> scalar.needsReflection() && trace.reference() != null
                        ? trace.reference().describe()
                        : "");
        Stream<String> bands = traces.stream()
                .flatMap(trace -> Stream.ofNullable(trace.uncertainty()))
                .map(known -> scalar == Scalar.GROUP_DELAY
                        ? "No uncertainty for group delay"
                        : "Band: " + known.coverage().band());
        return Stream.concat(references, bands).distinct().collect(Collectors.joining("; "));
    }
}
