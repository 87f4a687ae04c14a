package org.wafercal.ui.wizard;

import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import org.wafercal.kit.Standard;

/** A coplanar standard seen from above: a signal strip between two grounds. */
final class StandardDrawing extends Canvas {
    private static final double WIDTH = 52;
    private static final double HEIGHT = 26;
    private static final Color GOLD = Color.web("#d4a72c");
    private static final Color RESISTOR = Color.web("#424a53");

    StandardDrawing() {
        super(WIDTH, HEIGHT);
    }

    void draw(Standard.Type type) {
        GraphicsContext graphics = getGraphicsContext2D();
        graphics.setFill(Color.web("#eaeef2"));
        graphics.fillRect(0, 0, WIDTH, HEIGHT);
        double inset = type == Standard.Type.LINE ? 2 : 12;
        double length = WIDTH - 2 * inset;
        graphics.setFill(GOLD);
        graphics.fillRect(inset, 2, length, 6);
        graphics.fillRect(inset, 18, length, 6);
        boolean split = type == Standard.Type.SHORT || type == Standard.Type.OPEN || type == Standard.Type.MATCH;
        graphics.fillRect(inset, 11, split ? 10 : length, 4);
        graphics.fillRect(WIDTH - inset - 10, 11, 10, 4);
        graphics.setFill(type == Standard.Type.SHORT ? GOLD : RESISTOR);
        if (type == Standard.Type.SHORT || type == Standard.Type.MATCH) {
            graphics.fillRect(19, 8, 3, 10);
            graphics.fillRect(30, 8, 3, 10);
        } else if (type == Standard.Type.ATTENUATOR) {
            graphics.fillRect(18, 11, 16, 4);
            graphics.fillRect(24, 8, 4, 10);
        } else if (type == Standard.Type.RECIPROCAL) {
            graphics.fillRect(21, 9, 10, 8);
        }
    }
}
