package org.wafercal.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import javafx.scene.control.Labeled;
import javafx.stage.Stage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;

/** For a view model: the JavaFX thread and the services, but no window. */
public abstract class ModelTest extends QuickRobot {
    protected final ScriptedDialogs dialogs = new ScriptedDialogs();
    protected final Services services = new Services(new Background(), dialogs, saved -> {}, new Project(state -> {}));
    private final List<Throwable> uncaught = new CopyOnWriteArrayList<>();
    private Labeled status;

    @TempDir
    protected Path folder;

    @Override
    public void start(Stage unused) {
        Thread.currentThread().setUncaughtExceptionHandler((thread, e) -> uncaught.add(e));
        status = (Labeled) services.background().statusBar().lookup("#status");
    }

    @AfterEach
    void finishWithoutErrors() {
        services.background().finish();
        services.project().close();
        assertThat(uncaught).isEmpty();
    }

    /** Runs on the JavaFX thread, and waits for the work that follows. */
    protected <T> T make(Callable<T> step) {
        T made = onFxThread(step);
        await("the background", () -> !status.getText().endsWith("…"));
        return made;
    }

    protected void act(Runnable step) {
        make(Executors.callable(step));
    }

    /** Lists a file in the project. */
    protected <T> Item<T> add(ItemType<T> type, Path file) {
        Item<T> item = type.read(file);
        return make(() -> services.project().add(item));
    }
}
