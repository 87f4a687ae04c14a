package org.wafercal.ui.plot;

import javafx.geometry.VPos;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.shape.StrokeLineCap;
import javafx.scene.shape.StrokeLineJoin;
import javafx.scene.text.Font;
import javafx.scene.text.TextAlignment;

/** Paints on a JavaFX canvas. */
record CanvasPainter(GraphicsContext graphics, double resolution) implements Painter {
    CanvasPainter {
        graphics.setFont(Font.font(FONT_SIZE));
        graphics.setTextBaseline(VPos.CENTER);
        graphics.setLineJoin(StrokeLineJoin.BEVEL);
        graphics.setLineCap(StrokeLineCap.BUTT);
    }

    @Override
    public void line(double[] x, double[] y, int count, Color colour, double width, boolean dashed) {
        graphics.setStroke(colour);
        graphics.setLineWidth(width);
        graphics.setLineDashes(dashed ? DASH : 0);
        if (count == 2) {
            graphics.strokeLine(x[0], y[0], x[1], y[1]);
        } else {
            graphics.strokePolyline(x, y, count);
        }
    }

    @Override
    public void fill(double[] x, double[] y, int count, Color colour) {
        graphics.setFill(colour);
        graphics.fillPolygon(x, y, count);
    }

    @Override
    public void box(double x, double y, double width, double height, Color colour) {
        graphics.setFill(colour);
        graphics.fillRect(x, y, width, height);
    }

    @Override
    public void dot(double x, double y, double radius, Color colour) {
        graphics.setFill(colour);
        graphics.fillOval(x - radius, y - radius, 2 * radius, 2 * radius);
    }

    @Override
    public void text(String text, double x, double y, Color colour, TextAlignment alignment) {
        graphics.setFill(colour);
        graphics.setTextAlign(alignment);
        graphics.fillText(text, x, y);
    }

    @Override
    public void upwardText(String text, double x, double y, Color colour) {
        graphics.save();
        graphics.translate(x, y);
        graphics.rotate(-90);
        text(text, 0, 0, colour, TextAlignment.CENTER);
        graphics.restore();
    }

    @Override
    public void within(double x, double y, double width, double height, Runnable drawing) {
        graphics.save();
        graphics.translate(x, y);
        graphics.beginPath();
        graphics.rect(0, 0, width, height);
        graphics.clip();
        drawing.run();
        graphics.restore();
    }
}
