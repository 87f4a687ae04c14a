package org.wafercal.ui.calibration;

import atlantafx.base.theme.Styles;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Line;
import javafx.scene.shape.Polygon;
import javafx.scene.shape.Rectangle;
import javafx.scene.shape.Shape;
import javafx.scene.text.Text;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.chart.Caveats;
import org.wafercal.io.CalibrationFile;
import org.wafercal.ui.analysis.ResultText;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.plot.Plot;

/** The method, plane and impedance of a calibration, beside a drawing of the probes and the planes. */
public final class PlaneSummary extends HBox {
    private static final double WIDTH = 170;
    private static final double HEIGHT = 50;

    /** From the middle of the drawing to the farthest tip or plane. */
    private static final double REACH = 46;

    private final Pane drawing = new Pane();
    private final Label title = Controls.paragraph("", Styles.TEXT_BOLD);
    private final Label details = Controls.paragraph("");
    private final Label simulated = Controls.collapsing(Controls.simulatedBadge());

    public PlaneSummary() {
        super(12);
        details.setId("plane-summary");

        drawing.setMinSize(WIDTH, HEIGHT);
        drawing.setMaxSize(WIDTH, HEIGHT);
        getChildren().addAll(drawing, Controls.stretched(new VBox(2, Controls.row(title, simulated), details)));
        getStyleClass().add("plane-summary");
        setVisible(false);
    }

    /** Also states a substrate capacitance that the recipe removes. */
    public void show(CalibrationFile file, boolean isSimulated) {
        Calibration calibration = file.calibration();
        setVisible(true);
        simulated.setVisible(isSimulated);
        title.setText(calibration.method().title() + ", " + calibration.grid());
        details.setText(ResultText.planeAndImpedance(file));
        draw(calibration.plane().fromCentre(calibration.thruLength()), calibration.thruLength());
    }

    /** Makes the exports of the plots at or below a node name the method, the plane, the impedance and the findings. */
    static void caption(Node plots, CalibrationFile file) {
        List<String> words = List.of(file.calibration().method().title() + ". " + ResultText.planeAndImpedance(file));
        Caveats caveats = Caveats.of(file.calibration());
        for (Node node : plots.lookupAll(".plot-pane")) {
            ((Plot) node).setRemarks(words);
            ((Plot) node).setCaveats(caveats);
        }
    }

    /** The thru from the side. Each plane is a dashed line with its port's number. */
    private void draw(ReferencePlane.Shifted plane, double thruLength) {
        double farthest = Math.max(thruLength / 2, Math.max(Math.abs(plane.port1()), Math.abs(plane.port2())));
        double scale = farthest == 0 ? 0 : REACH / farthest;
        double centre = WIDTH / 2;
        double tip = scale * thruLength / 2;
        List<Node> shapes = drawing.getChildren();
        shapes.clear();
        shapes.add(filled(new Rectangle(4, 34, WIDTH - 8, 8), "-color-border-default"));
        shapes.add(filled(new Rectangle(centre - tip - 3, 31, 2 * tip + 6, 3), "-color-warning-3"));
        for (int side : new int[] {-1, 1}) {
            double x = centre + side * tip;
            double at = centre - side * scale * (side < 0 ? plane.port1() : plane.port2());
            Line line = new Line(at, 2, at, HEIGHT);
            line.setStyle("-fx-stroke: -color-accent-fg; -fx-stroke-dash-array: 3 4;");
            Text port = new Text(at + side * 7 - 3, 10, side < 0 ? "1" : "2");
            port.setStyle("-fx-fill: -color-accent-fg; -fx-font-size: 10px;");
            Shape probe = filled(new Polygon(x, 31, x + side * 36, 20, x + side * 30, 11), "-color-fg-muted");
            shapes.addAll(List.of(probe, line, port));
        }
    }

    private static Shape filled(Shape shape, String colour) {
        shape.setStyle("-fx-fill: " + colour + ";");
        return shape;
    }
}
