package org.wafercal.chart.paint;

import org.wafercal.math.Complex;

/** The part of the plane of the data that a plot shows. */
public record Extent(double left, double right, double bottom, double top) {
    /** Narrower than this share of its own values, an axis would run out of digits. */
    private static final double FINEST_SHARE = 1e-9;

    private static final double FINEST = 1e-18;
    private static final double WIDEST = 1e18;

    public static Extent around(double x, double y, double halfWidth, double halfHeight) {
        return new Extent(x - halfWidth, x + halfWidth, y - halfHeight, y + halfHeight);
    }

    public double width() {
        return right - left;
    }

    public double height() {
        return top - bottom;
    }

    public Complex centre() {
        return new Complex((left + right) / 2, (bottom + top) / 2);
    }

    /** Keeps one point where it is. */
    public Extent scaled(double x, double y, double factorX, double factorY) {
        return new Extent(
                x + (left - x) * factorX,
                x + (right - x) * factorX,
                y + (bottom - y) * factorY,
                y + (top - y) * factorY);
    }

    /** By shares of its width and height. */
    public Extent moved(double rightward, double upward) {
        double across = rightward * width();
        double up = upward * height();
        return new Extent(left + across, right + across, bottom + up, top + up);
    }

    public static double leastSpan(double around) {
        return Math.max(FINEST, FINEST_SHARE * Math.abs(around));
    }

    public boolean isUsable() {
        return isUsable(left, right) && isUsable(bottom, top);
    }

    private static boolean isUsable(double from, double to) {
        return to - from >= leastSpan(to) && to - from < WIDEST;
    }
}
