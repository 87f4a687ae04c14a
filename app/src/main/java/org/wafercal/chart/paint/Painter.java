package org.wafercal.chart.paint;

/** The few strokes that every figure is made of, in pixels from the top left corner. */
public interface Painter {
    double FONT_SIZE = 11;
    double DASH = 5;
    double LINE_HEIGHT = 16;

    /** The point of a text that is placed. */
    enum Anchor {
        LEFT,
        CENTRE,
        RIGHT
    }

    /** How a line is drawn. */
    record Stroke(Colour colour, double width, boolean dashed) {}

    /** An estimate on the wide side, since an SVG's font is its reader's. */
    static double widthOf(String text) {
        return 0.6 * FONT_SIZE * text.length();
    }

    /** Detail finer than this need not be drawn. */
    double resolution();

    void line(double[] x, double[] y, Stroke stroke);

    void fill(double[] x, double[] y, Colour colour);

    void dot(double x, double y, double radius, Colour colour);

    /** Centred on y. */
    void text(String text, double x, double y, Colour colour, Anchor anchor);

    /** Draws from a point, turned so that text is read from below. */
    void turned(double x, double y, Runnable drawing);

    /** Draws from the corner of a rectangle, and nothing outside it. */
    void within(double x, double y, double width, double height, Runnable drawing);

    default void rule(double x1, double y1, double x2, double y2, Stroke stroke) {
        line(new double[] {x1, x2}, new double[] {y1, y2}, stroke);
    }

    default void box(double x, double y, double width, double height, Colour colour) {
        fill(new double[] {x, x + width, x + width, x}, new double[] {y, y, y + height, y + height}, colour);
    }

    default void outline(double x, double y, double width, double height, Stroke stroke) {
        line(new double[] {x, x + width, x + width, x, x}, new double[] {y, y, y + height, y + height, y}, stroke);
    }
}
