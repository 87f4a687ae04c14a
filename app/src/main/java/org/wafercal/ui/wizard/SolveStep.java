package org.wafercal.ui.wizard;

import java.util.List;
import javafx.animation.PauseTransition;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import javafx.util.Duration;
import org.wafercal.io.CalibrationFile;
import org.wafercal.ui.calibration.Evidence;
import org.wafercal.ui.common.Changes;
import org.wafercal.ui.common.Controls;

/** The settings, beside the calibration that they give at once. */
final class SolveStep extends BorderPane {
    /** A quicker solve replaces the old curves without a flicker; a slower one greys them meanwhile. */
    private static final Duration STALE_AFTER = Duration.millis(250);

    private static final String NO_SWITCH_TERMS =
            "The switch terms are not applied: the files' headers say that they are already corrected.";

    private final WizardModel model;
    private final Evidence evidence;
    private final PauseTransition stale = new PauseTransition(STALE_AFTER);

    SolveStep(WizardModel model) {
        this.model = model;
        evidence = new Evidence(model.services);
        evidence.setVisible(false);
        stale.setOnFinished(event -> evidence.setDisable(true));
        Label problem = Controls.problem("solve-problem", model.solve.problem);
        problem.setMaxWidth(560);
        setLeft(new SettingsPanel(model).node());
        setCenter(new StackPane(evidence, problem));
        Changes.after(this::show, model.solve.result, model.solve.problem, model.step);
        show();
    }

    private void show() {
        CalibrationFile solved = model.solve.result.get();
        if (model.step.get() != Step.SOLVE || !model.solve.problem.get().isEmpty()) {
            stale.stop();
            evidence.setVisible(false);
        } else if (solved == null) {
            stale.play();
        } else {
            stale.stop();
            evidence.setDisable(false);
            evidence.setVisible(true);
            List<String> notes = model.solve.droppedSwitchTerms(solved) ? List.of(NO_SWITCH_TERMS) : List.of();
            evidence.show(solved, model.solve::inputs, notes);
        }
    }
}
