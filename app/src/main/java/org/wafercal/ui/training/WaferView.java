package org.wafercal.ui.training;

import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.geometry.Bounds;
import javafx.geometry.Pos;
import javafx.scene.Group;
import javafx.scene.Node;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Circle;
import org.wafercal.ui.common.Controls;

/** The wafer from above. Each structure is a button with the id {@code site-<id>}, and the chosen one has the probes. */
final class WaferView extends StackPane {
    private static final double RADIUS = 195;
    private static final double PROBE_REACH = 18;

    /** How far, in pixels, lifted probes stand back from the pads, and landed ones overlap them. */
    private static final double TRAVEL = 4;

    private final StationModel model;
    private final TextCatalogue texts;

    WaferView(StationModel model, TextCatalogue texts) {
        this.model = model;
        this.texts = texts;

        VBox rows = new VBox(4);
        rows.setAlignment(Pos.CENTER);
        texts.verbatim("layout", Map.of()).lines().forEach(line -> {
            HBox row = new HBox(Stream.of(line.split(" ", -1)).map(this::site).toArray(Node[]::new));
            row.setAlignment(Pos.CENTER);
            rows.getChildren().add(row);
        });
        getChildren().addAll(Controls.styled(new Circle(RADIUS), "wafer"), rows);
    }

    private Node site(String id) {
        Group drawing = Diagram.of(texts.verbatim(id + ".drawing", Map.of()));
        Bounds pads = drawing.getLayoutBounds();
        drawing.getChildren().add(probe(id, pads.getMinX(), pads.getCenterY(), -1));
        drawing.getChildren().add(probe(id, pads.getMaxX(), pads.getCenterY(), 1));
        StackPane picture = new StackPane(drawing);
        picture.setMinSize(pads.getWidth() + 2 * (PROBE_REACH + TRAVEL), 28);

        ToggleButton button = Controls.withId("site-" + id, Controls.styled(new ToggleButton("", picture), "site"));
        Callable<String> title = () -> texts.get(id) + (model.readings.containsKey(id) ? " ✓" : "");
        button.textProperty().bind(Bindings.createStringBinding(title, model.readings));
        model.site.subscribe(chosen -> button.setSelected(chosen.equals(id)));
        button.setOnAction(event -> {
            model.moveTo(id);
            button.setSelected(true);
        });
        return button;
    }

    private Node probe(String id, double x, double y, int side) {
        Node probe = Diagram.of("probe " + x + " " + y + " " + side * PROBE_REACH);
        probe.visibleProperty().bind(model.site.isEqualTo(id));
        probe.translateXProperty().bind(model.landed.map(down -> side * (down ? -TRAVEL : TRAVEL)));
        probe.opacityProperty().bind(model.landed.map(down -> down ? 1 : 0.45));
        return probe;
    }
}
