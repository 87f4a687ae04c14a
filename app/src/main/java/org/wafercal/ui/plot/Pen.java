package org.wafercal.ui.plot;

import java.util.Arrays;
import javafx.scene.paint.Color;

/** Joins points of the data by a line, cut to the viewport so that a deep zoom costs no more than the whole. */
final class Pen {
    private static final double LONE_POINT_RADIUS = 1.5;

    private final Painter painter;
    private final Viewport viewport;
    private final Color colour;
    private final double width;
    private final boolean dashed;
    private double[] runX = new double[64];
    private double[] runY = new double[64];
    private int count;
    private int sinceGap;
    private double lastX;
    private double lastY;

    Pen(Painter painter, Viewport viewport, Color colour, double width, boolean dashed) {
        this.painter = painter;
        this.viewport = viewport;
        this.colour = colour;
        this.width = width;
        this.dashed = dashed;
    }

    /** A point that is not finite leaves a gap. */
    void to(double dataX, double dataY) {
        double x = viewport.pixelX(dataX);
        double y = viewport.pixelY(dataY);
        if (!Double.isFinite(x + y)) {
            lift();
            return;
        }
        if (sinceGap > 0 && Math.abs(x - lastX) + Math.abs(y - lastY) < painter.resolution()) {
            return;
        }
        if (sinceGap++ > 0) {
            segmentTo(x, y);
        }
        lastX = x;
        lastY = y;
    }

    /** Ends the line. A point between two gaps becomes a dot, or it would not be seen. */
    void lift() {
        if (sinceGap == 1 && viewport.contains(lastX, lastY)) {
            painter.dot(lastX, lastY, LONE_POINT_RADIUS, colour);
        }
        sinceGap = 0;
        flush();
    }

    /** Liang and Barsky's clipping: the shares of the segment at which it enters and leaves. */
    private void segmentTo(double x, double y) {
        double dx = x - lastX;
        double dy = y - lastY;
        double left = (-width - lastX) / dx;
        double right = (viewport.width() + width - lastX) / dx;
        double top = (-width - lastY) / dy;
        double bottom = (viewport.height() + width - lastY) / dy;
        double enters = Math.max(0, Math.max(Math.min(left, right), Math.min(top, bottom)));
        double leaves = Math.min(1, Math.min(Math.max(left, right), Math.max(top, bottom)));
        if (enters < leaves) {
            if (count == 0) {
                add(lastX + enters * dx, lastY + enters * dy);
            }
            add(lastX + leaves * dx, lastY + leaves * dy);
        }
        if (!(enters < leaves && leaves == 1)) {
            flush();
        }
    }

    private void add(double x, double y) {
        if (count == runX.length) {
            runX = Arrays.copyOf(runX, 2 * count);
            runY = Arrays.copyOf(runY, 2 * count);
        }
        runX[count] = x;
        runY[count++] = y;
    }

    private void flush() {
        if (count > 1) {
            painter.line(runX, runY, count, colour, width, dashed);
        }
        count = 0;
    }
}
