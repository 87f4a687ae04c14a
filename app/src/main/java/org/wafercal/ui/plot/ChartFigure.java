package org.wafercal.ui.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.wafercal.chart.FrequencyBand;
import org.wafercal.math.Complex;

/** Curves in the complex plane, always at a scale of 1:1. */
record ChartFigure(List<ChartCurve> curves, SmithChart.Grid grid, double reach, List<FrequencyBand> flagged)
        implements Figure {
    /** Pixels around the chart, for the labels of its rim. */
    private static final double LABEL_ROOM = 22;

    /** A marker gets one tag for points within this many pixels, or its tags would cover each other. */
    private static final double TAG_ROOM = 40;

    @Override
    public List<FrequencyBand> excluded() {
        return List.of();
    }

    @Override
    public List<String> notes() {
        Stream<String> ellipses = curves.stream()
                .filter(ChartCurve::hasEllipses)
                .map(curve -> "Ellipses: " + curve.coverage())
                .distinct();
        return Stream.concat(Notes.of(curves, ChartCurve::name, ChartCurve::note), ellipses)
                .toList();
    }

    @Override
    public Optional<Scale> scale() {
        return Optional.empty();
    }

    @Override
    public Extent whole() {
        return Extent.around(0, 0, reach, reach);
    }

    @Override
    public Viewport viewport(Extent extent, double width, double height) {
        double room = extent.equals(whole()) ? 2 * LABEL_ROOM : 0;
        double perPixel = Math.max(
                extent.width() / Math.max(1, width - 1.7 * room), extent.height() / Math.max(1, height - room));
        Complex centre = extent.centre();
        return new Viewport(
                Extent.around(centre.re(), centre.im(), perPixel * width / 2, perPixel * height / 2), width, height);
    }

    @Override
    public void paint(Painter painter, Viewport viewport, Theme theme, List<Double> markers) {
        new ChartGrid(painter, viewport, theme).paint(grid, reach);
        curves.forEach(curve -> paintFlagged(painter, viewport, curve));
        curves.forEach(curve -> curve.paint(painter, viewport, theme, markers));
    }

    @Override
    public OptionalDouble frequencyAt(Viewport viewport, double x, double y) {
        OptionalDouble found = OptionalDouble.empty();
        double least = Double.POSITIVE_INFINITY;
        for (Curve curve : curves) {
            for (int i = 0; i < curve.grid().size(); i++) {
                double distance = distance(viewport, curve, i, x, y);
                if (distance < least) {
                    least = distance;
                    found = OptionalDouble.of(curve.grid().hertz(i));
                }
            }
        }
        return found;
    }

    @Override
    public double distanceToMarker(Viewport viewport, double hertz, double x, double y) {
        return curves.stream()
                .flatMapToDouble(curve ->
                        curve.pointAt(hertz).stream().mapToDouble(point -> distance(viewport, curve, point, x, y)))
                .filter(Double::isFinite)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    @Override
    public void paintMarker(
            Painter painter, Viewport viewport, Theme theme, double hertz, String label, boolean active) {
        paintMarkedPoints(painter, viewport, theme, hertz);
        List<Complex> tagged = new ArrayList<>();
        for (Curve curve : curves) {
            curve.pointAt(hertz).ifPresent(point -> {
                Complex pixel = new Complex(viewport.pixelX(curve.x(point)), viewport.pixelY(curve.y(point)));
                if (viewport.contains(pixel.re(), pixel.im())
                        && tagged.stream().allMatch(other -> other.minus(pixel).abs() > TAG_ROOM)) {
                    tagged.add(pixel);
                    Figure.paintTag(painter, theme, label, pixel.re(), pixel.im() - 14, active);
                }
            });
        }
    }

    /** A chart has no frequency axis to shade, so flagged stretches get a halo. */
    private void paintFlagged(Painter painter, Viewport viewport, Curve curve) {
        if (flagged.isEmpty()) {
            return;
        }
        IntPredicate isFlagged = FrequencyBand.covering(flagged, curve.grid());
        Pen halo = new Pen(painter, viewport, Theme.FLAGGED, 9, false);
        for (int i = 0; i < curve.grid().size(); i++) {
            halo.to(isFlagged.test(i) ? curve.x(i) : Double.NaN, curve.y(i));
        }
        halo.lift();
    }

    private static double distance(Viewport viewport, Curve curve, int point, double x, double y) {
        return new Complex(viewport.pixelX(curve.x(point)) - x, viewport.pixelY(curve.y(point)) - y).abs();
    }
}
