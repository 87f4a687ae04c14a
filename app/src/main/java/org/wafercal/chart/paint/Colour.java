package org.wafercal.chart.paint;

/** Red, green and blue as 0xRRGGBB, with an opacity from 0 to 1. */
public record Colour(int rgb, double opacity) {
    public Colour(int rgb) {
        this(rgb, 1);
    }

    public Colour faded(double share) {
        return new Colour(rgb, opacity * share);
    }

    public Painter.Stroke stroke(double width) {
        return new Painter.Stroke(this, width, false);
    }

    /** Without the opacity. */
    public String hex() {
        return "#%06x".formatted(rgb);
    }
}
