package org.wafercal.ui;

import atlantafx.base.theme.Styles;
import javafx.geometry.Pos;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.wafercal.ui.common.Controls;

/** What an empty workbench shows: three ways to begin. */
final class StartPage extends VBox {
    StartPage(Runnable newCalibration, Runnable open, Runnable sample) {
        HBox starts = new HBox(
                20,
                start(
                        "start-new",
                        "New calibration",
                        "From a folder of raw files to a calibration and a corrected device.",
                        newCalibration),
                start("start-open", "Open", "A saved calibration, a recipe, a kit or a Touchstone file.", open),
                start(
                        "start-sample",
                        "Sample study",
                        "A GaAs kit on a simulated probe station, with every step filled in.",
                        sample));
        starts.setAlignment(Pos.CENTER);
        getChildren()
                .addAll(
                        Controls.label("WaferCal", Styles.TITLE_1),
                        Controls.label(
                                "Calibration of vector network analysers at the probe station", Styles.TEXT_MUTED),
                        starts);
        getStyleClass().add("start-page");
    }

    private static Button start(String id, String title, String explanation, Runnable action) {
        Button button = Controls.button(id, "", action, "start");
        VBox words = new VBox(
                10,
                Controls.label(title, Styles.TITLE_3, Styles.ACCENT),
                Controls.paragraph(explanation, Styles.TEXT_MUTED));
        button.setGraphic(words);
        button.setAccessibleText(title);
        return button;
    }
}
