package org.wafercal.ui;

import atlantafx.base.theme.PrimerLight;
import atlantafx.base.theme.Styles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import javafx.animation.PauseTransition;
import javafx.application.Application;
import javafx.beans.binding.Bindings;
import javafx.geometry.Rectangle2D;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.ToolBar;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import javafx.util.Duration;
import org.wafercal.Product;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.KitFormat;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.Kit;
import org.wafercal.support.SampleStudy;
import org.wafercal.support.TemporaryFolder;
import org.wafercal.ui.calibration.CalibrationPage;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Page;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.wizard.WizardModel;
import org.wafercal.ui.wizard.WizardView;
import org.wafercal.workflow.Kits;
import org.wafercal.workflow.SolveJob;

/** The frame: menu and toolbar, the tree of what is open, the tabs and the status bar. */
final class MainWindow {
    private final Stage stage;
    private final Services services;
    private final Pages pages = new Pages();
    private final TabPane tabs = new TabPane();
    private final ProjectTree tree = new ProjectTree(
            this::open, name -> addWizard("New calibration", model -> model.useKit(name, Kits.bundled(name))));
    private final Map<Tab, WizardModel> wizards = new HashMap<>();
    private final List<TemporaryFolder> samples = new CopyOnWriteArrayList<>();

    MainWindow(Stage stage, Dialogs dialogs) {
        this.stage = stage;
        this.services = new Services(new Background(), dialogs, tree::addCalibration, new Project(this::open));
        StartPage start = new StartPage(this::newCalibration, this::chooseFiles, this::openSample);
        start.visibleProperty().bind(Bindings.isEmpty(tabs.getTabs()));
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.ALL_TABS);

        BorderPane root = new BorderPane(
                new StackPane(tabs, start),
                new VBox(menus(), toolbar()),
                null,
                services.background().statusBar(),
                tree.view());

