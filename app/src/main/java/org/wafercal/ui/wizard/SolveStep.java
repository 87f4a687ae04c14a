package org.wafercal.ui.wizard;

import atlantafx.base.theme.Styles;
import java.util.List;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.wafercal.ui.calibration.CalibrationPlots;
import org.wafercal.ui.calibration.Findings;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Services;

/** Sets the plane, the impedance and the band, and shows the calibration that they give. */
final class SolveStep extends BorderPane {
    SolveStep(WizardModel model, Services services, Button save) {
        SettingsDraft settings = model.settings;
        ComboBox<SettingsDraft.Plane> plane =
                Controls.choice("plane", List.of(SettingsDraft.Plane.values()), option -> option.title);
        plane.valueProperty().bindBidirectional(settings.plane);
        VBox shifts = new VBox(
                4,
                Controls.row(
                        Controls.label("Port 1"),
                                Controls.stretched(Controls.field("shift-1", settings.shift1, "-50 µm", 5)),
                        Controls.label("Port 2"),
                                Controls.stretched(Controls.field("shift-2", settings.shift2, "-50 µm", 5))),
                Controls.label("Positive is toward the device.", Styles.TEXT_SMALL, Styles.TEXT_MUTED));
        ComboBox<SettingsDraft.Impedance> impedance =
                Controls.choice("impedance", List.of(SettingsDraft.Impedance.values()), option -> option.title);
        impedance.valueProperty().bindBidirectional(settings.impedance);
        Findings findings = new Findings(services);
        setLeft(Controls.sidePanel(
                300,
                Controls.heading("Reference plane"),
                Controls.stretched(plane),
                Controls.shownWhile(settings.plane.isEqualTo(SettingsDraft.Plane.SHIFTED), shifts),
                Controls.heading("Reference impedance"),
                Controls.stretched(impedance),
                Controls.shownWhile(
                        settings.impedance.isEqualTo(SettingsDraft.Impedance.STATED),
                        Controls.field("ohms", settings.ohms, "50 Ω", 6)),
                Controls.heading("Band"),
                Controls.row(
                        Controls.stretched(Controls.field("band-from", settings.from, "first point", 6)),
                        Controls.label("to"),
                        Controls.stretched(Controls.field("band-to", settings.to, "last point", 6))),
                Controls.heading("Result"),
                save,
                Controls.shownWhile(model.result.isNotNull(), findings)));

        CalibrationPlots plots = new CalibrationPlots();
        plots.visibleProperty().bind(model.result.isNotNull());
        Label problem = Controls.message("solve-problem", model.solveProblem, "note", "fail");
        problem.setMaxWidth(560);
        setCenter(new StackPane(plots, problem));
        model.result.subscribe(solved -> {
            if (solved != null) {
                plots.show(solved);
                findings.show(solved, model::inputs);
            }
        });
    }
}
