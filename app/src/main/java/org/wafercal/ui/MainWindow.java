package org.wafercal.ui;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.scene.Scene;
import javafx.scene.input.DragEvent;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.input.ScrollEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import javafx.util.Duration;
import org.wafercal.support.Log;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Preferences;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.project.ProjectSession;
import org.wafercal.ui.project.ProjectTree;
import org.wafercal.ui.project.Recovery;
import org.wafercal.ui.project.Workspace;

/** The frame: menu and toolbar, the project's tree, the tabs and the status bar. */
final class MainWindow {
    /** Pages do not announce their changes, so the star in the title follows them at this pace. */
    private static final Duration REFRESH = Duration.seconds(1);

    /** The most work that a crash can cost. */
    private static final Duration AUTOSAVE = Duration.seconds(10);

    final Pages pages = new Pages();
    final Services services;
    final Workspace workspace;
    final ProjectSession session;
    final Opener opener;
    private final Recovery recovery;

    /** The preferences, the autosave and the log are kept in the given folder. */
    MainWindow(Stage stage, Path userFolder, Function<Preferences, Dialogs> makeDialogs) {
        Log log = new Log(userFolder.toFile());
        log.start();
        Background background = new Background();
        Preferences preferences = new Preferences(userFolder, background);
        services = new Services(
                background,
                makeDialogs.apply(preferences),
                this::listCalibration,
                new Project(this::open),
                key -> preferences.get(key, ""));
        workspace = new Workspace(services, pages.loaders);
        services.project().setOpenPages(workspace::openPages);
        session = new ProjectSession(workspace, services, preferences);
        recovery = new Recovery(session, services, preferences);
        opener = new Opener(services, workspace, session);
        ProjectTree tree = new ProjectTree(services.project());
        Appearance appearance = new Appearance(stage, preferences, workspace::putAsideHiddenPages);

        Commands commands = new Commands(stage, services, workspace, session, opener, tree, appearance);

        StartPage start = new StartPage(opener, preferences.recent());
        start.visibleProperty().bind(workspace.isEmpty());
        BorderPane root = new BorderPane(appearance.split(tree.view(), new StackPane(workspace.node(), start)));
        root.setTop(new VBox(commands.menus(pages, preferences, log), commands.toolbar()));
        root.setBottom(background.statusBar());
        Controls.acceptDrops(root, opener::open);
        Scene scene = new Scene(root);
        scene.getStylesheets().add("org/wafercal/ui/workbench.css");
        services.serve(scene);
        Stream.of(KeyEvent.KEY_PRESSED, MouseEvent.MOUSE_PRESSED, ScrollEvent.SCROLL, DragEvent.DRAG_DROPPED)
                .forEach(type -> scene.addEventFilter(type, event -> session.userActs()));

        stage.setScene(scene);
        stage.titleProperty().bind(session.title().concat(" – WaferCal"));
        stage.setOnCloseRequest(event -> {
            event.consume();
            session.afterAsking(() -> {
                session.dropAutosave();
                stage.hide();
            });
        });
        whileShown(stage, REFRESH, session::refresh);
        whileShown(stage, AUTOSAVE, session::autosave);
        stage.addEventHandler(WindowEvent.WINDOW_HIDDEN, event -> workspace.closeAll());
    }

    /** Offers to recover unsaved work, and then opens these files. */
    void begin(List<Path> files, boolean withSample) {
        recovery.offer(() -> {
            opener.open(files);
            if (withSample) {
                opener.openSample();
            }
        });
    }

    /** Waits for saves, so it is not for the JavaFX thread. */
    void dispose() {
        services.background().finish();
        session.release();
        services.project().close();
    }

    private void open(PageState state) {
        workspace.open(state);
    }

    private void listCalibration(Path file) {
        services.add(ItemType.CALIBRATION, file, item -> {});
    }

    private static void whileShown(Stage stage, Duration period, Runnable action) {
        Timeline timer = new Timeline(new KeyFrame(period, event -> action.run()));
        timer.setCycleCount(Animation.INDEFINITE);
        stage.addEventHandler(WindowEvent.WINDOW_SHOWN, event -> timer.play());
        stage.addEventHandler(WindowEvent.WINDOW_HIDDEN, event -> timer.stop());
    }
}
