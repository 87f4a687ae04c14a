package org.wafercal.ui.plot;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.wafercal.chart.Trace;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.support.Numbers;

/** A real quantity over frequency. */
final class SweepCurve extends Curve {
    /** With fewer points in sight they are marked, since the line between them is not measured. */
    private static final int FEW_POINTS = 20;

    private final Scale scale;
    private final double[] values;
    private final double[] positions;

    /** Both are empty if there is no band. */
    private final double[] lower;

    private final double[] upper;

    SweepCurve(Trace trace, FrequencyGrid common, Scale scale) {
        super(trace.name(), trace.colour(), trace.style(), Objects.requireNonNullElse(trace.grid(), common));
        this.scale = scale;
        values = IntStream.range(0, grid().size()).mapToDouble(trace.value()).toArray();
        positions =
                scale.logarithmic() ? Arrays.stream(values).map(scale::position).toArray() : values;
        Trace.Bounds bounds = trace.bounds();
        lower = bounds == null
                ? new double[0]
                : IntStream.range(0, grid().size()).mapToDouble(bounds.lower()).toArray();
        upper = bounds == null
                ? new double[0]
                : IntStream.range(0, grid().size()).mapToDouble(bounds.upper()).toArray();
    }

    @Override
    double x(int point) {
        return grid().hertz(point) / 1e9;
    }

    @Override
    double y(int point) {
        return positions[point];
    }

    @Override
    double level(int point) {
        return values[point];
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
    List<Column> columns() {
        Column value = new Column(scale.title(), this::level);
        return lower.length == 0
                ? List.of(value)
                : List.of(
                        value,
                        new Column(scale.title() + ", lower", i -> lower[i]),
                        new Column(scale.title() + ", upper", i -> upper[i]));
    }

    /** Whether a logarithmic axis has no place for one of the values. */
    boolean hasUnplaceableValues() {
        return scale.logarithmic() && Arrays.stream(values).anyMatch(value -> value <= 0);
    }

    /** Adds the heights of the counted points, and of their band, to a range. */
    void measure(IntPredicate counted, DoubleSummaryStatistics range) {
        DoubleConsumer add = position -> {
            if (Double.isFinite(position)) {
                range.accept(position);
            }
        };
        for (int i = 0; i < positions.length; i++) {
            if (counted.test(i)) {
                add.accept(positions[i]);
                if (lower.length > 0) {
                    add.accept(scale.position(lower[i]));
                    add.accept(scale.position(upper[i]));
                }
            }
        }
    }

    void paint(Painter painter, Viewport viewport, Theme theme) {
        int first = firstIn(viewport);
        int last = lastIn(viewport);
        if (style() == Trace.Style.POINTS || (style() != Trace.Style.THIN && last - first < FEW_POINTS)) {
            paintPoints(painter, viewport, theme, first, last);
        }
        if (style() == Trace.Style.POINTS) {
            return;
        }
        Pen pen = pen(painter, viewport, theme);
        IntPredicate drawn = i -> Double.isFinite(positions[i]);
        // Of the points in one column of pixels only the lowest and the highest show, so no spike is lost.
        for (int start = first, end; start <= last; start = end) {
            end = columnEnd(painter, viewport, start, last, drawn);
            int lowest = start;
            int highest = start;
            for (int i = start + 1; i < end; i++) {
                lowest = positions[i] < positions[lowest] ? i : lowest;
                highest = positions[i] > positions[highest] ? i : highest;
            }
            pen.to(x(Math.min(lowest, highest)), y(Math.min(lowest, highest)));
            pen.to(x(Math.max(lowest, highest)), y(Math.max(lowest, highest)));
        }
        pen.lift();
    }

    void paintBand(Painter painter, Viewport viewport, Theme theme) {
        if (lower.length == 0) {
            return;
        }
        IntPredicate drawn = i -> !Double.isNaN(lower[i]) && !Double.isNaN(upper[i]);
        Ribbon ribbon = new Ribbon(painter, viewport, theme.trace(colour()));
        int last = lastIn(viewport);
        for (int start = firstIn(viewport), end; start <= last; start = end) {
            end = columnEnd(painter, viewport, start, last, drawn);
            double lowest = lower[start];
            double highest = upper[start];
            for (int i = start + 1; i < end; i++) {
                lowest = Math.min(lowest, lower[i]);
                highest = Math.max(highest, upper[i]);
            }
            ribbon.to(x(start), scale.position(lowest), scale.position(highest));
        }
        ribbon.lift();
    }

    private int firstIn(Viewport viewport) {
        return Math.max(0, nearest(viewport.extent().left() * 1e9) - 1);
    }

    private int lastIn(Viewport viewport) {
        return Math.min(grid().size() - 1, nearest(viewport.extent().right() * 1e9) + 1);
    }

    /** The first point past the column in which one starts. A gap ends a column. Columns lie on the data, so they do not flicker in a pan. */
    private int columnEnd(Painter painter, Viewport viewport, int start, int last, IntPredicate drawn) {
        double columnHertz = painter.resolution() * viewport.extent().width() * 1e9 / viewport.width();
        double edge = (Math.floor(grid().hertz(start) / columnHertz) + 1) * columnHertz;
        int end = start + 1;
        while (end <= last && grid().hertz(end) < edge && drawn.test(end) && drawn.test(start)) {
            end++;
        }
        return end;
    }
}
