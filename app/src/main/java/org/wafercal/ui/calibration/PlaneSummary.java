package org.wafercal.ui.calibration;

import atlantafx.base.theme.Styles;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.scene.paint.Color;
import javafx.scene.text.Font;
import javafx.scene.text.TextAlignment;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.ui.common.Controls;

/** The method, plane and impedance of a calibration, beside a drawing of the probes and the planes. */
public final class PlaneSummary extends HBox {
    private static final double WIDTH = 190;
    private static final double HEIGHT = 50;

    private final Canvas drawing = new Canvas(WIDTH, HEIGHT);
    private final Label title = Controls.label("", Styles.TEXT_BOLD);
    private final Label details = Controls.paragraph("");
    private final Label simulated = Controls.simulatedBadge();

    public PlaneSummary() {
        super(14);
        details.setId("plane-summary");
        simulated.managedProperty().bind(simulated.visibleProperty());
        getChildren().addAll(drawing, Controls.stretched(new VBox(2, Controls.row(title, simulated), details)));
        getStyleClass().add("plane-summary");
        setVisible(false);
    }

    public void show(Calibration calibration, boolean isSimulated) {
        setVisible(true);
        simulated.setVisible(isSimulated);
        title.setText(calibration.method().title() + ", " + calibration.grid());
        details.setText("Plane: " + calibration.plane().describe() + ".  Impedance: "
                + calibration.describeImpedance().replace("ohm", "Ω") + ".");
        draw(calibration.plane().fromCentre(calibration.thruLength()), calibration.thruLength());
    }

    /** The thru from the side. Each plane is a dashed line with its port's number. */
    private void draw(ReferencePlane.Shifted plane, double thruLength) {
        GraphicsContext graphics = drawing.getGraphicsContext2D();
        graphics.clearRect(0, 0, WIDTH, HEIGHT);
        double reach = Math.max(thruLength / 2, Math.max(Math.abs(plane.port1()), Math.abs(plane.port2())));
        double scale = reach == 0 ? 0 : 55 / reach;
        double centre = WIDTH / 2;
        double tip = scale * thruLength / 2;
        graphics.setFill(Color.web("#d0d7de"));
        graphics.fillRect(10, 34, WIDTH - 20, 8);
        graphics.setFill(Color.web("#d4a72c"));
        graphics.fillRect(centre - tip - 3, 31, 2 * tip + 6, 3);
        graphics.setFont(Font.font(10));
        graphics.setTextAlign(TextAlignment.CENTER);
        for (int side : new int[] {-1, 1}) {
            double x = centre + side * tip;
            graphics.setFill(Color.web("#57606a"));
            graphics.fillPolygon(new double[] {x, x + side * 36, x + side * 30}, new double[] {31, 20, 11}, 3);
            double at = centre - side * scale * (side < 0 ? plane.port1() : plane.port2());
            graphics.setStroke(Color.web("#0072B2"));
            graphics.setLineDashes(3, 3);
            graphics.strokeLine(at, 2, at, HEIGHT);
            graphics.setFill(Color.web("#0072B2"));
            graphics.fillText(side < 0 ? "1" : "2", at + side * 7, 10);
        }
    }
}
