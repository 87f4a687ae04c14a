package org.wafercal.chart;

import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.chart.paint.Painter.Stroke;
import org.wafercal.chart.paint.PlotArea;
import org.wafercal.chart.paint.Theme;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.support.Numbers;

/** A trace with its values worked out, which never change, so that it can be exported on any thread. */
public abstract sealed class Series permits SweepSeries, ComplexSeries {
    public static final double POINT_RADIUS = 2.2;

    /** The opacity of bands and ellipses. */
    static final double TRANSLUCENT = 0.2;

    /** Both ends of a ramp of colours and its middle. */
    private static final int KEYS = 3;

    public final String name;
    public final String ownName;
    public final int colour;
    public final Trace.Style style;
    public final FrequencyGrid grid;

    /** One quantity of a series, for a table. */
    public record Column(String heading, IntToDoubleFunction value) {}

    Series(String name, String ownName, int colour, Trace.Style style, FrequencyGrid grid) {
        this.name = name;
        this.ownName = ownName;
        this.colour = colour;
        this.style = style;
        this.grid = grid;
    }

    /** Those that a legend names: all, or of many along the ramp of colours only some in even steps, which key the rest. */
    public static <T extends Series> List<T> keyed(List<T> all) {
        Set<String> named = new HashSet<>();
        List<T> ramp = all.stream()
                .filter(each -> Theme.isOnRamp(each.colour) && named.add(each.name))
                .toList();
        int last = ramp.size() - 1;
        return ramp.size() <= KEYS
                ? all
                : Stream.concat(
                                IntStream.range(0, KEYS).mapToObj(n -> ramp.get(n * last / (KEYS - 1))),
                                all.stream().filter(each -> !Theme.isOnRamp(each.colour)))
                        .toList();
    }

    /** Where a point is drawn: across as the real part, and up as the imaginary part. */
    public abstract Complex place(int point);

    /** What a search for the highest or lowest point compares. */
    public abstract double level(int point);

    public abstract List<Column> columns();

    /** The value at a point, in words and with its unit. */
    abstract String reading(int point);

    /** Marks the points that the line alone would not show. */
    abstract void paintDots(PlotArea area);

    /** The nearest point, unless the frequency is outside the sweep. */
    OptionalInt pointAt(double hertz) {
        return hertz > grid.hertz(0) && hertz < grid.hertz(grid.size() - 1)
                ? OptionalInt.of(Grids.nearest(grid, hertz))
                : grid.indexOf(hertz);
    }

    /** A point of the grid in words. */
    String pointText(double hertz) {
        return Abscissa.FREQUENCY.text(hertz);
    }

    /** Names the point's own frequency where that is another. */
    public String readingAt(double hertz) {
        OptionalInt point = pointAt(hertz);
        if (point.isEmpty()) {
            return Numbers.NONE;
        }
        return reading(point.getAsInt())
                + (grid.indexOf(hertz).isPresent() ? "" : " at " + pointText(grid.hertz(point.getAsInt())));
    }

    public String namedReadingAt(double hertz) {
        return (ownName + "  " + readingAt(hertz)).strip();
    }

    public Stroke stroke(Theme theme) {
        return new Stroke(theme.trace(colour), style == Trace.Style.THIN ? 0.75 : 1.5, style == Trace.Style.DASHED);
    }

    /** The line or the points, on paper. In the window ChartFX draws them. */
    void paint(PlotArea area) {
        if (style.isLine()) {
            area.line(grid.size(), this::place, stroke(area.theme()), this instanceof SweepSeries);
            return;
        }
        Complex drawn = Complex.NAN;
        for (int i = 0; i < grid.size(); i++) {
            Complex pixel = area.viewport().pixel(place(i));
            boolean covered = pixel.minus(drawn).abs() < 2 * area.painter().resolution();
            if (!covered) {
                area.dot(place(i), style.pointRadius(), area.theme().trace(colour));
                drawn = pixel;
            }
        }
    }
}
