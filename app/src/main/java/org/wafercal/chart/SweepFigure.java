package org.wafercal.chart;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wafercal.chart.paint.Colour;
import org.wafercal.chart.paint.Extent;
import org.wafercal.chart.paint.Painter;
import org.wafercal.chart.paint.Painter.Anchor;
import org.wafercal.chart.paint.Painter.Stroke;
import org.wafercal.chart.paint.PlotArea;
import org.wafercal.chart.paint.Scale;
import org.wafercal.chart.paint.Theme;
import org.wafercal.chart.paint.Viewport;
import org.wafercal.math.Complex;

/** Series over frequency or another quantity, on a grid and over the shaded bands. */
public record SweepFigure(
        List<SweepSeries> series,
        Abscissa across,
        Scale values,
        Extent whole,
        List<FrequencyBand> flagged,
        List<FrequencyBand> excluded,
        List<FrequencyBand> fitted)
        implements Figure {
    /** The pixels under the plot that its frequency axis takes on paper. */
    public static final double FREQUENCY_AXIS_ROOM = 38;

    /** The value axis is this much wider than its values. */
    private static final double HEADROOM = 1.1;

    /** Over frequency, with nothing fitted. */
    public SweepFigure(
            List<SweepSeries> series,
            Scale frequencies,
            Scale values,
            Extent whole,
            List<FrequencyBand> flagged,
            List<FrequencyBand> excluded) {
        this(series, new Abscissa.Frequency(frequencies), values, whole, flagged, excluded, List.of());
    }

    /** The heights of the series, without the flagged points unless there are no others. */
    public static DoubleSummaryStatistics range(List<SweepSeries> series, List<FrequencyBand> flagged) {
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        series.forEach(each ->
                range.combine(each.range(Shading.wild(flagged, each.grid).negate())));
        if (range.getCount() > 0) {
            return range;
        }
        return flagged.isEmpty() ? DoubleStream.of(0).summaryStatistics() : range(series, List.of());
    }

    /** Every frequency of the series, and a range of heights that is widened to the smallest span. */
    public static Extent extent(
            List<SweepSeries> series, boolean fromZero, DoubleSummaryStatistics range, double smallestSpan) {
        DoubleSummaryStatistics places = new DoubleSummaryStatistics();
        for (SweepSeries each : series) {
            // A logarithmic axis has no place for a first point at 0 Hz.
            IntStream.of(0, Math.min(1, each.grid.size() - 1), each.grid.size() - 1)
                    .mapToDouble(i -> each.place(i).re())
                    .filter(Double::isFinite)
                    .forEach(places);
        }
        double left = fromZero || places.getCount() == 0 ? 0 : places.getMin();
        double right = places.getCount() == 0 ? 1 : places.getMax();
        double margin = left == right ? 1 : 0;
        double middle = (range.getMax() + range.getMin()) / 2;
        double least = Math.max(smallestSpan, Extent.leastSpan(middle));
        double half = HEADROOM * Math.max(least, range.getMax() - range.getMin()) / 2;
        return new Extent(
                left < 0 ? left - margin : Math.max(0, left - margin), right + margin, middle - half, middle + half);
    }

    /** The same with another extent as its whole. */
    public SweepFigure showing(Extent wanted) {
        return new SweepFigure(series, across, values, wanted, flagged, excluded, fitted);
    }

    @Override
    public List<String> notes() {
        return series.stream().anyMatch(SweepSeries::hasUnplaceableValues)
                ? List.of("Values of 0 or less are not drawn")
                : List.of();
    }

    @Override
    public Viewport viewport(Extent extent, double width, double height) {
        return new Viewport(extent, width, height);
    }

    @Override
    public OptionalDouble frequencyAt(Viewport viewport, Complex pixel) {
        return snap(across.pointAt(viewport.dataX(pixel.re())));
    }

    @Override
    public double distanceToMarker(Viewport viewport, double hertz, Complex pixel) {
        return Math.abs(viewport.pixelX(across.place(hertz)) - pixel.re());
    }

    @Override
    public void paintBackground(PlotArea area, List<Double> markers) {
        Viewport viewport = area.viewport();
        Stroke grid = area.theme().grid().stroke(1);
        for (Shading shading : Shading.values()) {
            shading.bands(this).forEach(band -> shade(area, band, shading.colour()));
        }
        for (double tick : frequencyTicks(viewport)) {
            double x = crisp(viewport.pixelX(tick));
            area.painter().rule(x, 0, x, viewport.height(), grid);
        }
        for (double tick : valueTicks(viewport)) {
            double y = crisp(viewport.pixelY(tick));
            area.painter().rule(0, y, viewport.width(), y, grid);
        }
        for (FrequencyBand band : fitted) {
            for (double end : List.of(band.fromHertz(), band.toHertz())) {
                double x = crisp(viewport.pixelX(across.place(end)));
                area.painter()
                        .rule(x, 0, x, viewport.height(), area.theme().muted().stroke(1));
            }
        }
        series.forEach(each -> each.paintBand(area));
    }

    @Override
    public void paintMarker(PlotArea area, double hertz, String label, boolean active) {
        Viewport viewport = area.viewport();
        double x = viewport.pixelX(across.place(hertz));
        if (viewport.contains(x, 0)) {
            Stroke stroke = area.theme().muted().faded(active ? 1 : 0.6).stroke(1);
            area.painter().rule(crisp(x), 0, crisp(x), viewport.height(), stroke);
            paintMarkedPoints(area, hertz);
            area.tag(label, Math.max(11, Math.min(viewport.width() - 11, x)), 7, active);
        }
    }

    /** The frame and the ticks' labels, on paper. In the window ChartFX draws the axes. */
    void paintAxes(Painter painter, Viewport viewport, double left, double top) {
        Colour muted = Theme.PAPER.muted();
        double bottom = top + viewport.height();
        painter.outline(left, top, viewport.width(), viewport.height(), muted.stroke(1));
        for (double tick : frequencyTicks(viewport)) {
            painter.text(across.scale().label(tick), left + viewport.pixelX(tick), bottom + 10, muted, Anchor.CENTRE);
        }
        for (double tick : valueTicks(viewport)) {
            painter.text(values.label(tick), left - 5, top + viewport.pixelY(tick), muted, Anchor.RIGHT);
        }
        painter.text(
                across.scale().title(), left + viewport.width() / 2, bottom + 26, Theme.PAPER.text(), Anchor.CENTRE);
    }

    private double[] frequencyTicks(Viewport viewport) {
        return across.scale().ticks(viewport.extent().left(), viewport.extent().right(), viewport.width());
    }

    private double[] valueTicks(Viewport viewport) {
        return values.ticks(viewport.extent().bottom(), viewport.extent().top(), viewport.height());
    }

    private void shade(PlotArea area, FrequencyBand band, Colour colour) {
        Viewport viewport = area.viewport();
        double left = Math.max(0, viewport.pixelX(across.place(band.fromHertz())));
        double right = Math.min(viewport.width(), viewport.pixelX(across.place(band.toHertz())));
        if (left <= right) {
            area.painter().box(left, 0, Math.max(2, right - left), viewport.height(), colour);
        }
    }

    /** The middle of a pixel, where a thin line is sharp. */
    private static double crisp(double pixel) {
        return Math.floor(pixel) + 0.5;
    }
}
