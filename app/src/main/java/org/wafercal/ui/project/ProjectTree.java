package org.wafercal.ui.project;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.css.PseudoClass;
import javafx.scene.control.Control;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.Tooltip;
import javafx.scene.control.TreeCell;
import javafx.scene.control.TreeItem;
import javafx.scene.control.TreeView;
import org.jspecify.annotations.Nullable;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.Project;

/** The project's kits, measurements, calibrations, comparisons and notes. */
public final class ProjectTree {
    private final TreeItem<Entry> kits = heading("Kits");
    private final TreeItem<Entry> measurements = heading("Measurements");
    private final TreeItem<Entry> calibrations = heading("Calibrations");
    private final TreeItem<Entry> comparisons = heading("Comparisons");
    private final TreeView<Entry> view = new TreeView<>(heading("Project"));

    /** A row of the tree. */
    public sealed interface Entry {
        String name();
    }

    public record ItemEntry(Item<?> item, boolean bundled) implements Entry {
        @Override
        public String name() {
            return item.name();
        }
    }

    public record ComparisonEntry(Project.Comparison comparison) implements Entry {
        @Override
        public String name() {
            return comparison.name();
        }
    }

    public record NotesEntry(String name) implements Entry {}

    private record Heading(String name) implements Entry {}

    public ProjectTree(Project project) {
        view.getRoot()
                .getChildren()
                .addAll(List.of(
                        kits, measurements, calibrations, comparisons, new TreeItem<Entry>(new NotesEntry("Notes"))));
        view.setShowRoot(false);
        view.setId("project-tree");
        view.setAccessibleText("Project");
        view.getStyleClass().addAll(Styles.DENSE, "edge-to-edge");
        view.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
        view.setCellFactory(tree -> new Cell());
        project.contents().subscribe(this::show);
    }

    public Control view() {
        return view;
    }

    /** The selected rows, without headings. */
    public List<Entry> selected() {
        return view.getSelectionModel().getSelectedItems().stream()
                .filter(Objects::nonNull)
                .map(TreeItem::getValue)
                .filter(entry -> !(entry instanceof Heading))
                .toList();
    }

    public void onSelection(Runnable changed) {
        view.getSelectionModel().getSelectedItems().subscribe(changed);
    }

    private void show(Project.Contents contents) {
        fill(
                kits,
                Stream.concat(
                        Item.BUNDLED_KITS.stream().map(kit -> new ItemEntry(kit, true)),
                        entries(contents, ItemType.KIT)));
        fill(measurements, entries(contents, ItemType.MEASUREMENT));
        fill(calibrations, entries(contents, ItemType.CALIBRATION));
        fill(comparisons, contents.comparisons().stream().map(ComparisonEntry::new));
    }

    private void fill(TreeItem<Entry> heading, Stream<Entry> entries) {
        List<Entry> wanted = entries.toList();
        if (!wanted.equals(
                heading.getChildren().stream().map(TreeItem::getValue).toList())) {
            // A selection left in place would land on whatever moves into its rows.
            view.getSelectionModel().clearSelection();
            heading.getChildren().setAll(wanted.stream().map(TreeItem::new).toList());
        }
    }

    private static Stream<Entry> entries(Project.Contents contents, ItemType<?> type) {
        return contents.items().stream()
                .filter(item -> item.type().equals(type))
                .map(item -> new ItemEntry(item, false));
    }

    private static TreeItem<Entry> heading(String name) {
        TreeItem<Entry> item = new TreeItem<>(new Heading(name));
        item.setExpanded(true);
        return item;
    }

    private static final class Cell extends TreeCell<Entry> {
        private static final PseudoClass SECTION = PseudoClass.getPseudoClass("section");

        @Override
        protected void updateItem(@Nullable Entry entry, boolean empty) {
            super.updateItem(entry, empty);
            boolean simulated = entry instanceof ItemEntry listed && listed.item.isSimulated();
            boolean bundled = entry instanceof ItemEntry listed && listed.bundled;
            String described =
                    entry == null ? "" : entry.name() + (simulated ? " (simulated)" : bundled ? " (bundled)" : "");
            setText(simulated && entry != null ? entry.name() : described);
            setAccessibleText(described);
            setGraphic(simulated ? Controls.label("SIM", "simulated-mark") : null);
            setTooltip(entry instanceof ItemEntry || entry instanceof ComparisonEntry ? new Tooltip(described) : null);
            pseudoClassStateChanged(SECTION, entry instanceof Heading || entry instanceof NotesEntry);
        }
    }
}
