package org.wafercal.ui.plot;

import javafx.scene.paint.Color;
import javafx.scene.text.TextAlignment;

/** The few strokes that every plot is made of, in pixels, so that the screen and the exports show the same drawing. */
interface Painter {
    double FONT_SIZE = 11;
    double DASH = 5;

    double LINE_HEIGHT = 16;

    /** An estimate on the wide side, since an SVG's font is its reader's. */
    static double widthOf(String text) {
        return 0.6 * FONT_SIZE * text.length();
    }

    /** Detail finer than this need not be drawn. */
    double resolution();

    void line(double[] x, double[] y, int count, Color colour, double width, boolean dashed);

    void fill(double[] x, double[] y, int count, Color colour);

    void dot(double x, double y, double radius, Color colour);

    /** Centred on y. */
    void text(String text, double x, double y, Color colour, TextAlignment alignment);

    /** Centred on the point, and read from below. */
    void upwardText(String text, double x, double y, Color colour);

    /** Draws from the corner of a rectangle, and nothing outside it. */
    void within(double x, double y, double width, double height, Runnable drawing);

    default void rule(double x1, double y1, double x2, double y2, Color colour) {
        line(new double[] {x1, x2}, new double[] {y1, y2}, 2, colour, 1, false);
    }

    default void box(double x, double y, double width, double height, Color colour) {
        fill(new double[] {x, x + width, x + width, x}, new double[] {y, y, y + height, y + height}, 4, colour);
    }

    default void outline(double x, double y, double width, double height, Color colour) {
        line(
                new double[] {x, x + width, x + width, x, x},
                new double[] {y, y, y + height, y + height, y},
                5,
                colour,
                1,
                false);
    }
}
