package org.wafercal.ui.plot;

import java.util.ArrayDeque;
import java.util.Deque;
import javafx.geometry.Point2D;
import javafx.scene.paint.Color;

/** Fills the translucent band between two edges, from left to right. */
final class Ribbon {
    static final double OPACITY = 0.2;

    /** An infinite edge, such as the decibels of zero, is drawn this many pixels away. */
    private static final double FAR = 1e6;

    private final Painter painter;
    private final Viewport viewport;
    private final Color colour;
    private final Deque<Point2D> outline = new ArrayDeque<>();

    Ribbon(Painter painter, Viewport viewport, Color colour) {
        this.painter = painter;
        this.viewport = viewport;
        this.colour = Theme.faded(colour, OPACITY);
    }

    /** NaN leaves a gap. */
    void to(double x, double lower, double upper) {
        if (Double.isNaN(lower) || Double.isNaN(upper)) {
            lift();
        } else {
            outline.addFirst(pixel(x, lower));
            outline.addLast(pixel(x, upper));
        }
    }

    void lift() {
        double[] x = outline.stream().mapToDouble(Point2D::getX).toArray();
        double[] y = outline.stream().mapToDouble(Point2D::getY).toArray();
        if (x.length == 2) {
            painter.line(x, y, 2, colour, 4, false);
        } else if (x.length > 2) {
            painter.fill(x, y, x.length, colour);
        }
        outline.clear();
    }

    private Point2D pixel(double x, double y) {
        return new Point2D(viewport.pixelX(x), Math.max(-FAR, Math.min(FAR, viewport.pixelY(y))));
    }
}
