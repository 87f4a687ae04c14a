package org.wafercal.ui.batch;

import atlantafx.base.theme.Styles;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.binding.StringBinding;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.Separator;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import org.wafercal.io.CalibrationFile;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemChooser;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.Page;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;

/** Corrects many files with one calibration, or each new file in a folder. */
public final class BatchPage implements Page {
    public static final String KIND = "batch";

    private static final String CALIBRATION = "calibration";
    private static final String SOURCES = "sources";
    private static final String OUTPUT = "output";
    private static final String PORT = "port";
    private static final String UNCERTAINTY = "uncertainty";
    private static final List<OptionalInt> PORTS = List.of(OptionalInt.empty(), OptionalInt.of(1), OptionalInt.of(2));

    private final Services services;
    private final BatchModel model;
    private final BorderPane node;

    /** A corrected file that the user wants to see is given to the viewer. */
    public BatchPage(PageState state, Services services, Consumer<Path> viewer) {
        this.services = services;
        this.model = new BatchModel(services);
        model.calibration.set(state.item(CALIBRATION, ItemType.CALIBRATION));
        model.sources.setAll(paths(state.value(SOURCES, "")));
        model.output.set(paths(state.value(OUTPUT, "")).stream().findFirst());
        model.port.set(PORTS.stream()
                .filter(port -> stored(port).equals(state.value(PORT, "")))
                .findFirst()
                .orElse(OptionalInt.empty()));
        model.withUncertainty.set(Boolean.parseBoolean(state.value(UNCERTAINTY, "")));
        node = new BorderPane(new BatchResults(model, viewer));
        node.setLeft(Controls.sidePanel(310, Controls.heading("Correct many files", "batch"), settings(), actions()));
        Controls.acceptDrops(node, dropped -> {
            if (model.activity.get() == BatchModel.Activity.IDLE) {
                model.sources.setAll(dropped);
            }
        });
    }

    public static PageState with(Item<CalibrationFile> calibration) {
        return PageState.of(KIND).with(CALIBRATION, calibration);
    }

    @Override
    public String title() {
        return model.activity.get() == BatchModel.Activity.WATCHING ? "Watching a folder" : "Correct many files";
    }

    @Override
    public Node node() {
        return node;
    }

    /** A watch does not resume by itself: on another day or computer its folder may mean something else. */
    @Override
    public PageState state() {
        return PageState.of(KIND)
                .with(CALIBRATION, model.calibration.get())
                .with(SOURCES, model.sources.stream().map(Path::toString).collect(Collectors.joining("\n")))
                .with(OUTPUT, model.output.get().map(Path::toString).orElse(""))
                .with(PORT, stored(model.port.get()))
                .with(UNCERTAINTY, Boolean.toString(model.withUncertainty.get()));
    }

    @Override
    public boolean isUnsaved() {
        return model.activity.get() != BatchModel.Activity.IDLE;
    }

    @Override
    public String closingQuestion() {
        return "Closing this tab stops the correction of files. Close it?";
    }

    @Override
    public void dispose() {
        model.stop();
    }

    private Node settings() {
        Dialogs dialogs = services.dialogs();
        ItemChooser<CalibrationFile> calibration =
                new ItemChooser<>("batch-calibration", ItemType.CALIBRATION, services);
        calibration.chosen().bindBidirectional(model.calibration);
        ComboBox<OptionalInt> port = Controls.choice(
                "batch-port", PORTS, each -> each.isPresent() ? "Measured on port " + each.getAsInt() : "Skip them");
        port.valueProperty().bindBidirectional(model.port);
        Button folder = Controls.button(
                "batch-folder",
                "Folder…",
                () -> dialogs.openFolder("Choose the folder of raw files").ifPresent(model.sources::setAll));
        Button files = Controls.button("batch-files", "Files…", () -> {
            List<Path> chosen = dialogs.openFiles("Choose the raw files", Dialogs.Kind.MEASUREMENT);
            if (!chosen.isEmpty()) {
                model.sources.setAll(chosen);
            }
        });
        Button output = Controls.button(
                "batch-output",
                "Folder…",
                () -> dialogs.openFolder("Choose a folder for the corrected files")
                        .ifPresent(chosen -> model.output.set(Optional.of(chosen))));
        folder.setAccessibleText("Choose the folder of raw files");
        output.setAccessibleText("Choose a folder for the corrected files");
        CheckBox uncertainty = new CheckBox("With uncertainty (.csv and .sdatcv)");
        uncertainty.setId("batch-uncertainty");
        uncertainty.selectedProperty().bindBidirectional(model.withUncertainty);
        Label calibrationLabel = Controls.heading("Calibration");
        calibrationLabel.setLabelFor(calibration.getChildren().get(0));
        VBox settings = new VBox(
                8,
                calibrationLabel,
                calibration,
                Controls.heading("Raw files"),
                Controls.message(
                        "batch-sources",
                        Bindings.createStringBinding(this::describeSources, model.sources),
                        Styles.TEXT_MUTED),
                Controls.row(folder, files),
                Controls.labelled("One-port files", port),
                Controls.heading("Corrected files"),
                Controls.message(
                        "batch-target",
                        model.output.map(chosen ->
                                chosen.map(Path::toString).orElse("They keep their names, in another folder.")),
                        Styles.TEXT_MUTED),
                output,
                uncertainty);
        settings.disableProperty().bind(model.activity.isNotEqualTo(BatchModel.Activity.IDLE));
        return settings;
    }

    private Node actions() {
        StringBinding obstacle =
                Bindings.createStringBinding(model::obstacle, model.calibration, model.sources, model.output);
        BooleanBinding busy = model.activity.isNotEqualTo(BatchModel.Activity.IDLE);
        Button correct = Controls.button("batch-correct", "Correct all", model::correctAll, Styles.ACCENT);
        Button watch = Controls.button("batch-watch", "Watch folder", model::watch);
        Button stop = Controls.button("batch-stop", "Stop", model::stop);
        correct.disableProperty().bind(busy.or(obstacle.isNotEmpty()));
        watch.disableProperty().bind(correct.disableProperty());
        stop.disableProperty().bind(busy.not());
        return new VBox(
                8,
                new Separator(),
                Controls.row(correct, watch, stop),
                Controls.message("batch-obstacle", obstacle, Styles.WARNING));
    }

    private String describeSources() {
        return switch (model.sources.size()) {
            case 0 -> "Choose them, or drop them on this page.";
            case 1 -> model.sources.get(0).toString();
            default -> model.sources.get(0) + " and " + (model.sources.size() - 1) + " more";
        };
    }

    private static String stored(OptionalInt port) {
        return port.isPresent() ? Integer.toString(port.getAsInt()) : "";
    }

    /** Paths from another kind of computer are not absolute here, and would lead somewhere unintended. */
    private static List<Path> paths(String lines) {
        return lines.lines()
                .map(File::new)
                .filter(File::isAbsolute)
                .map(File::toPath)
                .toList();
    }
}
