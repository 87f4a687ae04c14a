package org.wafercal.ui.common;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import javafx.beans.binding.Bindings;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.concurrent.Task;
import javafx.concurrent.Worker;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.layout.HBox;
import org.jspecify.annotations.Nullable;
import org.wafercal.support.Failures;

/** Runs slow work off the JavaFX thread and shows it in the status bar. Its methods and callbacks are on that thread. */
public final class Background {
    private final ExecutorService executor = Executors.newFixedThreadPool(2, work -> {
        Thread thread = new Thread(work, "wafercal-background");
        thread.setDaemon(true);
        return thread;
    });
    private final ObservableList<Job> running = FXCollections.observableArrayList();
    private final StringProperty lastMessage = new SimpleStringProperty("Ready");

    private record Job(String title, boolean cancellable, Task<?> task) {}

    /** A series of jobs of which only the latest counts, so that an old result never replaces a newer one. */
    public final class Latest {
        private @Nullable Task<?> current;

        public <T> void run(String title, Callable<T> work, Consumer<T> done, Consumer<String> failed) {
            drop();
            Task<T> task = task(work, done, failed);
            current = task;
            start(new Job(title, true, task));
        }

        /** Forgets the job under way, without a callback. */
        public void drop() {
            if (current != null) {
                current.setOnSucceeded(null);
                current.setOnFailed(null);
                current.setOnCancelled(null);
                current.cancel();
                current = null;
            }
        }
    }

    public Latest latest() {
        return new Latest();
    }

    public <T> void run(String title, Callable<T> work, Consumer<T> done, Consumer<String> failed) {
        Task<T> task = task(work, done, failed);
        task.setOnCancelled(event -> lastMessage.set("Cancelled"));
        start(new Job(title, true, task));
    }

    /** A save cannot be cancelled, since the user could not know whether it had happened. */
    void save(Path target, Runnable write, Runnable done, Consumer<String> failed) {
        Consumer<Path> saved = path -> {
            lastMessage.set("Saved " + path);
            done.run();
        };
        start(new Job("Saving " + target, false, task(Executors.callable(write, target), saved, failed)));
    }

    /** Waits for the work under way. This one method is not for the JavaFX thread. */
    public void finish() {
        executor.shutdown();
        try {
            executor.awaitTermination(1, TimeUnit.MINUTES);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    public Node statusBar() {
        Label text = Controls.label("", Styles.TEXT_MUTED);
        text.setId("status");
        text.textProperty()
                .bind(Bindings.createStringBinding(
                        () -> running.isEmpty() ? lastMessage.get() : running.get(0).title + "…",
                        running,
                        lastMessage));
        ProgressBar progress = new ProgressBar();
        progress.visibleProperty().bind(Bindings.isNotEmpty(running));
        Button cancel = Controls.button("cancel", "Cancel", this::cancel, Styles.SMALL, Styles.FLAT);
        cancel.visibleProperty()
                .bind(Bindings.createBooleanBinding(() -> running.stream().anyMatch(Job::cancellable), running));
        HBox bar = Controls.row(text, Controls.spacer(), progress, cancel);
        bar.getStyleClass().add("status-bar");
        return bar;
    }

    private void cancel() {
        List.copyOf(running).stream().filter(Job::cancellable).forEach(job -> job.task.cancel());
    }

    private void start(Job job) {
        running.add(job);
        job.task.stateProperty().subscribe((before, now) -> {
            if (now != Worker.State.SCHEDULED && now != Worker.State.RUNNING) {
                running.remove(job);
            }
        });
        executor.execute(job.task);
    }

    private static <T> Task<T> task(Callable<T> work, Consumer<T> done, Consumer<String> failed) {
        Task<T> task = new Task<>() {
            @Override
            protected T call() throws Exception {
                return work.call();
            }
        };
        task.setOnSucceeded(event -> done.accept(task.getValue()));
        task.setOnFailed(event -> failed.accept(Failures.describe(task.getException())));
        task.setOnCancelled(event -> failed.accept("Cancelled. Change any setting to start again."));
        return task;
    }
}
