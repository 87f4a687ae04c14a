package org.wafercal.ui.plot;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntToDoubleFunction;
import javafx.scene.paint.Color;
import org.wafercal.chart.Trace;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.support.Numbers;

/** A trace with its values worked out, which never change, so that it can be exported on any thread. */
abstract class Curve {
    static final double POINT_RADIUS = 2.2;

    private final String name;
    private final int colour;
    private final Trace.Style style;
    private final FrequencyGrid grid;

    Curve(String name, int colour, Trace.Style style, FrequencyGrid grid) {
        this.name = name;
        this.colour = colour;
        this.style = style;
        this.grid = grid;
    }

    String name() {
        return name;
    }

    int colour() {
        return colour;
    }

    Trace.Style style() {
        return style;
    }

    FrequencyGrid grid() {
        return grid;
    }

    /** Where a point is drawn. */
    abstract double x(int point);

    abstract double y(int point);

    /** What a search for the highest or lowest point compares. */
    abstract double level(int point);

    /** The value at a point, in words and with its unit. */
    abstract String reading(int point);

    abstract List<Column> columns();

    /** One quantity of a curve, for a table. */
    record Column(String heading, IntToDoubleFunction value) {}

    /** The measured point nearest to a frequency. */
    int nearest(double hertz) {

        int low = 0;
        int high = grid.size() - 1;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (grid.hertz(middle) <= hertz) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return hertz - grid.hertz(low) <= grid.hertz(high) - hertz ? low : high;
    }

    /** The nearest point, unless the frequency is outside the sweep. */
    OptionalInt pointAt(double hertz) {

        return hertz > grid.hertz(0) && hertz < grid.hertz(grid.size() - 1)
                ? OptionalInt.of(nearest(hertz))
                : grid.indexOf(hertz);
    }

    /** Names the point's own frequency where that is another. */
    String readingAt(double hertz) {
        OptionalInt point = pointAt(hertz);
        if (point.isEmpty()) {
            return Numbers.NONE;
        }
        return reading(point.getAsInt())
                + (grid().indexOf(hertz).isPresent() ? "" : " at " + Numbers.frequency(grid().hertz(point.getAsInt())));
    }

    String namedReadingAt(double hertz) {
        return (name() + "  " + readingAt(hertz)).strip();
    }

    Pen pen(Painter painter, Viewport viewport, Theme theme) {
        return new Pen(
                painter,
                viewport,
                theme.trace(colour()),
                style() == Trace.Style.THIN ? 0.75 : 1.5,
                style() == Trace.Style.DASHED);
    }

    void paintPoint(Painter painter, Viewport viewport, int point, double radius, Color colour) {
        double x = viewport.pixelX(x(point));
        double y = viewport.pixelY(y(point));
        if (viewport.contains(x, y)) {
            painter.dot(x, y, radius, colour);
        }
    }

    /** Leaves out a point that the one before it would cover. */
    void paintPoints(Painter painter, Viewport viewport, Theme theme, int first, int last) {
        int drawn = -1;
        for (int i = first; i <= last; i++) {
            boolean covered = drawn >= 0
                    && Math.abs(viewport.pixelX(x(i)) - viewport.pixelX(x(drawn)))
                                    + Math.abs(viewport.pixelY(y(i)) - viewport.pixelY(y(drawn)))
                            < 2 * painter.resolution();
            if (!covered) {
                paintPoint(painter, viewport, i, POINT_RADIUS, theme.trace(colour()));
                drawn = i;
            }
        }
    }
}
