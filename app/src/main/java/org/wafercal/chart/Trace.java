package org.wafercal.chart;

import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.wafercal.chart.paint.Theme;
import org.wafercal.network.FrequencyGrid;

/**
 * One curve over a sweep.
 *
 * @param name in the legend; traces of one name share an entry and hide together
 * @param ownName in tables and readings, where it tells such traces apart
 * @param colour a place in the palette of {@link #COLOURS}, which a quantity keeps in every plot
 * @param value at each index of the grid; NaN leaves a gap
 * @param grid null for the grid that the plot is given
 */
public record Trace(
        String name,
        String ownName,
        int colour,
        IntToDoubleFunction value,
        Style style,
        @Nullable FrequencyGrid grid,
        @Nullable Bounds bounds) {
    /** Colours repeat after this many. */
    public static final int COLOURS = Theme.TEXT_COLOUR + 1;

    /** How a curve is drawn. */
    public enum Style {
        SOLID,
        DASHED,
        POINTS,
        THIN,
        /** Large points, which pick a few out of other traces. */
        MARKS;

        public boolean isLine() {
            return this != POINTS && this != MARKS;
        }

        /** In pixels. */
        public double pointRadius() {
            return this == MARKS ? 2 * Series.POINT_RADIUS : Series.POINT_RADIUS;
        }

        /** S12 and S22 are dashed, since they so often lie on S21 and S11. */
        static Style usualFor(int colour) {
            return colour == 2 || colour == 3 ? DASHED : SOLID;
        }
    }

    /** The edges of a translucent band. */
    public record Bounds(IntToDoubleFunction lower, IntToDoubleFunction upper) {}

    /** Colours 2 and 3 are dashed unless {@link #styled} says otherwise. */
    public Trace(String name, int colour, IntToDoubleFunction value) {
        this(name, name, colour, value, Style.usualFor(colour), null, null);
    }

    /** With a frequency grid of its own. */
    public Trace on(FrequencyGrid own) {
        return new Trace(name, ownName, colour, value, style, own, bounds);
    }

    /** Under an entry of the legend that it shares with others. */
    public Trace among(String entry) {
        return new Trace(entry, ownName, colour, value, style, grid, bounds);
    }

    public Trace orOn(FrequencyGrid common) {
        return grid == null ? on(common) : this;
    }

    public Trace styled(Style wanted) {
        return new Trace(name, ownName, colour, value, wanted, grid, bounds);
    }

    /** With a translucent band, such as an uncertainty. Say what it is with {@code Plot#setNote}. */
    public Trace withBand(IntToDoubleFunction lower, IntToDoubleFunction upper) {
        return new Trace(name, ownName, colour, value, style, grid, new Bounds(lower, upper));
    }
}
