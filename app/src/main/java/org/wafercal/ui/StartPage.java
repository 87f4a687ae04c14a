package org.wafercal.ui;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.collections.ObservableList;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Hyperlink;
import javafx.scene.image.ImageView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.wafercal.ui.common.Controls;

/** What a workbench without tabs shows: three ways to begin, and the recent projects. */
final class StartPage extends VBox {
    /** As many as fit under the three starts on a screen 768 pixels high. */
    private static final int RECENT_SHOWN = 4;

    StartPage(Opener opener, ObservableList<Path> recent) {
        HBox starts = new HBox(
                20,
                start(
                        "start-new",
                        "New calibration",
                        "From a folder of raw files to a calibration and a corrected device.",
                        opener::newCalibration),
                start(
                        "start-open",
                        "Open",
                        "A project, a calibration, a recipe, a kit or measurements. Or drop them here.",
                        opener::chooseFiles),
                start(
                        "start-sample",
                        "Sample study",
                        "A GaAs kit on a simulated probe station, with every step filled in.",
                        opener::openSample));
        starts.setAlignment(Pos.CENTER);
        ImageView icon = new ImageView(Appearance.icon());
        icon.setFitWidth(64);
        icon.setPreserveRatio(true);
        HBox name = new HBox(
                16,
                icon,
                new VBox(
                        2,
                        Controls.label("WaferCal", Styles.TITLE_1),
                        Controls.label(
                                "Calibration of vector network analysers at the probe station", Styles.TEXT_MUTED)));
        name.setAlignment(Pos.CENTER);
        VBox projects = new VBox(2);
        projects.setId("recent-projects");
        Runnable list = () -> projects.getChildren()
                .setAll(Stream.concat(
                                Stream.<Node>of(Controls.heading("Recent projects")),
                                recent.stream().limit(RECENT_SHOWN).map(file -> link(file, opener)))
                        .toList());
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
        button.setGraphic(new VBox(
                10,
                Controls.label(title, Styles.TITLE_3, Styles.ACCENT),
                Controls.paragraph(explanation, Styles.TEXT_MUTED)));
        button.setAccessibleText(title);
        button.setAccessibleHelp(explanation);
        return button;
    }
}
