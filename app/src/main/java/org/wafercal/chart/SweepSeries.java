package org.wafercal.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wafercal.chart.paint.Extent;
import org.wafercal.chart.paint.PlotArea;
import org.wafercal.chart.paint.Scale;
import org.wafercal.math.Complex;
import org.wafercal.support.Numbers;

/** A real quantity over frequency. */
public final class SweepSeries extends Series {
    /** With fewer points in sight they are marked, since the line between them is not measured. */
    private static final int FEW_POINTS = 20;

    private final Scale scale;
    private final double[] values;

    /** Both are empty if there is no band. */
    private final double[] lower;

    private final double[] upper;

    /** The trace must have a grid of its own. */
    public SweepSeries(Trace trace, Scale scale) {
        super(trace.name(), trace.colour(), trace.style(), Objects.requireNonNull(trace.grid(), "A trace has no grid"));
        this.scale = scale;
        Trace.Bounds bounds = trace.bounds();
        values = atEachPoint(trace.value());
        lower = bounds == null ? new double[0] : atEachPoint(bounds.lower());
        upper = bounds == null ? new double[0] : atEachPoint(bounds.upper());
    }

    @Override
    public Complex place(int point) {
        return place(values, point);
    }

    @Override
    public double level(int point) {
        return values[point];
    }

    @Override
    public List<Column> columns() {
        Column value = new Column(scale.title(), this::level);
        return lower.length == 0
                ? List.of(value)
                : List.of(
                        value,
                        new Column(scale.title() + ", lower", i -> lower[i]),
                        new Column(scale.title() + ", upper", i -> upper[i]));
    }

    /** The finite heights of the chosen points, and of their band. */
    public DoubleSummaryStatistics range(IntPredicate chosen) {
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        for (double[] curve : List.of(values, lower, upper)) {
            IntStream.range(0, curve.length)
                    .filter(chosen)
                    .mapToDouble(i -> scale.position(curve[i]))
                    .filter(Double::isFinite)
                    .forEach(range);
        }
        return range;
    }

    @Override
    String reading(int point) {
        if (Double.isNaN(values[point])) {
            return Numbers.NONE;
        }
        String band = lower.length == 0
                ? ""
                : " [%s, %s]".formatted(Numbers.reading(lower[point]), Numbers.reading(upper[point]));
        return Numbers.reading(values[point]) + scale.unitSuffix() + band;
    }

    /** Whether a logarithmic axis has no place for one of the values. */
    boolean hasUnplaceableValues() {
        return scale.logarithmic() && Arrays.stream(values).anyMatch(value -> value <= 0);
    }

    @Override
    void paintDots(PlotArea area) {
        if (style != Trace.Style.THIN
                && style != Trace.Style.POINTS
                && inSight(area).count() <= FEW_POINTS) {
            inSight(area)
                    .forEach(i -> area.dot(place(i), POINT_RADIUS, area.theme().trace(colour)));
        }
    }

    void paintBand(PlotArea area) {
        if (lower.length == 0) {
            return;
        }
        List<Integer> run = new ArrayList<>();
        IntStream.concat(inSight(area), IntStream.of(-1)).forEach(point -> {
            if (point >= 0 && !Double.isNaN(lower[point]) && !Double.isNaN(upper[point])) {
                run.add(point);
            } else {
                area.band(
                        run.stream().map(i -> place(lower, i)).toList(),
                        run.stream().map(i -> place(upper, i)).toList(),
                        area.theme().trace(colour).faded(TRANSLUCENT));
                run.clear();
            }
        });
    }

    /** With one more point on each side, to which the line leaves. */
    private IntStream inSight(PlotArea area) {
        Extent extent = area.viewport().extent();
        return IntStream.range(
                Math.max(0, nearest(extent.left() * 1e9) - 1),
                Math.min(grid.size(), nearest(extent.right() * 1e9) + 2));
    }

    private Complex place(double[] curve, int point) {
        return new Complex(grid.hertz(point) / 1e9, scale.position(curve[point]));
    }

    private double[] atEachPoint(IntToDoubleFunction value) {
        return IntStream.range(0, grid.size()).mapToDouble(value).toArray();
    }
}
