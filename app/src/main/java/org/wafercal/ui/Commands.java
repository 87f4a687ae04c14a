package org.wafercal.ui;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.beans.binding.Bindings;
import javafx.beans.property.BooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.ObservableList;
import javafx.geometry.Orientation;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckMenuItem;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.Separator;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.ToolBar;
import javafx.scene.input.KeyCombination;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import org.wafercal.Product;
import org.wafercal.support.Log;
import org.wafercal.ui.batch.BatchPage;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Help;
import org.wafercal.ui.common.History;
import org.wafercal.ui.common.Page;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Preferences;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.project.NotesPage;
import org.wafercal.ui.project.ProjectSession;
import org.wafercal.ui.project.ProjectTree;
import org.wafercal.ui.project.Workspace;
import org.wafercal.ui.report.ReportMenu;

/** The menus and the toolbar, with their shortcuts. */
record Commands(
        Stage stage,
        Services services,
        Workspace workspace,
        ProjectSession session,
        Opener opener,
        ProjectTree tree,
        Appearance appearance) {
    MenuBar menus(Pages pages, Preferences preferences, Log log) {
        ItemActions actions = new ItemActions(services, workspace, opener, tree);
        actions.serveTree();
        Menu project = new Menu("_Project");
        project.getItems().addAll(actions.menuItems());
        Runnable notes = () -> workspace.reveal(PageState.of(NotesPage.KIND), open -> true);
        project.getItems().addAll(new SeparatorMenuItem(), Controls.menuItem("Notes", notes));
        return new MenuBar(
                file(preferences.recent()),
                edit(),
                view(),
                project,
                opening("_Tools", pages.tools),
                new ReportMenu(services, preferences, session.title(), workspace::current, workspace::openPages),
                opening("_Learn", pages.training),
                help(log));
    }

    private Menu opening(String title, Map<String, String> pages) {
        Menu menu = new Menu(title);
        pages.forEach((kind, text) -> menu.getItems().add(Controls.menuItem(text, opener.page(kind))));
        return menu;
    }

    ToolBar toolbar() {
        History<?> history = services.project().history();
        Button undo = Icon.UNDO.button("toolbar-undo", "Undo", history::undo);
        Button redo = Icon.REDO.button("toolbar-redo", "Redo", history::redo);
        undo.disableProperty().bind(step(history::undoable).map(Optional::isEmpty));
        redo.disableProperty().bind(step(history::redoable).map(Optional::isEmpty));
        undo.getTooltip().textProperty().bind(stepTitle("Undo", history::undoable));
        redo.getTooltip().textProperty().bind(stepTitle("Redo", history::redoable));
        return new ToolBar(
                Icon.NEW.labelledButton("toolbar-new", "New calibration", opener::newCalibration),
                Icon.OPEN.labelledButton("toolbar-open", "Open…", opener::chooseFiles),
                Icon.SAVE.labelledButton("toolbar-save", "Save project", () -> session.save(() -> {})),
                new Separator(Orientation.VERTICAL),
                undo,
                redo,
                new Separator(Orientation.VERTICAL),
                Icon.BATCH.labelledButton("toolbar-batch", "Correct many files", opener.page(BatchPage.KIND)),
                Icon.SAMPLE.labelledButton("toolbar-sample", "Sample study", opener::openSample),
                Controls.spacer(),
                Icon.THEME.button(
                        "toolbar-theme", "Light or dark theme", () -> appearance.dark.set(!appearance.dark.get())),
                Help.button("workbench"));
    }

    private Menu file(ObservableList<Path> recent) {
        Menu recentMenu = new Menu("Recent projects");
        Function<Path, MenuItem> opening = file -> Controls.menuItem(file.toString(), () -> opener.open(List.of(file)));
        Runnable list =
                () -> recentMenu.getItems().setAll(recent.stream().map(opening).toList());
        recent.subscribe(list);
        list.run();
        recentMenu.disableProperty().bind(Bindings.isEmpty(recent));
        WindowEvent closing = new WindowEvent(stage, WindowEvent.WINDOW_CLOSE_REQUEST);
        return new Menu(
                "_File",
                null,
                Controls.menuItem("New calibration", "Shortcut+N", opener::newCalibration),
                Controls.menuItem("New project", "Shortcut+Shift+N", session::newProject),
                new SeparatorMenuItem(),
                Controls.menuItem("Open…", "Shortcut+O", opener::chooseFiles),
                Controls.menuItem("Open a folder of raw files…", "Shortcut+Shift+O", opener::chooseFolder),
                recentMenu,
                Controls.menuItem("Sample study", opener::openSample),
                new SeparatorMenuItem(),
                Controls.menuItem("Save project", "Shortcut+S", () -> session.save(() -> {})),
                Controls.menuItem("Save project as…", "Shortcut+Shift+S", () -> session.saveAs(() -> {})),
                new SeparatorMenuItem(),
                Controls.menuItem("Close tab", "Shortcut+W", workspace::closeCurrent),
                Controls.menuItem("Quit", "Shortcut+Q", () -> stage.fireEvent(closing.copyFor(stage, stage))));
    }

    private Menu edit() {
        History<?> history = services.project().history();
        MenuItem undo = stepItem("Undo", "Shortcut+Z", history::undoable, history::undo);
        return new Menu("_Edit", null, undo, stepItem("Redo", "Shortcut+Shift+Z", history::redoable, history::redo));
    }

    private Menu view() {
        return new Menu(
                "_View",
                null,
                check("Dark theme", "Shortcut+Shift+D", appearance.dark),
                check("Project tree", "Shortcut+B", appearance.treeShown),
                new SeparatorMenuItem(),
                Controls.menuItem("Next tab", "Shortcut+Page Down", () -> workspace.step(1)),
                Controls.menuItem("Previous tab", "Shortcut+Page Up", () -> workspace.step(-1)),
                Controls.menuItem("Go to the tree or the tabs", "F6", this::switchFocus));
    }

    private Menu help(Log log) {
        String about =
                "WaferCal " + Product.version() + "\nCalibration of vector network analysers at the probe station.";
        Runnable showLog =
                () -> services.run("Reading the log", log::text, text -> LogDialog.show(text, log, services));
        return new Menu(
                "_Help",
                null,
                Controls.menuItem("Help on this panel", "F1", this::helpHere),
                Controls.menuItem("Keyboard shortcuts", () -> Help.show("shortcuts", helpButton())),
                new SeparatorMenuItem(),
                Controls.menuItem("Show log", showLog),
                Controls.menuItem("About WaferCal", () -> services.dialogs().inform(about)));
    }

    private Button helpButton() {
        return (Button) stage.getScene().lookup("#help-workbench");
    }

    private void switchFocus() {
        if (tree.view().isFocusWithin()) {
            workspace.node().requestFocus();
        } else {
            appearance.treeShown.set(true);
            tree.view().requestFocus();
        }
    }

    /** The focus may still be on the toolbar or in a tab behind, while the user means the page in front. */
    private void helpHere() {
        Node focused = stage.getScene().getFocusOwner();
        workspace
                .current()
                .map(Page::node)
                .filter(page -> !tree.view().isFocusWithin())
                .flatMap(page -> Help.nearest(page.isFocusWithin() ? focused : page, page))
                .orElseGet(this::helpButton)
                .fire();
    }

    private MenuItem stepItem(String verb, String keys, Supplier<Optional<String>> next, Runnable action) {
        MenuItem item = Controls.menuItem(verb, keys, () -> {
            next.get().ifPresent(title -> services.background().say(verb + ": " + title));
            action.run();
        });
        item.textProperty().bind(stepTitle(verb, next));
        item.disableProperty().bind(step(next).map(Optional::isEmpty));
        return item;
    }

    private ObservableValue<String> stepTitle(String verb, Supplier<Optional<String>> next) {
        return step(next).map(title -> verb + title.map(words -> ": " + words).orElse(""));
    }

    private ObservableValue<Optional<String>> step(Supplier<Optional<String>> next) {
        return services.project().contents().map(contents -> next.get());
    }

    private static MenuItem check(String text, String keys, BooleanProperty state) {
        CheckMenuItem item = new CheckMenuItem(text);
        item.setAccelerator(KeyCombination.keyCombination(keys));
        item.selectedProperty().bindBidirectional(state);
        return item;
    }
}
