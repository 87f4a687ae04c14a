package org.wafercal.ui.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.wafercal.analysis.Comparison;
import org.wafercal.chart.Grids;
import org.wafercal.chart.Trace;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.ui.analysis.ResultsPane;
import org.wafercal.ui.plot.SweepPlot;

/** The plots of the comparison page. */
final class ComparisonPlots {
    /** The last colour, the text's, is kept for the limit and the repeatability. */
    static final int OWN_COLOURS = Trace.COLOURS - 1;

    private static final double MICRO = 1e6;

    final SweepPlot bounds;
    final SweepPlot real;
    final SweepPlot imaginary;
    final SweepPlot plane;

    ComparisonPlots(ResultsPane pane) {
        bounds = pane.plot("bounds", "|S′ − S|", 1e-4);
        real = pane.plot("real", "Re Z (Ω)", 0.01);
        imaginary = pane.plot("imaginary", "Im Z (Ω)", 0.01);
        plane = pane.plot("plane", "Plane toward the device (µm)", 0.1);
    }

    /** The bounds with the devices under them, and the selected row's impedance and plane. The shading is that row's. */
    void show(Overlay overlay, Criteria criteria, List<Differences.Curve> devices, Overlay.Row selected) {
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
        String name = selected.side().name();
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
    }

    private static Trace bound(String name, int colour, Trace.Style style, Overlay.Row row, Criteria criteria) {
        List<Comparison.Point> points = row.comparison().points();
        Trace bound = new Trace(name, colour, i -> criteria.acceptance().boundAt(points.get(i)));
        return bound.on(row.comparison().grid()).styled(style);
    }

    /** Every frequency that any row has. */
    private static FrequencyGrid span(Overlay overlay) {
        return overlay.all().stream()
                .map(row -> row.comparison().grid())
                .reduce(Grids::union)
                .orElseThrow();
    }

    private static List<Trace> ports(Comparison comparison, ToDoubleFunction<Comparison.Port> value) {
        List<Comparison.Point> points = comparison.points();
        return List.of(
                new Trace("Port 1", 0, i -> value.applyAsDouble(points.get(i).port1())),
                new Trace("Port 2", 1, i -> value.applyAsDouble(points.get(i).port2())));
    }
}
