package org.wafercal.chart;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.wafercal.chart.paint.Extent;
import org.wafercal.chart.paint.PlotArea;
import org.wafercal.chart.paint.Viewport;
import org.wafercal.math.Complex;
import org.wafercal.support.Numbers;

/** What a plot shows of its visible series, apart from zoom and markers. It never changes, and needs no window. */
public sealed interface Figure permits SweepFigure, ComplexFigure {
    List<? extends Series> series();

    List<FrequencyBand> flagged();

    List<FrequencyBand> excluded();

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

    static String markerHeading(int index, double hertz) {
        return markerLabel(index) + "  " + Numbers.frequency(hertz);
    }

    /** The measured frequency that is nearest to any other. */
    default OptionalDouble snap(double hertz) {
        return series().stream()
                .map(each -> each.grid.hertz(each.nearest(hertz)))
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

    default void paintMarkedPoints(PlotArea area, double hertz) {
        for (Series each : series()) {
            each.pointAt(hertz).ifPresent(point -> {
                area.dot(each.place(point), 4.5, area.theme().trace(each.colour));
                area.dot(each.place(point), 2.5, area.theme().background());
            });
        }
    }
}
