package org.wafercal.ui.analysis;

import atlantafx.base.theme.Styles;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.plot.Plot;

/** Above a page's plots: what is shown, its plane and impedance, and its main figures. */
public final class Headline extends VBox {
    private final Label title = Controls.label("", Styles.TEXT_BOLD);
    private final Label context = Controls.label("", Styles.TEXT_MUTED);
    private final Label simulated = Controls.simulatedBadge();
    private final FlowPane figures = new FlowPane();

    private final List<? extends Plot> plots;

    /** The exports of these plots carry what it says. */
    public Headline(String id, List<? extends Plot> plots) {
        this.plots = plots;
        setId(id);
        getStyleClass().add("headline");
        figures.getStyleClass().add("figures");
        simulated.managedProperty().bind(simulated.visibleProperty());
        FlowPane first = new FlowPane(8, 2, title, simulated, context);
        getChildren().addAll(first, figures);
    }

    public void show(String subject, String planeAndImpedance, boolean isSimulated) {
        title.setText(subject);
        context.setText(planeAndImpedance);
        simulated.setVisible(isSimulated);
        plots.forEach(plot -> plot.setRemarks(List.of(subject + ". " + planeAndImpedance)));
    }

    public void showFigures(List<Node> shown) {
        figures.getChildren().setAll(shown);
    }

    /** A value over the words that say what it is. */
    public static Node figure(String id, String value, String caption, String... styles) {
        Label number = Controls.label(value, styles);
        number.getStyleClass().add("figure");
        VBox box = new VBox(number, Controls.label(caption, "caption"));
        box.setId(id);
        return box;
    }
}
