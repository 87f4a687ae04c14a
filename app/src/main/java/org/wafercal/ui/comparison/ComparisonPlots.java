package org.wafercal.ui.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import org.wafercal.analysis.Comparison;
import org.wafercal.chart.Trace;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.ui.analysis.ResultsPane;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.plot.SweepPlot;

/** The bounds with the devices under them, and one calibration's impedance and plane. */
final class ComparisonPlots {
    /** The last colour, the text's, is kept for the limit and the repeatability. */
    static final int OWN_COLOURS = Trace.COLOURS - 1;

    private static final double MICRO = 1e6;

    final SweepPlot bounds;
    private final SweepPlot real;
    private final SweepPlot imaginary;
    private final SweepPlot plane;
    private final Label subject = Controls.label("", "caption");

    ComparisonPlots(ResultsPane results) {
        bounds = results.plot("bounds", "|S′ − S|", 1e-4);
        real = results.plot("real", "Re Z (Ω)", 0.01);
        imaginary = results.plot("imaginary", "Im Z (Ω)", 0.01);
        plane = results.plot("plane", "Plane toward the device (µm)", 0.1);
    }

    Node ports() {
        BorderPane pane = new BorderPane(ResultsPane.grid(3, real, imaginary, plane));
        BorderPane.setMargin(subject, new Insets(4, 14, 0, 14));
        pane.setTop(subject);
        return pane;
    }

    /** The shading is that of the selected row. */
    void show(Overlay overlay, Criteria criteria, List<Differences.Curve> devices, Overlay.Row selected) {
        List<Trace> traces = new ArrayList<>();
        for (int i = 0; i < overlay.rows().size(); i++) {
            Overlay.Row row = overlay.rows().get(i);
            traces.add(bound(row.side().name(), i % OWN_COLOURS, row, criteria)
                    .styled(i < OWN_COLOURS ? Trace.Style.SOLID : Trace.Style.DASHED));
        }
        overlay.repeatability()
                .ifPresent(row -> traces.add(
                        bound("Repeatability", OWN_COLOURS, row, criteria).styled(Trace.Style.THIN)));
        for (double limit : criteria.acceptance().limit().stream().toArray()) {
            traces.add(new Trace("Limit", OWN_COLOURS, i -> limit)
                    .on(span(overlay))
                    .styled(Trace.Style.DASHED));
        }
        Comparison comparison = selected.comparison();
        FrequencyGrid grid = comparison.grid();
        String name = selected.side().name();
        List<Differences.Curve> drawn =
                devices.stream().filter(curve -> curve.row().equals(selected)).toList();
        for (Differences.Curve curve : drawn) {
            String title = curve.device() + (curve.passive() ? "" : " (not passive)");
            int colour = (overlay.rows().size() + curve.place()) % OWN_COLOURS;
            Trace actual = new Trace(
                    title, colour, i -> criteria.sizeOf(curve.difference().get(i)));
            traces.add(actual.on(grid).styled(Trace.Style.POINTS));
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

    private static Trace bound(String name, int colour, Overlay.Row row, Criteria criteria) {
        List<Comparison.Point> points = row.comparison().points();
        return new Trace(name, colour, i -> criteria.acceptance().boundAt(points.get(i)))
                .on(row.comparison().grid());
    }

    /** Every frequency that any row has. */
    private static FrequencyGrid span(Overlay overlay) {
        return FrequencyGrid.of(overlay.all().stream()
                .map(row -> row.comparison().grid())
                .flatMapToDouble(grid -> IntStream.range(0, grid.size()).mapToDouble(grid::hertz))
                .sorted()
                .distinct()
                .toArray());
    }

    private static List<Trace> ports(Comparison comparison, ToDoubleFunction<Comparison.Port> value) {
        List<Comparison.Point> points = comparison.points();
        return List.of(
                new Trace("Port 1", 0, i -> value.applyAsDouble(points.get(i).port1())),
                new Trace("Port 2", 1, i -> value.applyAsDouble(points.get(i).port2())));
    }
}
