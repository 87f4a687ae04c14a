package org.wafercal.chart.paint;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import org.wafercal.chart.paint.Painter.Anchor;
import org.wafercal.chart.paint.Painter.Stroke;
import org.wafercal.math.Complex;

/** Draws in the coordinates of the data. A point that is not finite leaves a gap. */
public record PlotArea(Painter painter, Viewport viewport, Theme theme) {
    public static final double LONE_POINT_RADIUS = 1.5;

    /** An infinite edge of a band, such as the decibels of zero, is drawn this many pixels away. */
    private static final double FAR = 1e6;

    /** A path in pixels. */
    private static final class Path {
        private double[] x = new double[64];
        private double[] y = new double[64];
        private int count;

        void add(double pixelX, double pixelY) {
            if (count == x.length) {
                x = Arrays.copyOf(x, 2 * count);
                y = Arrays.copyOf(y, 2 * count);
            }
            x[count] = pixelX;
            y[count++] = pixelY;
        }

        /** Hands over the points, if there are any, and starts anew. */
        void end(BiConsumer<double[], double[]> drawing) {
            if (count > 0) {
                drawing.accept(Arrays.copyOf(x, count), Arrays.copyOf(y, count));
            }
            count = 0;
        }
    }

    /**
     * Of the points in one column of pixels keeps only the lowest and the highest, so that no spike is lost.
     *
     * @return how many points are left at the start of the arrays
     */
    public static int keepExtremes(double[] x, double[] y, int count, double columnWidth) {
        int kept = 0;
        for (int start = 0, end; start < count; start = end) {
            double column = Math.floor(x[start] / columnWidth);
            int lowest = start;
            int highest = start;
            for (end = start + 1; end < count && Math.floor(x[end] / columnWidth) == column; end++) {
                lowest = y[end] < y[lowest] ? end : lowest;
                highest = y[end] > y[highest] ? end : highest;
            }
            x[kept] = x[Math.min(lowest, highest)];
            y[kept++] = y[Math.min(lowest, highest)];
            if (lowest != highest) {
                x[kept] = x[Math.max(lowest, highest)];
                y[kept++] = y[Math.max(lowest, highest)];
            }
        }
        return kept;
    }

    public void dot(Complex point, double radius, Colour colour) {
        if (viewport.shows(point)) {
            painter.dot(viewport.pixelX(point.re()), viewport.pixelY(point.im()), radius, colour);
        }
    }

    public void label(String text, Complex point) {
        if (viewport.shows(point)) {
            painter.text(text, viewport.pixelX(point.re()), viewport.pixelY(point.im()), theme.muted(), Anchor.CENTRE);
        }
    }

    /** A marker's number on a small plate, at a pixel. */
    public void tag(String label, double x, double y, boolean active) {
        if (!label.isEmpty()) {
            painter.box(x - 11, y - 7, 22, 14, active ? theme.text() : theme.grid());
            painter.text(label, x, y, active ? theme.background() : theme.text(), Anchor.CENTRE);
        }
    }

    /** A line that runs from left to right is reduced to the extremes of each column. */
    public void line(int count, IntFunction<Complex> point, Stroke stroke, boolean leftToRight) {
        Path run = new Path();
        for (int i = 0; i <= count; i++) {
            Complex pixel = i < count ? viewport.pixel(point.apply(i)) : Complex.NAN;
            if (pixel.isFinite()) {
                run.add(pixel.re(), pixel.im());
            } else {
                run.end((x, y) -> clipped(
                        x, y, leftToRight ? keepExtremes(x, y, x.length, painter.resolution()) : x.length, stroke));
            }
        }
    }

    public void fill(List<Complex> corners, Colour colour) {
        Path outline = new Path();
        corners.forEach(corner -> outline.add(viewport.pixelX(corner.re()), viewport.pixelY(corner.im())));
        outline.end((x, y) -> painter.fill(x, y, colour));
    }

    /** Fills between two edges that run from left to right, as far out as they reach in each column. NaN leaves a gap. */
    public void band(int count, IntFunction<Complex> lower, IntFunction<Complex> upper, Colour colour) {
        Path bottom = new Path();
        Path top = new Path();
        for (int i = 0; i <= count; i++) {
            Complex low = i < count ? viewport.pixel(lower.apply(i)) : Complex.NAN;
            Complex high = i < count ? viewport.pixel(upper.apply(i)) : Complex.NAN;
            if (!Double.isNaN(low.im()) && !Double.isNaN(high.im())) {
                widen(bottom, low, Math::max);
                widen(top, high, Math::min);
                continue;
            }
            for (; top.count > 0; top.count--) {
                bottom.add(top.x[top.count - 1], top.y[top.count - 1]);
            }
            bottom.end(
                    bottom.count == 2
                            ? (x, y) -> painter.line(x, y, colour.stroke(4))
                            : (x, y) -> painter.fill(x, y, colour));
        }
    }

    private void widen(Path edge, Complex pixel, DoubleBinaryOperator outer) {
        double y = Math.max(-FAR, Math.min(FAR, pixel.im()));
        int last = edge.count - 1;
        if (last >= 0
                && Math.floor(pixel.re() / painter.resolution()) == Math.floor(edge.x[last] / painter.resolution())) {
            edge.y[last] = outer.applyAsDouble(edge.y[last], y);
        } else {
            edge.add(pixel.re(), y);
        }
    }

    /** Cuts a line to the viewport after Liang and Barsky, so that a deep zoom costs no more than the whole. */
    private void clipped(double[] x, double[] y, int count, Stroke stroke) {
        BiConsumer<double[], double[]> drawing = (runX, runY) -> painter.line(runX, runY, stroke);
        Path inside = new Path();
        int last = 0;
        for (int i = 1; i < count; i++) {
            double dx = x[i] - x[last];
            double dy = y[i] - y[last];
            if (Math.abs(dx) + Math.abs(dy) < painter.resolution()) {
                continue;
            }
            double left = (-stroke.width() - x[last]) / dx;
            double right = (viewport.width() + stroke.width() - x[last]) / dx;
            double top = (-stroke.width() - y[last]) / dy;
            double bottom = (viewport.height() + stroke.width() - y[last]) / dy;
            double enters = Math.max(0, Math.max(Math.min(left, right), Math.min(top, bottom)));
            double leaves = Math.min(1, Math.min(Math.max(left, right), Math.max(top, bottom)));
            if (enters < leaves) {
                if (inside.count == 0) {
                    inside.add(x[last] + enters * dx, y[last] + enters * dy);
                }
                inside.add(x[last] + leaves * dx, y[last] + leaves * dy);
            }
            if (!(enters < leaves && leaves == 1)) {
                inside.end(drawing);
            }
            last = i;
        }
        inside.end(drawing);
        // A point between two gaps becomes a dot, or it would not be seen.
        if (last == 0 && viewport.contains(x[0], y[0])) {
            painter.dot(x[0], y[0], LONE_POINT_RADIUS, stroke.colour());
        }
    }
}
