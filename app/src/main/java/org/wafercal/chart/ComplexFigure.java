package org.wafercal.chart;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import org.wafercal.chart.paint.Extent;
import org.wafercal.chart.paint.PlotArea;
import org.wafercal.chart.paint.Ticks;
import org.wafercal.chart.paint.Viewport;
import org.wafercal.math.Complex;

/** Series in the complex plane, always at a scale of 1:1. The reach is the magnitude up to which it is shown. */
public record ComplexFigure(List<ComplexSeries> series, ComplexPlane plane, double reach, List<FrequencyBand> flagged)
        implements Figure {
    /** Beyond this |Γ| a wild point would shrink a Smith chart to nothing. */
    private static final double MAX_REACH = 3;

    /** A polar chart is no smaller, so that rounding error is not blown up into a curve. */
    private static final double MIN_POLAR_REACH = 1e-6;

    /** Pixels around the chart, for the labels of its rim. */
    private static final double LABEL_ROOM = 22;

    /** A marker gets one tag for points within this many pixels, or its tags would cover each other. */
    private static final double TAG_ROOM = 40;

    /** Flagged points are drawn, but do not set the reach. */
    public static ComplexFigure of(List<ComplexSeries> series, ComplexPlane plane, List<FrequencyBand> flagged) {
        DoubleStream magnitudes = series.stream()
                .flatMapToDouble(each -> each.points()
                        .filter(Shading.wild(flagged, each.grid).negate())
                        .mapToDouble(each::level))
                .filter(Double::isFinite);
        double reach = plane == ComplexPlane.POLAR
                ? Ticks.roundedUp(Math.max(MIN_POLAR_REACH, magnitudes.max().orElse(1)))
                : magnitudes.filter(magnitude -> magnitude < MAX_REACH).reduce(1, Math::max);
        return new ComplexFigure(series, plane, reach, flagged);
    }

    @Override
    public List<FrequencyBand> excluded() {
        return List.of();
    }

    @Override
    public List<String> notes() {
        Set<String> notes = new LinkedHashSet<>(TraceNotes.of(series, each -> each.name, each -> each.readings.note())
                .toList());
        series.forEach(each -> notes.add(each.coverage));
        return notes.stream().filter(note -> !note.isEmpty()).toList();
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
    public OptionalDouble frequencyAt(Viewport viewport, Complex pixel) {
        OptionalDouble found = OptionalDouble.empty();
        double least = Double.POSITIVE_INFINITY;
        for (Series each : series) {
            for (int i = 0; i < each.grid.size(); i++) {
                double distance = viewport.pixel(each.place(i)).minus(pixel).absSquared();
                if (distance < least) {
                    least = distance;
                    found = OptionalDouble.of(each.grid.hertz(i));
                }
            }
        }
        return found;
    }

    @Override
    public double distanceToMarker(Viewport viewport, double hertz, Complex pixel) {
        return placesAt(hertz)
                .mapToDouble(place -> viewport.pixel(place).minus(pixel).abs())
                .filter(Double::isFinite)
                .reduce(Double.POSITIVE_INFINITY, Math::min);
    }

    @Override
    public void paintBackground(PlotArea area, List<Double> markers) {
        new ComplexGrid(area, area.viewport(), area.theme().grid()).paint(plane, reach);
        // There is no frequency axis to shade, so flagged stretches get a halo.
        for (Shading shading : Shading.in(this)) {
            for (Series each : series) {
                IntPredicate isFlagged = FrequencyBand.covering(shading.bands(this), each.grid);
                IntFunction<Complex> halo = i -> isFlagged.test(i) ? each.place(i) : Complex.NAN;
                area.line(each.grid.size(), halo, shading.colour().stroke(9), false);
            }
        }
        series.forEach(each -> each.paintEllipses(area, markers));
    }

    @Override
    public void paintMarker(PlotArea area, double hertz, String label, boolean active) {
        paintMarkedPoints(area, hertz);
        List<Complex> tagged = new ArrayList<>();
        placesAt(hertz)
                .filter(area.viewport()::shows)
                .map(area.viewport()::pixel)
                .forEach(pixel -> {
                    if (tagged.stream().allMatch(other -> other.minus(pixel).abs() > TAG_ROOM)) {
                        tagged.add(pixel);
                        area.tag(label, pixel.re(), pixel.im() - 14, active);
                    }
                });
    }
}
