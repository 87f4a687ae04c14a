package org.wafercal.chart;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wafercal.chart.paint.Colour;
import org.wafercal.chart.paint.PlotArea;
import org.wafercal.chart.paint.Scale;
import org.wafercal.math.Complex;
import org.wafercal.support.Numbers;

/** A real quantity over frequency. */
public final class SweepSeries extends Series {
    /** With fewer points in sight they are marked, since the line between them is not measured. */
    private static final int FEW_POINTS = 20;

    /** Biases are chosen one by one, so they are marked until they would touch. */
    private static final int FEW_STEPS = 60;

    private final Abscissa across;
    private final Scale scale;
    private final double[] values;

    /** Both are empty if there is no band. */
    private final double[] lower;

    private final double[] upper;

    /** The trace must have a grid of its own. */
    public SweepSeries(Trace trace, Scale scale) {
        this(trace, Abscissa.FREQUENCY, scale);
    }

    public SweepSeries(Trace trace, Abscissa across, Scale scale) {
        super(
                trace.name(),
                trace.ownName(),
                trace.colour(),
                trace.style(),
                Objects.requireNonNull(trace.grid(), "A trace has no grid"));
        this.across = across;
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

    @Override
    String pointText(double hertz) {
        return across.text(hertz);
    }

    /** Whether a logarithmic axis has no place for one of the values. */
    boolean hasUnplaceableValues() {
        return scale.logarithmic() && Arrays.stream(values).anyMatch(value -> value <= 0);
    }

    @Override
    void paintDots(PlotArea area) {
        // With one more point on each side, to which the line leaves.
        int first = Math.max(
                0, Grids.nearest(grid, across.pointAt(area.viewport().extent().left())) - 1);
        int last = Math.min(
                grid.size() - 1,
                Grids.nearest(grid, across.pointAt(area.viewport().extent().right())) + 1);
        if (style != Trace.Style.THIN
                && style.isLine()
                && last - first < (across instanceof Abscissa.Steps ? FEW_STEPS : FEW_POINTS)) {
            IntStream.rangeClosed(first, last)
                    .forEach(i -> area.dot(place(i), POINT_RADIUS, area.theme().trace(colour)));
        }
    }

    void paintBand(PlotArea area) {
        Colour pale = area.theme().trace(colour).faded(TRANSLUCENT);
        area.band(lower.length, i -> place(lower, i), i -> place(upper, i), pale);
    }

    private Complex place(double[] curve, int point) {
        return new Complex(across.place(grid.hertz(point)), scale.position(curve[point]));
    }

    private double[] atEachPoint(IntToDoubleFunction value) {
        return IntStream.range(0, grid.size()).mapToDouble(value).toArray();
    }
}
