package org.wafercal.ui.plot;

import javafx.geometry.VPos;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.paint.Paint;
import javafx.scene.shape.StrokeLineCap;
import javafx.scene.shape.StrokeLineJoin;
import javafx.scene.text.Font;
import javafx.scene.text.TextAlignment;
import org.jspecify.annotations.Nullable;
import org.wafercal.chart.paint.Colour;
import org.wafercal.chart.paint.Painter;

/** Paints on a JavaFX canvas. */
record CanvasPainter(GraphicsContext graphics, double resolution) implements Painter {
    CanvasPainter {
        graphics.setFont(Font.font(FONT_SIZE));
        graphics.setTextBaseline(VPos.CENTER);
        graphics.setLineJoin(StrokeLineJoin.BEVEL);
        graphics.setLineCap(StrokeLineCap.BUTT);
    }

    static Color toFx(Colour colour) {
        return Color.rgb(colour.rgb() >> 16, (colour.rgb() >> 8) & 0xff, colour.rgb() & 0xff, colour.opacity());
    }

    /** Grey stands in until the stylesheet is applied. */
    static Colour fromFx(@Nullable Paint paint) {
        Color colour = paint instanceof Color plain ? plain : Color.GRAY;
        return new Colour(Integer.parseInt(colour.toString().substring(2, 8), 16));
    }

    @Override
    public void line(double[] x, double[] y, Stroke stroke) {
        graphics.setStroke(toFx(stroke.colour()));
        graphics.setLineWidth(stroke.width());
        graphics.setLineDashes(stroke.dashed() ? DASH : 0);
        if (x.length == 2) {
            graphics.strokeLine(x[0], y[0], x[1], y[1]);
        } else {
            graphics.strokePolyline(x, y, x.length);
        }
    }

    @Override
    public void fill(double[] x, double[] y, Colour colour) {
        graphics.setFill(toFx(colour));
        graphics.fillPolygon(x, y, x.length);
    }

    @Override
    public void box(double x, double y, double width, double height, Colour colour) {
        graphics.setFill(toFx(colour));
        graphics.fillRect(x, y, width, height);
    }

    @Override
    public void dot(double x, double y, double radius, Colour colour) {
        graphics.setFill(toFx(colour));
        graphics.fillOval(x - radius, y - radius, 2 * radius, 2 * radius);
    }

    @Override
    public void text(String text, double x, double y, Colour colour, Anchor anchor) {
        graphics.setFill(toFx(colour));
        graphics.setTextAlign(anchor == Anchor.CENTRE ? TextAlignment.CENTER : TextAlignment.valueOf(anchor.name()));
        graphics.fillText(text, x, y);
    }

    @Override
    public void turned(double x, double y, Runnable drawing) {
        graphics.save();
        graphics.translate(x, y);
        graphics.rotate(-90);
        drawing.run();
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
