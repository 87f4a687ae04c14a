package org.wafercal.chart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.wafercal.chart.paint.Extent;
import org.wafercal.chart.paint.Painter;
import org.wafercal.chart.paint.Painter.Anchor;
import org.wafercal.chart.paint.PlotArea;
import org.wafercal.chart.paint.Theme;
import org.wafercal.chart.paint.Viewport;
import org.wafercal.math.Complex;

/** What a plot shows of its visible series, apart from zoom and markers. It never changes, and needs no window. */
public sealed interface Figure permits SweepFigure, ComplexFigure {
    List<? extends Series> series();

    List<FrequencyBand> flagged();

    List<FrequencyBand> excluded();

    /** The band that a curve is fitted over, if there is one. */
    default List<FrequencyBand> fitted() {
        return List.of();
    }

    default Abscissa across() {
        return Abscissa.FREQUENCY;
    }

    List<String> notes();

    /** The extent that shows everything. */
    Extent whole();

    Viewport viewport(Extent extent, double width, double height);

    /** The measured frequency nearest to a pixel. */
    OptionalDouble frequencyAt(Viewport viewport, Complex pixel);

    /** In pixels. */
    double distanceToMarker(Viewport viewport, double hertz, Complex pixel);

    /** All that lies under the traces: the grid, the shading and the uncertainties. */
    void paintBackground(PlotArea area, List<Double> markers);

    void paintMarker(PlotArea area, double hertz, String label, boolean active);

    static String markerLabel(int index) {
        return "M" + (index + 1);
    }

    default String markerHeading(int index, double hertz) {
        return markerLabel(index) + "  " + across().text(hertz);
    }

    /** The measured frequency that is nearest to any other. */
    default OptionalDouble snap(double hertz) {
        return series().stream()
                .map(each -> each.grid.hertz(Grids.nearest(each.grid, hertz)))
                .min(Comparator.comparingDouble(found -> Math.abs(found - hertz)))
                .map(OptionalDouble::of)
                .orElse(OptionalDouble.empty());
    }

    /** Where each series is at a frequency. */
    default Stream<Complex> placesAt(double hertz) {
        return series().stream().flatMap(each -> each.pointAt(hertz).stream().mapToObj(each::place));
    }

    /** The renderer draws the line or the points of one series. */
    default void paint(PlotArea area, List<Double> markers, int active, Consumer<Series> renderer) {
        paintBackground(area, markers);
        for (Series each : series()) {
            renderer.accept(each);
            each.paintDots(area);
        }
        for (int i = 0; i < markers.size(); i++) {
            paintMarker(area, markers.get(i), markerLabel(i), i == active);
        }
    }

    /** What the series read at the frequency under the pointer, in the upper corner away from it. */
    default void paintReadings(PlotArea area, double hertz, double pointerX) {
        paintMarker(area, hertz, "", false);
        Painter painter = area.painter();
        Theme theme = area.theme();
        int fitting = Math.max(1, (int) (area.viewport().height() / Painter.LINE_HEIGHT) - 2);
        List<String> lines = new ArrayList<>(List.of(across().text(hertz)));
        series().stream().limit(fitting).forEach(each -> lines.add(each.namedReadingAt(hertz)));
        double width = 22 + lines.stream().mapToDouble(Painter::widthOf).max().orElse(0);
        double height = lines.size() * Painter.LINE_HEIGHT + 4;
        double room = area.viewport().width();
        double left = pointerX > room / 2 ? 4 : Math.max(4, room - width - 4);
        painter.box(left, 4, width, height, theme.background().faded(0.9));
        painter.outline(left, 4, width, height, theme.grid().stroke(1));
        for (int i = 0; i < lines.size(); i++) {
            double y = 6 + (i + 0.5) * Painter.LINE_HEIGHT;
            painter.text(lines.get(i), left + 17, y, theme.text(), Anchor.LEFT);
            if (i > 0) {
                painter.dot(left + 9, y, 3.5, theme.trace(series().get(i - 1).colour));
            }
        }
    }

    default void paintMarkedPoints(PlotArea area, double hertz) {
        for (Series each : series()) {
            each.pointAt(hertz).ifPresent(point -> {
                area.dot(each.place(point), 4.5, area.theme().trace(each.colour));
                area.dot(each.place(point), 2.5, area.theme().background());
            });
        }
    }
}
