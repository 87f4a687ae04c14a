package org.wafercal.ui.kit;

import atlantafx.base.theme.Styles;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.layout.Pane;
import javafx.scene.shape.Line;
import javafx.scene.shape.Polygon;
import javafx.scene.shape.Rectangle;
import javafx.scene.shape.Shape;
import org.wafercal.ui.common.Controls;

/** A drawing of a fixed size, made in units of a hundredth of its width and coloured by the stylesheet. */
final class Sketch extends Pane {
    private static final double TICK = 0.8;
    private static final double TEXT_HEIGHT = 18;

    private final double unit;

    Sketch(double width, double heightInUnits) {
        unit = width / 100;
        getStyleClass().add("sketch");
        setMinSize(width, heightInUnits * unit);
        setPrefSize(width, heightInUnits * unit);
        setMaxSize(width, heightInUnits * unit);
    }

    void box(String style, double left, double top, double right, double bottom) {
        add(style, new Rectangle(left * unit, top * unit, (right - left) * unit, (bottom - top) * unit));
    }

    /** A probe's finger, with its tip at (x, y), coming from the edge at {@code from}. */
    void finger(double from, double x, double y) {
        add("probe", new Polygon(from * unit, (y - 1.6) * unit, x * unit, y * unit, from * unit, (y + 1.6) * unit));
    }

    /** A horizontal dimension, with its words below it. */
    void dimension(double left, double right, double y, String words) {
        line(left, y, right, y);
        line(left, y - TICK, left, y + TICK);
        line(right, y - TICK, right, y + TICK);
        words((left + right) / 2, y + TICK + TEXT_HEIGHT / 2 / unit, words);
    }

    /** Centred on a point, and cut short at the drawing's edge. */
    void words(double x, double y, String words) {
        Label label = Controls.label(words, Styles.TEXT_SMALL);
        double half = Math.min(x, 100 - x);
        label.setAlignment(Pos.CENTER);
        label.setPrefSize(2 * half * unit, TEXT_HEIGHT);
        label.relocate((x - half) * unit, y * unit - TEXT_HEIGHT / 2);
        getChildren().add(label);
    }

    private void line(double x1, double y1, double x2, double y2) {
        add("dimension", new Line(x1 * unit, y1 * unit, x2 * unit, y2 * unit));
    }

    private void add(String style, Shape shape) {
        shape.getStyleClass().add(style);
        getChildren().add(shape);
    }
}