        Application.setUserAgentStylesheet(new PrimerLight().getUserAgentStylesheet());
        Scene scene = new Scene(root);
        services.serve(scene);
        fitToScreen();
        // Under some X11 window managers GTK reports its own default size just after showing, and JavaFX adopts it.
        PauseTransition settle = new PauseTransition(Duration.millis(250));
        settle.setOnFinished(event -> fitToScreen());
        stage.setOnShown(event -> settle.play());
        scene.getStylesheets()
                .add(Objects.requireNonNull(MainWindow.class.getResource("workbench.css"))
                        .toExternalForm());
        stage.setScene(scene);
        stage.setTitle("WaferCal");
        stage.setOnCloseRequest(event -> {
            if (!mayDiscard(wizards.values())) {
                event.consume();
            }
        });
    }

    /** Opens a calibration, recipe, kit, Touchstone file or folder of raw files. */
    void open(Path path) {
        Path file = path.toAbsolutePath();
        services.background()
                .run("Opening " + file.getFileName(), () -> read(file), Runnable::run, services.dialogs()::error);
    }

    void open(PageState state) {
        Page.Loader loader = pages.find(state.kind()).orElseThrow();
        services.background()
                .run(
                        "Opening",
                        () -> loader.load(state, services),
                        page -> show(page.get()),
                        services.dialogs()::error);
    }

    void show(Page page) {
        addTab(page.title(), page.node()).setOnClosed(event -> page.dispose());
    }

    Pages pages() {
        return pages;
    }

    Services services() {
        return services;
    }

    void openSample() {
        services.background()
                .run("Simulating the sample study", this::makeSample, Runnable::run, services.dialogs()::error);
    }

    /** Waits for saves, so it is not for the JavaFX thread. */
    void dispose() {
        services.background().finish();
        samples.forEach(TemporaryFolder::close);
        services.project().close();
    }

    private void fitToScreen() {
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        stage.setMinWidth(Math.min(1100, screen.getWidth()));
        stage.setMinHeight(Math.min(640, screen.getHeight()));
        stage.setWidth(Math.min(1500, screen.getWidth()));
        stage.setHeight(Math.min(940, screen.getHeight()));
        stage.centerOnScreen();
    }

    /** Reads in the background, and returns what then has to happen in the window. */
    private Runnable read(Path file) {
        String name = String.valueOf(file.getFileName());
        if (Files.isDirectory(file)) {
            return () -> addWizard(name, model -> model.useFolder(file));
        }
        if (Dialogs.Kind.CALIBRATION.matches(file)) {
            CalibrationFile calibration = CalibrationFile.read(file);
            return () -> {
                tree.addCalibration(file);
                addTab(name, new CalibrationPage(calibration, file, services));
            };
        }
        if (name.toLowerCase(Locale.ROOT).endsWith(".json")) {
            return readJson(file, name);
        }
        TouchstoneFile network = TouchstoneFile.read(file);
        return () -> {
            tree.addMeasurement(file);
            addTab(name, new NetworkPage(name, network));
        };
    }

    private Runnable readJson(Path file, String name) {
        byte[] content = InputFiles.read(file);
        if (KitFormat.isKit(content)) {
            Kit kit = KitFormat.parse(content, file.toString());
            return () -> {
                tree.addKit(file);
                addWizard("New calibration", model -> model.useKit(file.toString(), kit));
            };
        }
        SolveJob job = SolveJob.read(file);
        return () -> addWizard(name, model -> model.useRecipe(job, file.resolveSibling("")));
    }

    private Runnable makeSample() {
        TemporaryFolder sample = new TemporaryFolder();
        samples.add(sample);
        Path folder = sample.path();
        SampleStudy.simulation().writeTo(folder);
        SolveJob job = SolveJob.read(folder.resolve("multiline-trl.recipe.json"));
        return () -> addWizard("Sample study (simulated)", model -> {
            model.useRecipe(job, folder);
            model.useFolder(folder.resolve("raw"));
            model.verify().setDevice(folder.resolve("raw/series-capacitor.s2p"));
            model.verify().setReference(folder.resolve("truth/series-capacitor.s2p"));
        });
    }

    private void newCalibration() {
        addWizard("New calibration", model -> {});
    }

    private void chooseFiles() {
        services.dialogs().openFiles("Open", Dialogs.Kind.ANY).forEach(this::open);
    }

    private void addWizard(String title, Consumer<WizardModel> fill) {
        WizardModel model = new WizardModel(services);
        fill.accept(model);
        Tab tab = addTab(title, new WizardView(model, services));
        wizards.put(tab, model);
        tab.setOnCloseRequest(event -> {
            if (!mayDiscard(List.of(model))) {
                event.consume();
            }
        });
        tab.setOnClosed(event -> wizards.remove(tab));
    }

    private Tab addTab(String title, Node content) {
        Tab tab = new Tab(title, content);
        tabs.getTabs().add(tab);
        tabs.getSelectionModel().select(tab);
        return tab;
    }

    private boolean mayDiscard(Collection<WizardModel> models) {
        return models.stream().noneMatch(WizardModel::isUnsaved)
                || services.dialogs().confirm("A calibration has been solved but not saved. Close it anyway?");
    }

    private MenuBar menus() {
        Runnable quit = () -> stage.fireEvent(new WindowEvent(stage, WindowEvent.WINDOW_CLOSE_REQUEST));
        Menu file = new Menu(
                "_File",
                null,
                shortcut(Controls.menuItem("New calibration", this::newCalibration), "N"),
                shortcut(Controls.menuItem("Open…", this::chooseFiles), "O"),
                Controls.menuItem("Sample study", this::openSample),
                new SeparatorMenuItem(),
                shortcut(Controls.menuItem("Quit", quit), "Q"));
        Menu help = new Menu(
                "_Help",
                null,
                Controls.menuItem(
                        "About WaferCal",
                        () -> services.dialogs()
                                .inform("WaferCal " + Product.version()
                                        + "\nTRL, multiline TRL and LAR calibration of vector network analysers.")));
        Menu tools = new Menu("_Tools");
        pages.tools()
                .forEach(tool ->
                        tools.getItems().add(Controls.menuItem(tool.title(), () -> open(PageState.of(tool.kind())))));
        return new MenuBar(file, tools, help);
    }

    private static MenuItem shortcut(MenuItem item, String key) {
        item.setAccelerator(KeyCombination.keyCombination("Shortcut+" + key));
        return item;
    }

    private ToolBar toolbar() {
        return new ToolBar(
                Controls.button("toolbar-new", "New calibration", this::newCalibration, Styles.FLAT),
                Controls.button("toolbar-open", "Open…", this::chooseFiles, Styles.FLAT),
                Controls.button("toolbar-sample", "Sample study", this::openSample, Styles.FLAT));
    }
}
