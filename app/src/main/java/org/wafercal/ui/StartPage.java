package org.wafercal.ui;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import javafx.beans.binding.Bindings;
import javafx.collections.ObservableList;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.image.ImageView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.wafercal.ui.common.Controls;

/** What a workbench without tabs shows: three ways to begin, and the recent projects. */
final class StartPage extends VBox {
    /** As many as fit under the three starts on a screen 768 pixels high. */
    private static final int RECENT_SHOWN = 4;

    StartPage(Opener opener, ObservableList<Path> recent) {
        String calibrate = "From a folder of raw files to a corrected device. Or drop the folder here.";
        String open = "A project, a calibration, a recipe, a kit or measurements. Or drop them here.";
        String study = "Simulated GaAs and silicon wafers, with every step filled in.";
        HBox starts = new HBox(
                20,
                start("start-new", "New calibration", calibrate, opener::newCalibration),
                start("start-open", "Open", open, opener::chooseFiles),
                start("start-sample", "Sample study", study, opener::openSample));
        starts.setAlignment(Pos.CENTER);
        ImageView icon = new ImageView(Appearance.ICON);
        icon.setFitWidth(64);
        icon.setPreserveRatio(true);
        Label purpose =
                Controls.label("Calibration of vector network analysers at the probe station", Styles.TEXT_MUTED);
        HBox name = new HBox(16, icon, new VBox(2, Controls.label("WaferCal", Styles.TITLE_1), purpose));
        name.setAlignment(Pos.CENTER);
        VBox projects = Controls.withId("recent-projects", new VBox(2));
        Runnable list = () -> {
            projects.getChildren().setAll(Controls.heading("Recent projects"));
            recent.stream()
                    .limit(RECENT_SHOWN)
                    .forEach(file -> projects.getChildren().add(link(file, opener)));
        };
        recent.subscribe(list);
        list.run();
        getChildren().addAll(name, starts, Controls.shownWhile(Bindings.isNotEmpty(recent), projects));
        getStyleClass().add("start-page");
    }

    private static Node link(Path file, Opener opener) {
        Hyperlink link = new Hyperlink(String.valueOf(file.getFileName()));
        link.setMnemonicParsing(false);
        link.setMinWidth(USE_PREF_SIZE);
        link.setOnAction(event -> opener.open(List.of(file)));
        return Controls.row(link, Controls.label(String.valueOf(file.getParent()), Styles.TEXT_MUTED));
    }

    private static Button start(String id, String title, String explanation, Runnable action) {
        Button button = Controls.button(id, "", action, "start");
        Label heading = Controls.label(title, Styles.TITLE_3, Styles.ACCENT);
        button.setGraphic(new VBox(10, heading, Controls.paragraph(explanation, Styles.TEXT_MUTED)));
        button.setAccessibleText(title);
        button.setAccessibleHelp(explanation);
        return button;
    }
}
