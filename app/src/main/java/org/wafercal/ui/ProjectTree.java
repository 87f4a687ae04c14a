package org.wafercal.ui;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import javafx.scene.Node;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;
import javafx.scene.input.KeyCode;
import org.wafercal.workflow.Kits;

/** The kits, measurements and calibrations at hand. A double click or Enter opens one. */
final class ProjectTree {
    private final TreeItem<Entry> kits = heading("Kits");
    private final TreeItem<Entry> measurements = heading("Measurements");
    private final TreeItem<Entry> calibrations = heading("Calibrations");
    private final TreeView<Entry> view = new TreeView<>(heading("Project"));
    private final Set<Path> listed = new HashSet<>();
    private final Consumer<Path> open;

    private record Entry(String label, Runnable open) {
        @Override
        public String toString() {
            return label;
        }
    }

    ProjectTree(Consumer<Path> open, Consumer<String> useBundledKit) {
        this.open = open;
        Kits.bundledNames()
                .forEach(name ->
                        kits.getChildren().add(new TreeItem<>(new Entry(name, () -> useBundledKit.accept(name)))));
        view.getRoot().getChildren().addAll(List.of(kits, measurements, calibrations));
        view.setShowRoot(false);
        view.setId("project-tree");
        view.getStyleClass().addAll(Styles.DENSE, "edge-to-edge");
        view.setOnMouseClicked(event -> {
            if (event.getClickCount() == 2) {
                openSelected();
            }
        });
        view.setOnKeyPressed(event -> {
            if (event.getCode() == KeyCode.ENTER) {
                openSelected();
            }
        });
    }

    Node view() {
        return view;
    }

    void addKit(Path file) {
        add(kits, file);
    }

    void addMeasurement(Path file) {
        add(measurements, file);
    }

    void addCalibration(Path file) {
        add(calibrations, file);
    }

    private void add(TreeItem<Entry> heading, Path file) {
        if (listed.add(file)) {
            heading.getChildren()
                    .add(new TreeItem<>(new Entry(String.valueOf(file.getFileName()), () -> open.accept(file))));
        }
    }

    private void openSelected() {
        TreeItem<Entry> selected = view.getSelectionModel().getSelectedItem();
        if (selected != null) {
            selected.getValue().open().run();
        }
    }

    private static TreeItem<Entry> heading(String label) {
        TreeItem<Entry> item = new TreeItem<>(new Entry(label, () -> {}));
        item.setExpanded(true);
        return item;
    }
}
