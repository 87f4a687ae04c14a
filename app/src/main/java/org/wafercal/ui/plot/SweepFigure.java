package org.wafercal.ui.plot;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import javafx.scene.paint.Color;
import org.wafercal.chart.FrequencyBand;

/** Curves over frequency, on a grid and over the shaded bands. */
record SweepFigure(
        List<SweepCurve> curves, Scale values, Extent whole, List<FrequencyBand> flagged, List<FrequencyBand> excluded)
        implements Figure {
    @Override
    public List<String> notes() {
        return curves.stream().anyMatch(SweepCurve::hasUnplaceableValues)
                ? List.of("Values of 0 or less are not drawn")
                : List.of();
    }

    @Override
    public Optional<Scale> scale() {
        return Optional.of(values);
    }

    @Override
    public Viewport viewport(Extent extent, double width, double height) {
        return new Viewport(extent, width, height);
    }

    @Override
    public void paint(Painter painter, Viewport viewport, Theme theme, List<Double> markers) {
        Extent extent = viewport.extent();
        flagged.forEach(band -> shade(painter, viewport, band, Theme.FLAGGED));
        excluded.forEach(band -> shade(painter, viewport, band, Theme.EXCLUDED));
        for (double tick : Scale.FREQUENCY.ticks(extent.left(), extent.right(), viewport.width())) {
            double x = crisp(viewport.pixelX(tick));
            painter.rule(x, 0, x, viewport.height(), theme.grid());
        }
        for (double tick : values.ticks(extent.bottom(), extent.top(), viewport.height())) {
            double y = crisp(viewport.pixelY(tick));
            painter.rule(0, y, viewport.width(), y, theme.grid());
        }
        painter.rule(0, 0.5, viewport.width(), 0.5, theme.grid());
        painter.rule(viewport.width() - 0.5, 0, viewport.width() - 0.5, viewport.height(), theme.grid());
        curves.forEach(curve -> curve.paintBand(painter, viewport, theme));
        curves.forEach(curve -> curve.paint(painter, viewport, theme));
    }

    @Override
    public OptionalDouble frequencyAt(Viewport viewport, double x, double y) {
        return snap(viewport.dataX(x) * 1e9);
    }

    @Override
    public double distanceToMarker(Viewport viewport, double hertz, double x, double y) {
        return Math.abs(viewport.pixelX(hertz / 1e9) - x);
    }

    @Override
    public void paintMarker(
            Painter painter, Viewport viewport, Theme theme, double hertz, String label, boolean active) {
        double x = viewport.pixelX(hertz / 1e9);
        if (viewport.contains(x, 0)) {
            painter.rule(crisp(x), 0, crisp(x), viewport.height(), Theme.faded(theme.muted(), active ? 1 : 0.6));
            paintMarkedPoints(painter, viewport, theme, hertz);
            Figure.paintTag(painter, theme, label, Math.max(11, Math.min(viewport.width() - 11, x)), 7, active);
        }
    }

    private static void shade(Painter painter, Viewport viewport, FrequencyBand band, Color colour) {
        double left = Math.max(0, viewport.pixelX(band.fromHertz() / 1e9));
        double right = Math.min(viewport.width(), viewport.pixelX(band.toHertz() / 1e9));
        if (left <= right) {
            painter.box(left, 0, Math.max(2, right - left), viewport.height(), colour);
        }
    }

    /** The middle of a pixel, where a thin line is sharp. */
    private static double crisp(double pixel) {
        return Math.floor(pixel) + 0.5;
    }
}
