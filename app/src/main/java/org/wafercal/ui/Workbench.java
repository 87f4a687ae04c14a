package org.wafercal.ui;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Level;
import java.util.logging.Logger;
import javafx.application.Platform;
import javafx.stage.Stage;
import org.wafercal.InputException;
import org.wafercal.support.Failures;
import org.wafercal.support.Log;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.SystemDialogs;
import org.wafercal.workflow.failure.UnexpectedFailures;

/** Starts JavaFX and shows the main window. */
public final class Workbench {
    /** Held so that its level lasts. JavaFX warns about running from the class path, which works. */
    private static final Logger TOOLKIT_LOG = Logger.getLogger("javafx");

    private static final Set<String> REPORTED = ConcurrentHashMap.newKeySet();

    private Workbench() {}

    /** Starts JavaFX, or says in a few words why it cannot. */
    public static Optional<String> startToolkit() {
        boolean linux = System.getProperty("os.name", "").startsWith("Linux");
        if (linux && System.getenv().getOrDefault("DISPLAY", "").isEmpty()) {
            return Optional.of("there is no display");
        }
        TOOLKIT_LOG.setLevel(Level.SEVERE);
        // JavaFX prints its own stack traces before it gives up.
        PrintStream err = System.err;
        System.setErr(new PrintStream(OutputStream.nullOutputStream(), true, StandardCharsets.UTF_8));
        try {
            Platform.startup(() -> {});
            return Optional.empty();
        } catch (RuntimeException | LinkageError e) {
            boolean display = !linux || String.valueOf(e.getMessage()).contains("DISPLAY");
            // The cause is inferred, and the log shows whether rightly.
            String unused = UnexpectedFailures.logged(e, "");
            return Optional.of(display ? "the display cannot be reached" : "GTK 3 is missing; install libgtk-3-0");
        } finally {
            System.setErr(err);
        }
    }

    /** Returns once the window is closed and any save has finished. */
    public static void show(List<Path> files, boolean withSample) {
        CompletableFuture<MainWindow> closed = new CompletableFuture<>();
        Platform.runLater(() -> {
            try {
                Stage stage = new Stage();
                MainWindow window = new MainWindow(
                        stage, Log.userFolder().toPath(), preferences -> new SystemDialogs(stage, preferences));
                Thread.setDefaultUncaughtExceptionHandler((thread, e) -> report(e, window.services.dialogs()));
                stage.setOnHidden(event -> closed.complete(window));
                stage.show();
                window.begin(files, withSample);
            } catch (RuntimeException | LinkageError e) {
                closed.completeExceptionally(e);
            }
        });
        closed.join().dispose();
    }

    /** Once each, since a fault in a timer or in drawing would otherwise bury the window in messages. */
    static void report(Throwable failure, Dialogs dialogs) {
        String message = Failures.describe(failure);
        if (failure instanceof InputException || REPORTED.add(message)) {
            Platform.runLater(() -> dialogs.error(message));
        }
    }
}
