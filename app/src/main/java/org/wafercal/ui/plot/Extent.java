package org.wafercal.ui.plot;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.wafercal.math.Complex;

/** The part of the plane of the data that a plot shows. */
record Extent(double left, double right, double bottom, double top) {
    /** Narrower than this share of its own values, an axis would run out of digits. */
    private static final double FINEST_SHARE = 1e-9;

    private static final double FINEST = 1e-18;
    private static final double WIDEST = 1e18;

    static Extent around(double x, double y, double halfWidth, double halfHeight) {
        return new Extent(x - halfWidth, x + halfWidth, y - halfHeight, y + halfHeight);
    }

    static Optional<Extent> parse(String text) {
        double[] edges = ViewState.numbers(text);
        return edges.length == 4
                ? Optional.of(new Extent(edges[0], edges[1], edges[2], edges[3]))
                        .filter(Extent::isUsable)
                : Optional.empty();
    }

    String toText() {
        return ViewState.text(DoubleStream.of(left, right, bottom, top));
    }

    double width() {
        return right - left;
    }

    double height() {
        return top - bottom;
    }

    Complex centre() {
        return new Complex((left + right) / 2, (bottom + top) / 2);
    }

    /** Keeps one point where it is. */
    Extent scaled(double x, double y, double factorX, double factorY) {
        return new Extent(
                x + (left - x) * factorX,
                x + (right - x) * factorX,
                y + (bottom - y) * factorY,
                y + (top - y) * factorY);
    }

    /** By shares of its width and height. */
    Extent moved(double rightward, double upward) {
        return new Extent(
                left + rightward * width(),
                right + rightward * width(),
                bottom + upward * height(),
                top + upward * height());
    }

    static double leastSpan(double around) {
        return Math.max(FINEST, FINEST_SHARE * Math.abs(around));
    }

    boolean isUsable() {
        return isUsable(left, right) && isUsable(bottom, top);
    }

    private static boolean isUsable(double from, double to) {
        return to - from >= leastSpan(to) && to - from < WIDEST;
    }
}
