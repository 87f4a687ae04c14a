package org.wafercal.ui.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.NumberBinding;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.geometry.Insets;
import javafx.scene.control.Label;
import javafx.scene.control.Tab;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import org.wafercal.analysis.Comparison;
import org.wafercal.chart.Trace;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.ui.analysis.ResultsPane;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.plot.SweepPlot;

/** The right side of the comparison page. The selected row of the table decides what is shown in detail. */
final class ComparisonResults extends ResultsPane {
    /** The last colour, the text's, is kept for the limit and the repeatability. */
    static final int OWN_COLOURS = Trace.COLOURS - 1;

    private static final double MICRO = 1e6;
    private static final double ROW_HEIGHT = 23;
    private static final int MOST_ROWS = 7;

    private final ComparisonModel model;
    private final SweepPlot bounds = plot("bounds", "|S′ − S|", 1e-4);
    private final SweepPlot real = plot("real", "Re Z (Ω)", 0.01);
    private final SweepPlot imaginary = plot("imaginary", "Im Z (Ω)", 0.01);
    private final SweepPlot plane = plot("plane", "Plane toward the device (µm)", 0.1);
    private final Label subject = Controls.label("", "caption");
    private final ObservableList<SummaryRow> rows = FXCollections.observableArrayList();
    private final TableView<SummaryRow> table = SummaryTables.summary(rows);
    private final Label sentence = Controls.paragraph("", "values");

    ComparisonResults(ComparisonModel model) {
        super(model.form);
        this.model = model;
        sentence.setId("comparison-sentence");
        NumberBinding shownRows = Bindings.min(Bindings.size(rows), MOST_ROWS);
        table.prefHeightProperty().bind(shownRows.multiply(ROW_HEIGHT).add(30));
        BorderPane.setMargin(subject, new Insets(4, 14, 0, 14));
        table.setMinHeight(USE_PREF_SIZE);
        setTabs(
                new Tab("Bounds", grid(1, bounds)),
                new Tab(
                        "Impedance and plane",
                        new BorderPane(grid(3, real, imaginary, plane), subject, null, null, null)),
                new Tab("LAR before and after", SummaryTables.stages(rows)));
        addAboveRemarks(table, sentence);
        Stream.of(model.overlay.value(), model.stages.value(), model.criteria)
                .forEach(value -> value.subscribe((before, now) -> refresh()));
        Stream.of(model.differences.value(), model.differences.problem(), model.stages.problem())
                .forEach(value -> value.subscribe((before, now) -> showDetail()));
        table.getSelectionModel().selectedItemProperty().subscribe((before, now) -> showDetail());
    }

    Optional<SummaryRow> selected() {
        return Optional.ofNullable(table.getSelectionModel().getSelectedItem())
                .filter(rows::contains)
                .or(() -> rows.stream().findFirst());
    }

    private void refresh() {
        String name = selected().map(SummaryRow::name).orElse("");
        table.getSelectionModel().clearSelection();
        rows.setAll(model.rows());
        int same = rows.stream().map(SummaryRow::name).toList().indexOf(name);
        table.getSelectionModel().select(Math.max(0, same));
        showDetail();
    }

    private void showDetail() {
        Overlay overlay = model.overlay.get().orElse(null);
        SummaryRow selected = selected().orElse(null);
        if (overlay == null || selected == null) {
            return;
        }
        Criteria criteria = selected.criteria();
        Optional<Differences> devices = model.differences.get();
        Comparison comparison = selected.row().comparison();
        Side reference = overlay.reference();
        boolean simulated =
                overlay.isSimulated() || devices.filter(Differences::simulated).isPresent();
        showHeadline("Against " + reference.name(), reference.planeAndImpedance(), simulated);
        draw(overlay, criteria, devices.map(Differences::curves).orElse(List.of()), selected.row());
        sentence.setText(selected.name() + ": " + comparison.breakdown().describe());

        List<String> warnings = new ArrayList<>(List.of(criteria.problem()));
        warnings.add(model.differences.problem().getValue());
        warnings.add(model.stages.problem().getValue());
        warnings.addAll(overlay.problems());
        devices.map(Differences::warnings).ifPresent(warnings::addAll);
        List<String> notes = new ArrayList<>(comparison.notes());
        Stream.concat(reference.notes(), selected.row().side().notes()).forEach(notes::add);
        selected.stages().map(LarStages::problems).ifPresent(notes::addAll);
        showRemarks(warnings, notes);
    }

