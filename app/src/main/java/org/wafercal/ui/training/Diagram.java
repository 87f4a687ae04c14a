package org.wafercal.ui.training;

import java.util.List;
import java.util.stream.Stream;
import javafx.geometry.Point2D;
import javafx.geometry.VPos;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.shape.Polygon;
import javafx.scene.shape.Polyline;
import javafx.scene.shape.Rectangle;
import javafx.scene.text.Text;
import org.wafercal.ui.common.Controls;

/**
 * Draws a figure from text, one shape a line, in pixels, with any words after a bar:
 *
 * <ul>
 *   <li>{@code box|substrate|resistor|metal|cpw x y width height}, where a cpw is a coplanar line seen from above
 *   <li>{@code wire|plane|arrow x1 y1 x2 y2 …}
 *   <li>{@code probe x y reach}, with its tip at x and y and its body to the right by the reach
 *   <li>{@code text x y}, centred there
 * </ul>
 */
final class Diagram {
    private Diagram() {}

    static Group of(String description) {
        Group figure = new Group();
        description.lines().forEach(line -> {
            String[] parts = line.split("\\|", 2);
            String[] words = parts[0].strip().split("\\s+", -1);
            double[] n =
                    Stream.of(words).skip(1).mapToDouble(Double::parseDouble).toArray();
            shapes(words[0], n).forEach(shape -> figure.getChildren().add(Controls.styled(shape, "drawn-" + words[0])));
            if (parts.length > 1) {
                figure.getChildren().add(words(parts[1], n));
            }
        });
        return figure;
    }

    private static List<Node> shapes(String kind, double[] n) {
        return switch (kind) {
            case "box", "substrate", "resistor", "metal" -> List.of(new Rectangle(n[0], n[1], n[2], n[3]));
            case "cpw" ->
                List.of(
                        new Rectangle(n[0], n[1], n[2], 0.26 * n[3]),
                        new Rectangle(n[0], n[1] + 0.41 * n[3], n[2], 0.18 * n[3]),
                        new Rectangle(n[0], n[1] + 0.74 * n[3], n[2], 0.26 * n[3]));
            case "wire", "plane" -> List.of(new Polyline(n));
            case "arrow" -> List.of(new Polyline(n), head(n));
            case "probe" -> List.of(probe(n[0], n[1], n[2]));
            case "text" -> List.of();
            default -> throw new IllegalArgumentException("No such shape: " + kind);
        };
    }

    private static Node head(double[] n) {
        Point2D tip = new Point2D(n[n.length - 2], n[n.length - 1]);
        Point2D tail = new Point2D(n[n.length - 4], n[n.length - 3]);
        Point2D back = tail.subtract(tip).normalize().multiply(6);
        Point2D side = new Point2D(back.getY(), -back.getX()).multiply(0.5);
        Point2D left = tip.add(back).add(side);
        Point2D right = tip.add(back).subtract(side);
        return new Polyline(left.getX(), left.getY(), tip.getX(), tip.getY(), right.getX(), right.getY());
    }

    /** Ground, signal and ground fingers on a body. */
    private static Node probe(double x, double y, double reach) {
        double root = x + 0.45 * reach;
        return new Polygon(
                x + reach, y - 6, root, y - 13, x, y - 9, root, y - 5, root, y - 3, x, y, root, y + 3, root, y + 5, x,
                y + 9, root, y + 13, x + reach, y + 6);
    }

    /** Centred on a point, or in a box. */
    private static Node words(String words, double[] n) {
        double x = n.length == 2 ? n[0] : n[0] + n[2] / 2;
        Text text = Controls.styled(new Text(words.strip()), "drawn-words");
        // The stylesheet sets the font only later.
        text.layoutXProperty().bind(text.layoutBoundsProperty().map(bounds -> x - bounds.getWidth() / 2));
        text.setTextOrigin(VPos.CENTER);
        text.setY(n.length == 2 ? n[1] : n[1] + n[3] / 2);
        return text;
    }
}
