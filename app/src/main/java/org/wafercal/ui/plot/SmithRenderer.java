package org.wafercal.ui.plot;

import io.fair_acc.chartfx.renderer.spi.AbstractRendererXY;
import io.fair_acc.chartfx.ui.css.DataSetNode;
import io.fair_acc.dataset.DataSet;
import java.util.List;
import java.util.stream.IntStream;
import javafx.geometry.VPos;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import javafx.scene.shape.ArcType;
import javafx.scene.shape.StrokeLineJoin;
import javafx.scene.text.Font;
import javafx.scene.text.TextAlignment;
import org.wafercal.math.Complex;
import org.wafercal.math.Quantity;
import org.wafercal.network.PseudoWaves;

/** Draws reflections on a labelled impedance grid. It keeps its own 1:1 scale, and makes room for |Γ| above 1. */
final class SmithRenderer extends AbstractRendererXY<SmithRenderer> {
    private static final List<Double> GRID = List.of(0.2, 0.5, 1.0, 2.0, 5.0);
    private static final Color LINES = Color.web("#d0d7de");
    private static final Color WORDS = Color.web("#57606a");
    private static final double LABEL_ROOM = 30;

    /** Beyond this a wild point would shrink the chart to nothing. */
    private static final double MAX_REACH = 3;

    private double centreX;
    private double centreY;
    private double radius;

    @Override
    public void render() {
        GraphicsContext graphics = getChart().getCanvas().getGraphicsContext2D();
        centreX = graphics.getCanvas().getWidth() / 2;
        centreY = graphics.getCanvas().getHeight() / 2;
        double reach = getDatasets().stream()
                .flatMapToDouble(data -> IntStream.range(0, data.getDataCount())
                        .mapToDouble(i -> Math.hypot(data.get(DataSet.DIM_X, i), data.get(DataSet.DIM_Y, i))))
                .filter(magnitude -> magnitude < MAX_REACH)
                .reduce(1, Math::max);
        radius = Math.max(1, Math.min(centreX, centreY) - LABEL_ROOM) / reach;
        graphics.save();
        drawGrid(graphics);
        drawLabels(graphics);
        super.render();
        graphics.restore();
    }

    @Override
    protected void render(GraphicsContext graphics, DataSet data, DataSetNode style) {
        graphics.setStroke(style.getLineColor());
        graphics.setFill(style.getLineColor());
        graphics.setLineWidth(style.getLineWidth());
        graphics.setLineDashes(style.getLineDashes());
        graphics.setLineJoin(StrokeLineJoin.ROUND);
        graphics.beginPath();
        boolean penDown = false;
        boolean started = false;
        for (int i = 0; i < data.getDataCount(); i++) {
            double x = centreX + radius * data.get(DataSet.DIM_X, i);
            double y = centreY - radius * data.get(DataSet.DIM_Y, i);
            boolean drawn = Double.isFinite(x + y);
            if (drawn && penDown) {
                graphics.lineTo(x, y);
            } else if (drawn) {
                graphics.moveTo(x, y);
            }
            // A dot marks the lowest frequency, and keeps a trace that hardly moves visible.
            if (drawn && !started) {
                graphics.fillOval(x - 3, y - 3, 6, 6);
                started = true;
            }
            penDown = drawn;
        }
        graphics.stroke();
    }

    @Override
    protected SmithRenderer getThis() {
        return this;
    }

    private void drawGrid(GraphicsContext graphics) {
        graphics.setLineWidth(1);
        graphics.setStroke(LINES);
        graphics.strokeLine(centreX - radius, centreY, centreX + radius, centreY);
        for (double value : GRID) {
            double diameter = 2 * radius / (1 + value);
            graphics.strokeOval(centreX + radius - diameter, centreY - diameter / 2, diameter, diameter);
            // The circle of reactance x has radius 1/x, and lies inside the chart over an angle of 2·atan x.
            double arc = radius / value;
            double degrees = Math.toDegrees(2 * Math.atan(value));
            graphics.strokeArc(
                    centreX + radius - arc, centreY - 2 * arc, 2 * arc, 2 * arc, 270, -degrees, ArcType.OPEN);
            graphics.strokeArc(centreX + radius - arc, centreY, 2 * arc, 2 * arc, 90, degrees, ArcType.OPEN);
        }
        graphics.setStroke(WORDS);
        graphics.strokeOval(centreX - radius, centreY - radius, 2 * radius, 2 * radius);
    }

    private void drawLabels(GraphicsContext graphics) {
        graphics.setFill(WORDS);
        graphics.setFont(Font.font(10));
        graphics.setTextAlign(TextAlignment.CENTER);
        graphics.setTextBaseline(VPos.CENTER);
        graphics.fillText("0", centreX - radius - 9, centreY);
        graphics.fillText("∞", centreX + radius + 9, centreY);
        for (double value : GRID) {
            String number = Quantity.NUMBER.format(value);
            graphics.fillText(number, centreX + radius * (value - 1) / (value + 1), centreY - 7);
            Complex rim = PseudoWaves.reflection(Complex.imaginary(value), Complex.ONE)
                    .times(radius + 15);
            graphics.fillText("j" + number, centreX + rim.re(), centreY - rim.im());
            graphics.fillText("−j" + number, centreX + rim.re(), centreY + rim.im());
        }
    }
}
