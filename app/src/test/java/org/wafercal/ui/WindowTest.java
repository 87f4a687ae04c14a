package org.wafercal.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Labeled;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.TreeView;
import javafx.stage.Stage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.wafercal.ui.common.Page;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.project.ProjectTree;
import org.wafercal.workflow.failure.UnexpectedFailures;

/** Drives the real window, headless. Any exception on the JavaFX thread fails the test. */
public abstract class WindowTest extends QuickRobot {
    protected final ScriptedDialogs dialogs = new ScriptedDialogs();
    private final List<Throwable> uncaught = new CopyOnWriteArrayList<>();
    private MainWindow window;
    private Stage stage;
    private Labeled status;

    @TempDir
    protected Path folder;

    @TempDir
    Path home;

    @Override
    public void start(Stage shared) {
        Thread.currentThread().setUncaughtExceptionHandler((thread, e) -> uncaught.add(e));
        showWindow();
    }

    @AfterEach
    void closeWithoutErrors() {
        interact(stage::hide);
        window.dispose();
        // The folder of the window's log is about to go.
        UnexpectedFailures.sendTo(failure -> "");
        assertThat(uncaught).isEmpty();
    }

    /** Stands in for the folder under the user's home. */
    protected Path userFolder() {
        return home;
    }

    /** Ends the window as a crash would, unless it has been closed, and starts another for the same user. */
    protected void restart() {
        interact(stage::hide);
        window.dispose();
        interact(() -> {
            showWindow();
            window.begin(List.of(), false);
        });
        awaitIdle();
    }

    /** Does now what the timer does every few seconds. */
    protected void autosave() {
        CompletableFuture<Boolean> written = new CompletableFuture<>();
        interact(() -> {
            window.session.autosave();
            services().background().quietly(() -> {}, () -> written.complete(true), reason -> written.complete(false));
        });
        assertThat(written.join()).isTrue();
    }

    /** Chooses an item of the menu bar by its text, as {@link #click} presses a button. */
    protected void menu(String text, Path... answers) {
        dialogs.answers.addAll(List.of(answers));
        MenuItem item = onFxThread(() -> lookup(".menu-bar").queryAs(MenuBar.class).getMenus().stream()
                .flatMap(menu -> menu.getItems().stream())
                .filter(each -> text.equals(each.getText()))
                .findFirst()
                .orElseThrow());
        assertThat(item.isDisable()).as(text + " is disabled").isFalse();
        interact(() -> {
            window.session.userActs();
            item.fire();
        });
        awaitIdle();
        assertThat(dialogs.answers).isEmpty();
    }

    /** The titles of the open pages. */
    protected List<String> tabs() {
        return onFxThread(() -> lookup("#pages").queryAs(TabPane.class).getTabs().stream()
                .map(Tab::getText)
                .toList());
    }

    /** The names in the project's tree. */
    protected List<String> rows() {
        return onFxThread(() -> {
            TreeView<ProjectTree.Entry> tree = lookup("#project-tree").query();
            return IntStream.range(0, tree.getExpandedItemCount())
                    .mapToObj(row -> tree.getTreeItem(row).getValue().name())
                    .toList();
        });
    }

    /** Selects these rows of the project's tree, and gives it the focus. */
    protected void select(String... names) {
        List<String> rows = rows();
        assertThat(rows).contains(names);
        interact(() -> {
            TreeView<ProjectTree.Entry> tree = lookup("#project-tree").query();
            tree.requestFocus();
            tree.getSelectionModel().clearSelection();
            Stream.of(names).forEach(name -> tree.getSelectionModel().select(rows.indexOf(name)));
        });
    }

    private void showWindow() {
        // TestFX shares its own stage, and with it that stage's size, between tests.
        stage = new Stage();
        window = new MainWindow(stage, home, preferences -> dialogs);
        stage.show();
        status = (Labeled) stage.getScene().lookup("#status");
    }

    protected Services services() {
        return window.services;
    }

    /** Registers a kind of page, if the window does not know it, and opens one from this state. */
    protected void open(PageState state, Page.Factory factory) {
        interact(() -> window.pages.loaders.putIfAbsent(state.kind(), new Page.Direct(factory)));
        open(state);
    }

    protected void open(PageState state) {
        interact(() -> services().project().open(state));
        awaitIdle();
    }

    /** Makes a page on the JavaFX thread and shows it in a tab. */
    protected <P extends Page> P show(Function<Services, P> make) {
        P page = onFxThread(() -> make.apply(services()));
        interact(() -> window.workspace.show(page));
        awaitIdle();
        return page;
    }

    protected Stage stage() {
        return stage;
    }

    protected void open(Path file) {
        interact(() -> window.opener.open(List.of(file)));
        awaitIdle();
    }

    /** Clicks, answers the dialog that opens with these paths, and waits for the work that follows. */
    protected void click(String query, Path... answers) {
        dialogs.answers.addAll(List.of(answers));
        clickOn(query);
        awaitIdle();
        assertThat(dialogs.answers).isEmpty();
    }

    protected void choose(String comboBox, String option) {
        clickOn(comboBox);
        interact(() -> {
            ComboBox<Object> box = lookup(comboBox).queryComboBox();
            List<String> names =
                    box.getItems().stream().map(box.getConverter()::toString).toList();
            lookup(".combo-box-popup .list-view").queryListView().scrollTo(names.indexOf(option));
        });
        clickOn(onFxThread(() -> lookup(".combo-box-popup .list-cell")
                .match(cell -> cell.isVisible() && option.equals(((Labeled) cell).getText()))
                .<Node>query()));
        awaitIdle();
    }

    protected void retype(String field, String text) {
        clickOn(field);
        interact(() -> lookup(field).queryTextInputControl().selectAll());
        write(text);
        awaitIdle();
    }

    /** All the text in the labels at or below a node. */
    protected String text(String query) {
        return onFxThread(() -> from(lookup(query).<Node>query()).lookup(".label").queryAllAs(Labeled.class).stream()
                .map(Labeled::getText)
                .collect(Collectors.joining("\n")));
    }

    protected boolean isDisabled(String query) {
        return onFxThread(() -> lookup(query).query().isDisabled());
    }

    /** Waits until no job runs, also none that the end of another has started. */
    protected void awaitIdle() {
        do {
            await("the end of the work in the status bar", () -> !isBusy());
            settle();
        } while (onFxThread(this::isBusy));
    }

    private boolean isBusy() {
        return status.getText().endsWith("…");
    }
}
