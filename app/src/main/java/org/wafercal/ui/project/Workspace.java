package org.wafercal.ui.project;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.scene.Node;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import org.wafercal.InputException;
import org.wafercal.Product;
import org.wafercal.support.Failures;
import org.wafercal.ui.common.Page;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;

/** The tabs, each of which shows a {@link Page}. */
public final class Workspace {
    /** Longer titles are cut in the tab, so that one does not push out the others. */
    private static final int TITLE_LENGTH = 36;

    private final TabPane tabs = new TabPane();
    private final Services services;
    private final Map<String, Page.Loader> loaders;

    /** The loaders are found by the kind of page. */
    public Workspace(Services services, Map<String, Page.Loader> loaders) {
        this.services = services;
        this.loaders = loaders;
        tabs.setId("pages");
        tabs.setAccessibleText("Open pages");
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.ALL_TABS);
        tabs.setTabDragPolicy(TabPane.TabDragPolicy.REORDER);
        // A page's own tabs would take these keys, and go round within it for ever.
        tabs.addEventFilter(KeyEvent.KEY_PRESSED, event -> {
            int by = event.getCode() == KeyCode.PAGE_DOWN ? 1 : event.getCode() == KeyCode.PAGE_UP ? -1 : 0;
            if (event.isShortcutDown() && by != 0) {
                step(by);
                tabs.requestFocus();
                event.consume();
            }
        });
        tabs.getSelectionModel().selectedItemProperty().subscribe(tab -> {
            if (tab != null && tab.getContent() == null) {
                tab.setContent(page(tab).node());
            }
        });
    }

    /**
     * Takes the pages behind out of the scene until they are next in front. Call it before the theme changes: each chart's
     * axis then has the whole scene styled anew, so that the wait would grow with the square of the open pages.
     */
    public void putAsideHiddenPages() {
        tabs.getTabs().stream().filter(tab -> !tab.isSelected()).forEach(tab -> tab.setContent(null));
    }

    public Node node() {
        return tabs;
    }

    public BooleanBinding isEmpty() {
        return Bindings.isEmpty(tabs.getTabs());
    }

    public Optional<Page> current() {
        return Optional.ofNullable(tabs.getSelectionModel().getSelectedItem()).map(Workspace::page);
    }

    public void open(PageState state) {
        try {
            Page.Loader loader = loader(state);
            if (loader instanceof Page.Direct direct) {
                // At once, so that tabs open in the order in which they were asked for.
                show(direct.factory().open(state, services));
            } else {
                services.run("Opening", () -> loader.load(state, services), page -> show(page.get()));
            }
        } catch (InputException e) {
            services.dialogs().error(Failures.describe(e));
        }
    }

    /** Brings an open page of the same kind to the front if it passes the test, and else opens one. */
    public void reveal(PageState state, Predicate<PageState> isTheSame) {
        tabs.getTabs().stream()
                .filter(tab -> page(tab).state().kind().equals(state.kind())
                        && isTheSame.test(page(tab).state()))
                .findFirst()
                .ifPresentOrElse(tabs.getSelectionModel()::select, () -> open(state));
    }

    public void show(Page page) {
        Tab tab = new Tab("", page.node());
        tab.setUserData(page);
        tab.setOnCloseRequest(event -> {
            event.consume();
            close(tab);
        });
        retitle(tab);
        tabs.getTabs().add(tab);
        tabs.getSelectionModel().select(tab);
        tabs.requestFocus();
    }

    public void closeCurrent() {
        Optional.ofNullable(tabs.getSelectionModel().getSelectedItem()).ifPresent(this::close);
    }

    /** Without a question. */
    public void closeAll() {
        List.copyOf(tabs.getTabs()).forEach(this::remove);
    }

    /** Moves to a neighbouring tab, round the ends. */
    public void step(int by) {
        if (!tabs.getTabs().isEmpty()) {
            int next = tabs.getSelectionModel().getSelectedIndex() + by;
            tabs.getSelectionModel().select(Math.floorMod(next, tabs.getTabs().size()));
        }
    }

    /** Each under its title. */
    public List<Project.NamedPage> openPages() {
        return snapshot().pages();
    }

    ProjectSnapshot snapshot() {
        tabs.getTabs().forEach(Workspace::retitle);
        List<Project.NamedPage> open = pages().map(page -> new Project.NamedPage(page.title(), page.state()))
                .toList();
        return new ProjectSnapshot(
                services.project().now(), open, tabs.getSelectionModel().getSelectedIndex());
    }

    boolean hasUnsavedPage() {
        return pages().anyMatch(Page::isUnsaved);
    }

    /** Loads a snapshot's pages in the background, and returns what then puts it in place of the open project. */
    Runnable prepare(ProjectSnapshot snapshot) {
        List<Supplier<Page>> pages =
                snapshot.pages().stream().map(this::loadOrKeep).toList();
        return () -> {
            closeAll();
            services.project().history().reset(snapshot.contents());
            pages.forEach(page -> show(page.get()));
            tabs.getSelectionModel().select(Math.max(0, snapshot.selected()));
        };
    }

    /** One page that fails must neither keep the project shut nor be lost. */
    private Supplier<Page> loadOrKeep(Project.NamedPage stored) {
        Function<RuntimeException, Page> kept =
                e -> new UnopenedPage(stored.name(), stored.state(), Failures.describe(e));
        Supplier<Page> loaded =
                orElse(() -> loader(stored.state()).load(stored.state(), services), e -> () -> kept.apply(e));
        return () -> orElse(loaded, kept);
    }

    private static <T> T orElse(Supplier<T> work, Function<RuntimeException, T> failed) {
        try {
            return work.get();
        } catch (RuntimeException e) {
            return failed.apply(e);
        }
    }

    private Page.Loader loader(PageState state) {
        return Optional.ofNullable(loaders.get(state.kind()))
                .orElseThrow(() -> new InputException("WaferCal %s has no page of the kind \"%s\". Use a newer release."
                        .formatted(Product.version(), state.kind())));
    }

    private void close(Tab tab) {
        Page page = page(tab);
        boolean stored = services.project().now().comparisons().stream()
                .anyMatch(kept -> kept.state().equals(page.state()));
        if (!page.isUnsaved() || stored || services.dialogs().confirm(page.closingQuestion())) {
            remove(tab);
        }
    }

    private void remove(Tab tab) {
        Page page = page(tab);
        tabs.getTabs().remove(tab);
        // The tab pane's skin may hold a closed tab for a while.
        tab.setContent(null);
        tab.setUserData(null);
        page.dispose();
    }

    private Stream<Page> pages() {
        return tabs.getTabs().stream().map(Workspace::page);
    }

    private static void retitle(Tab tab) {
        String title = page(tab).title();
        String shown = title.length() <= TITLE_LENGTH
                ? title
                : title.substring(0, TITLE_LENGTH / 2) + "…" + title.substring(title.length() - TITLE_LENGTH / 2);
        if (!shown.equals(tab.getText())) {
            tab.setText(shown);
            tab.setTooltip(shown.equals(title) ? null : new Tooltip(title));
        }
    }

    private static Page page(Tab tab) {
        return (Page) tab.getUserData();
    }
}
