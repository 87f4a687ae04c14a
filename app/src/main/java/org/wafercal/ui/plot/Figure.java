package org.wafercal.ui.plot;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import javafx.scene.text.TextAlignment;
import org.wafercal.chart.FrequencyBand;

/** What a plot shows of its visible curves, apart from zoom and markers. It never changes, and needs no window. */
interface Figure {
    List<? extends Curve> curves();

    List<FrequencyBand> flagged();

    List<FrequencyBand> excluded();

    List<String> notes();

    /** The value axis, if this is a plot over frequency. */
    Optional<Scale> scale();

    /** The extent that shows everything. */
    Extent whole();

    Viewport viewport(Extent extent, double width, double height);

    void paint(Painter painter, Viewport viewport, Theme theme, List<Double> markers);

    /** The measured frequency nearest to a pixel. */
    OptionalDouble frequencyAt(Viewport viewport, double x, double y);

    /** In pixels. */
    double distanceToMarker(Viewport viewport, double hertz, double x, double y);

    void paintMarker(Painter painter, Viewport viewport, Theme theme, double hertz, String label, boolean active);

    /** The frequency of the visible curves that is nearest to any other. */
    default OptionalDouble snap(double hertz) {
        return curves().stream()
                .map(curve -> curve.grid().hertz(curve.nearest(hertz)))
                .min(Comparator.comparingDouble(found -> Math.abs(found - hertz)))
                .map(OptionalDouble::of)
                .orElse(OptionalDouble.empty());
    }

    default void paintWithMarkers(Painter painter, Viewport viewport, Theme theme, List<Double> markers, int active) {
        paint(painter, viewport, theme, markers);
        for (int i = 0; i < markers.size(); i++) {
            paintMarker(painter, viewport, theme, markers.get(i), Markers.label(i), i == active);
        }
    }

    default void paintMarkedPoints(Painter painter, Viewport viewport, Theme theme, double hertz) {
        for (Curve curve : curves()) {
            curve.pointAt(hertz).ifPresent(point -> {
                curve.paintPoint(painter, viewport, point, 4.5, theme.trace(curve.colour()));
                curve.paintPoint(painter, viewport, point, 2.5, theme.background());
            });
        }
    }

    /** A marker's number on a small plate. */
    static void paintTag(Painter painter, Theme theme, String label, double x, double y, boolean active) {
        if (!label.isEmpty()) {
            painter.box(x - 11, y - 7, 22, 14, active ? theme.text() : theme.grid());
            painter.text(label, x, y, active ? theme.background() : theme.text(), TextAlignment.CENTER);
        }
    }
}
