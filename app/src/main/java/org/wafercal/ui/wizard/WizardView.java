package org.wafercal.ui.wizard;

import atlantafx.base.theme.Styles;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.wafercal.ui.calibration.VerifyView;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Services;

/** The steps down the left, the current one in the middle, and Back and Next below. */
public final class WizardView extends BorderPane {
    private final WizardModel model;
    private final Services services;
    private final Map<Step, Node> pages = new EnumMap<>(Step.class);
    private final Map<Step, Button> stepButtons = new EnumMap<>(Step.class);
    private final BorderPane content = new BorderPane();
    private final Label obstacle = Controls.paragraph("", Styles.WARNING);
    private final Button back = Controls.button("back", "Back", () -> move(-1));
    private final Button next = Controls.button("next", "Next", () -> move(1), Styles.ACCENT);

    public WizardView(WizardModel model, Services services) {
        this.model = model;
        this.services = services;
        VBox steps = new VBox();
        steps.getStyleClass().add("steps");
        for (Step step : Step.values()) {
            Button button = Controls.button(
                    "step-" + step.title.toLowerCase(Locale.ROOT), "", () -> model.step.set(step), "step");
            button.setGraphic(new VBox(
                    Controls.label((steps.getChildren().size() + 1) + "  " + step.title, Styles.TEXT_BOLD),
                    Controls.label(step.subtitle, Styles.TEXT_SMALL, Styles.TEXT_MUTED)));
            button.setAccessibleText(step.title);
            stepButtons.put(step, button);
            steps.getChildren().add(button);
        }
        obstacle.setId("obstacle");
        obstacle.setAlignment(Pos.CENTER_RIGHT);
        HBox footer = Controls.row(Controls.stretched(obstacle), back, next);
        footer.getStyleClass().add("footer");
        content.setBottom(footer);
        setLeft(steps);
        setCenter(content);
        Stream.<ObservableValue<?>>of(model.revision, model.result, model.solveProblem, model.step)
                .forEach(value -> value.subscribe(now -> refresh()));
    }

    private void move(int by) {
        List<Step> steps = List.of(Step.values());
        model.step.set(steps.get(steps.indexOf(model.step.get()) + by));
    }

    private void refresh() {
        Step current = model.step.get();
        content.setCenter(pages.computeIfAbsent(current, this::page));
        obstacle.setText(model.obstacle(current));
        back.setDisable(current == Step.KIT);
        next.setDisable(!obstacle.getText().isEmpty());
        next.setVisible(current != Step.VERIFY);
        boolean reachable = true;
        for (Map.Entry<Step, Button> each : stepButtons.entrySet()) {
            each.getValue().setDisable(!reachable && each.getKey().compareTo(current) > 0);
            each.getValue().pseudoClassStateChanged(PseudoClass.getPseudoClass("current"), each.getKey() == current);
            reachable &= model.obstacle(each.getKey()).isEmpty();
        }
    }

    private Node page(Step step) {
        return switch (step) {
            case KIT -> new KitStep(model, services);
            case ACQUIRE -> new AcquireStep(model, services);
            case SOLVE -> new SolveStep(model, services, saveButton());
            case VERIFY -> new VerifyView(model.verify(), services, saveButton());
        };
    }

    private Button saveButton() {
        Button save = Controls.button("save-calibration", "Save calibration…", model::saveCalibration);
        save.disableProperty().bind(model.result.isNull());
        return save;
    }
}