    /** The bounds with the devices under them, and the selected row's impedance and plane. The shading is that row's. */
    private void draw(Overlay overlay, Criteria criteria, List<Differences.Curve> devices, Overlay.Row selected) {
        List<Trace> traces = new ArrayList<>();
        for (Overlay.Row row : overlay.rows()) {
            Trace.Style style = traces.size() < OWN_COLOURS ? Trace.Style.SOLID : Trace.Style.DASHED;
            traces.add(bound(row.side().name(), traces.size() % OWN_COLOURS, style, row, criteria));
        }
        Optional<Overlay.Row> repeat = overlay.repeatability();
        repeat.ifPresent(row -> traces.add(bound("Repeatability", OWN_COLOURS, Trace.Style.THIN, row, criteria)));
        criteria.acceptance().limit().ifPresent(limit -> {
            Trace line = new Trace("Limit", OWN_COLOURS, i -> limit);
            traces.add(line.on(span(overlay)).styled(Trace.Style.DASHED));
        });
        Comparison comparison = selected.comparison();
        FrequencyGrid grid = comparison.grid();
        String name = selected.row().side().name();
        List<Differences.Curve> drawn =
                devices.stream().filter(curve -> curve.row().equals(selected)).toList();
        for (Differences.Curve curve : drawn) {
            String title = curve.device() + (curve.passive() ? "" : " (not passive)");
            int colour = (overlay.rows().size() + curve.place()) % OWN_COLOURS;
            IntToDoubleFunction size = i -> criteria.sizeOf(curve.difference().get(i));
            traces.add(new Trace(title, colour, size).styled(Trace.Style.POINTS));
        }
        IntPredicate flagged = i -> comparison.points().get(i).flagged();
        bounds.setNote(criteria.describe() + (drawn.isEmpty() ? "" : ". Dots: actual, with " + name));
        bounds.show(grid, traces, flagged);
        real.show(grid, ports(comparison, port -> port.impedance().re()), flagged);
        imaginary.show(grid, ports(comparison, port -> port.impedance().im()), flagged);
        plane.show(grid, ports(comparison, port -> port.plane() * MICRO), flagged);
        Stream.of(real, imaginary, plane).forEach(plot -> plot.setNote(name));
        subject.setText("The impedance and the plane of " + name + ", as the reference sees them.");
    }

    private static Trace bound(String name, int colour, Trace.Style style, Overlay.Row row, Criteria criteria) {
        List<Comparison.Point> points = row.comparison().points();
        Trace bound = new Trace(name, colour, i -> criteria.acceptance().boundAt(points.get(i)));
        return bound.on(row.comparison().grid()).styled(style);
    }

    /** Every frequency that any row has. */
    private static FrequencyGrid span(Overlay overlay) {
        DoubleStream all = overlay.all().stream()
                .map(row -> row.comparison().grid())
                .flatMapToDouble(grid -> IntStream.range(0, grid.size()).mapToDouble(grid::hertz));
        return FrequencyGrid.of(all.sorted().distinct().toArray());
    }

    private static List<Trace> ports(Comparison comparison, ToDoubleFunction<Comparison.Port> value) {
        List<Comparison.Point> points = comparison.points();
        return List.of(
                new Trace("Port 1", 0, i -> value.applyAsDouble(points.get(i).port1())),
                new Trace("Port 2", 1, i -> value.applyAsDouble(points.get(i).port2())));
    }
}
