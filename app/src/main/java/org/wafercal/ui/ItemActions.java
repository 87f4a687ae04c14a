package org.wafercal.ui;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.FileNames;
import org.wafercal.io.text.PortChoice;
import org.wafercal.ui.analysis.Suggestions;
import org.wafercal.ui.batch.BatchPage;
import org.wafercal.ui.calibration.Evidence;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.comparison.ComparisonPage;
import org.wafercal.ui.device.DevicePage;
import org.wafercal.ui.project.Duplicates;
import org.wafercal.ui.project.ProjectTree;
import org.wafercal.ui.project.ProjectTree.Entry;
import org.wafercal.ui.project.Workspace;
import org.wafercal.ui.uncertainty.UncertaintyPage;
import org.wafercal.workflow.RecipeExport;

/** What can be done with the rows that are selected in the project's tree. */
record ItemActions(Services services, Workspace workspace, Opener opener, ProjectTree tree) {
    /** Gives the tree its context menu and its keys. */
    void serveTree() {
        tree.view().setContextMenu(new ContextMenu(menuItems().toArray(MenuItem[]::new)));
        Controls.onActivation(tree.view(), this::open);
        // Only while the tree has the focus, so these are no accelerators of the window.
        tree.view().addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            if (event.getCode() == KeyCode.DELETE) {
                remove();
            } else if (event.getCode() == KeyCode.F2 && isOneOwn()) {
                rename();
            }
        });
    }

    /** A new set, for one menu. Each is enabled while it suits the selection. */
    List<MenuItem> menuItems() {
        BooleanSupplier oneCalibration =
                () -> tree.selected().size() == 1 && items(ItemType.CALIBRATION).size() == 1;
        Runnable plot = () -> workspace.open(MeasurementPage.of(items(ItemType.MEASUREMENT)));
        Runnable duplicate = () -> Duplicates.ask(calibration(), services, opener::show);
        Runnable uncertainties = () -> workspace.open(UncertaintyPage.with(calibration()));
        return List.of(
                item("Open", this::open, () -> !tree.selected().isEmpty()),
                item("Plot together", plot, () -> items(ItemType.MEASUREMENT).size() > 1),
                item(
                        DevicePage.OFFER,
                        () -> DevicePage.open(services, items()),
                        () -> !items(ItemType.MEASUREMENT).isEmpty()
                                || !items(ItemType.SWEEPS).isEmpty()),
                item("Compare", this::compare, () -> items(ItemType.CALIBRATION).size() > 1),
                new SeparatorMenuItem(),
                item("Reopen in the wizard", () -> workspace.open(Evidence.inWizard(calibration())), oneCalibration),
                item("Duplicate with a change…", duplicate, oneCalibration),
                item("Correct files with it", () -> workspace.open(BatchPage.with(calibration())), oneCalibration),
                item("Find uncertainties with it", uncertainties, oneCalibration),
                item("Export its recipe…", this::exportRecipe, oneCalibration),
                new SeparatorMenuItem(),
                item("Save a copy…", this::saveCopy, () -> tree.selected().size() == 1 && items().size() == 1),
                item("Rename…", this::rename, this::isOneOwn),
                item("Remove", this::remove, () -> !own().isEmpty()));
    }

    private MenuItem item(String text, Runnable action, BooleanSupplier suits) {
        MenuItem item = Controls.menuItem(text, action);
        item.setDisable(true);
        tree.onSelection(() -> item.setDisable(!suits.getAsBoolean()));
        return item;
    }

    private void open() {
        for (Entry entry : tree.selected()) {
            entry.item().ifPresent(opener::show);
            entry.page().ifPresent(state -> workspace.reveal(state, state::equals));
        }
    }

    /** A multiline TRL is the usual reference. Without one, the first of the selection serves. */
    private void compare() {
        List<Item<CalibrationFile>> chosen = items(ItemType.CALIBRATION);
        Item<CalibrationFile> reference = chosen.stream()
                .filter(item -> Suggestions.hasRedundantLines(item.value()))
                .findFirst()
                .orElse(chosen.get(0));
        List<Item<CalibrationFile>> tested =
                chosen.stream().filter(item -> !item.equals(reference)).toList();
        workspace.open(ComparisonPage.of("Against " + reference.stem(), reference, tested));
    }

    private void exportRecipe() {
        Item<CalibrationFile> item = calibration();
        List<Path> inputs = services.project().now().origins();
        services.save(
                "Export the recipe, with its kit and raw files",
                Dialogs.Kind.RECIPE,
                new FileNames().safe(item.stem() + ".recipe.json"),
                target -> RecipeExport.write(item.value(), target, inputs),
                target -> services.background()
                        .say("Exported. To repeat it: wafercal solve \"" + target + "\" -o calibration.wcal"));
    }

    private void saveCopy() {
        Item<?> item = items().get(0);
        // A sweep is saved with the whole file that it is picked from.
        String extension = PortChoice.of(item.file().name()).file().replaceFirst("(?s)^.*?(\\.[^.]*)?$", "$1");
        services.export(
                "Save a copy", item.type().files(), new FileNames().safe(item.stem() + extension), item.file()::bytes);
    }

    private void rename() {
        Entry entry = own().get(0);
        String name = services.dialogs()
                .askText("A new name for \"" + entry.name() + "\":", entry.name())
                .orElse(entry.name());
        if (name.equals(entry.name())) {
            return;
        }
        Project.Contents renamed = renamed(each -> Stream.of(each.equals(entry) ? name : each.name()));
        if (renamed.hasDistinctNames()) {
            services.project().history().change("Rename " + entry.name(), renamed);
        } else {
            services.dialogs().error("The name \"" + name + "\" is taken. Choose another.");
        }
    }

    /** It asks nothing, since it can be undone. */
    private void remove() {
        List<Entry> gone = own();
        if (!gone.isEmpty()) {
            String what = gone.size() == 1 ? gone.get(0).name() : gone.size() + " items";
            Project.Contents rest = renamed(each -> gone.contains(each) ? Stream.empty() : Stream.of(each.name()));
            services.project().history().change("Remove " + what, rest);
            services.background().say("Removed " + what + " from the project. Undo brings it back.");
        }
    }

    /** The project with a new name for each row, and without the rows that get none. */
    private Project.Contents renamed(Function<Entry, Stream<String>> name) {
        Project.Contents now = services.project().now();
        Stream<Item<?>> items = now.items().stream()
                .flatMap(item -> name.apply(Entry.of(item, true)).map(item::named));
        Stream<Project.NamedPage> comparisons = now.comparisons().stream()
                .flatMap(kept -> name.apply(Entry.of(kept)).map(title -> new Project.NamedPage(title, kept.state())));
        return now.withItems(items).withComparisons(comparisons);
    }

    /** The selected rows that the project can change. */
    private List<Entry> own() {
        return tree.selected().stream().filter(Entry::own).toList();
    }

    private boolean isOneOwn() {
        return tree.selected().size() == 1 && own().size() == 1;
    }

    private List<Item<?>> items() {
        return tree.selected().stream().flatMap(entry -> entry.item().stream()).toList();
    }

    private <T> List<Item<T>> items(ItemType<T> type) {
        return type.among(items());
    }

    private Item<CalibrationFile> calibration() {
        return items(ItemType.CALIBRATION).get(0);
    }
}
