package org.wafercal.ui.common;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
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
    private final ExecutorService executor = Executors.newFixedThreadPool(2, Background::daemon);
    // Long jobs have threads of their own, so that they hold up no solve. Saves keep their order.
    private final ExecutorService longJobs = Executors.newCachedThreadPool(Background::daemon);
    private final ExecutorService saves = Executors.newSingleThreadExecutor(Background::daemon);
    private final ObservableList<Job> running = FXCollections.observableArrayList();
    private final StringProperty lastMessage = new SimpleStringProperty("Ready");

    private final ObservableList<Job> standing = FXCollections.observableArrayList();

    private record Job(String title, boolean cancellable, Task<?> task) {}

    /** How a long job tells of its progress and learns of Cancel, from any thread. Cancel also interrupts it. */
    public interface Progress {
        /** Moves the status bar to a fraction from 0 to 1. */
        void report(double fraction);

        boolean isCancelled();
    }

    /** Long work, which should stop soon after it is cancelled. Its result is then dropped. */
    @FunctionalInterface
    public interface Work<T> {
        T call(Progress progress) throws Exception;
    }

    /** A series of jobs of which only the latest counts, so that an old result never replaces a newer one. */
    public final class Latest {
        private @Nullable Task<?> current;

        public <T> void run(String title, Callable<T> work, Consumer<T> done, Consumer<String> failed) {
            replace(title, task(progress -> work.call(), done, failed), executor);
        }

        /** As {@link #run}, with a progress bar. Cancel in the status bar calls {@code failed}. */
        public <T> void runWithProgress(String title, Work<T> work, Consumer<T> done, Consumer<String> failed) {
            replace(title, task(work, done, failed), longJobs);
        }

        private void replace(String title, Task<?> task, ExecutorService threads) {
            drop();
            current = task;
            start(new Job(title, true, task), threads);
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
        Task<T> task = task(progress -> work.call(), done, failed);
        task.setOnCancelled(event -> lastMessage.set("Cancelled"));
        start(new Job(title, true, task), executor);
    }

    /**
     * Runs a long job with a progress bar and Cancel. Exactly one of the three callbacks follows.
     *
     * @return cancels the job, for a page's own button or for when it closes
     */
    public <T> Runnable runWithProgress(
            String title, Work<T> work, Consumer<T> done, Consumer<String> failed, Runnable cancelled) {
        Task<T> task = task(work, done, failed);
        task.setOnCancelled(event -> {
            lastMessage.set("Cancelled");
            cancelled.run();
        });
        start(new Job(title, true, task), longJobs);
        return task::cancel;
    }

    /**
     * Runs work that goes on until it is interrupted, such as a watch. The status bar names it while nothing else runs.
     *
     * @return stops it
     */
    public Runnable keepRunning(String title, Runnable work, Consumer<String> failed, Runnable stopped) {
        Task<?> task = task(progress -> Executors.callable(work).call(), ignored -> stopped.run(), failed);
        task.setOnCancelled(event -> stopped.run());
        start(new Job(title, true, task), longJobs, standing);
        return task::cancel;
    }

    /** Writes something that the user has not asked for, unseen and in order with the saves. */
    public void quietly(Runnable write, Runnable done, Consumer<String> failed) {
        if (!saves.isShutdown()) {
            saves.execute(task(progress -> Executors.callable(write).call(), ignored -> done.run(), failed));
        }
    }

    /** Shows a few words in the status bar while no job runs. */
    public void say(String message) {
        lastMessage.set(message);
    }

    /** A save cannot be cancelled, since the user could not know whether it had happened. */
    public void save(Path target, Runnable write, Runnable done, Consumer<String> failed) {
        Consumer<Path> saved = path -> {
            lastMessage.set("Saved " + path);
            done.run();
        };
        start(
                new Job(
                        "Saving " + target,
                        false,
                        task(progress -> Executors.callable(write, target).call(), saved, failed)),
                saves);
    }

    /** Waits for the work under way. This one method is not for the JavaFX thread. */
    public void finish() {
        longJobs.shutdownNow();
        try {
            for (ExecutorService threads : List.of(saves, executor, longJobs)) {
                threads.shutdown();
                threads.awaitTermination(1, TimeUnit.MINUTES);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    public Node statusBar() {
        Label text = Controls.label("", Styles.TEXT_MUTED);
        text.setId("status");
        text.textProperty()
                .bind(Bindings.createStringBinding(
                        () -> shown().map(job -> job.title + (running.isEmpty() ? "" : "…"))
                                .orElse(lastMessage.get()),
                        running,
                        standing,
                        lastMessage));
        ProgressBar progress = new ProgressBar();
        progress.setAccessibleText("Progress");
        running.subscribe(() -> {
            progress.progressProperty().unbind();
            // An indeterminate bar keeps animating even while it is hidden.
            progress.setProgress(0);
            running.stream()
                    .findFirst()
                    .ifPresent(job -> progress.progressProperty().bind(job.task.progressProperty()));
        });
        progress.visibleProperty().bind(Bindings.isNotEmpty(running));
        Button cancel = Controls.button(
                "cancel", "Cancel", () -> shown().ifPresent(job -> job.task.cancel()), Styles.SMALL, Styles.FLAT);
        cancel.visibleProperty()
                .bind(Bindings.createBooleanBinding(
                        () -> shown().filter(Job::cancellable).isPresent(), running, standing));
        HBox bar = Controls.row(text, Controls.spacer(), progress, cancel);
        bar.getStyleClass().add("status-bar");
        return bar;
    }

    /** The job that the status bar names, which is the one that its Cancel stops. */
    private Optional<Job> shown() {
        return Stream.concat(running.stream(), standing.stream()).findFirst();
    }

    private void start(Job job, ExecutorService threads) {
        start(job, threads, running);
    }

    private static void start(Job job, ExecutorService threads, List<Job> list) {
        list.add(job);
        job.task.stateProperty().subscribe((before, now) -> {
            if (now != Worker.State.SCHEDULED && now != Worker.State.RUNNING) {
                list.remove(job);
            }
        });
        threads.execute(job.task);
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "wafercal-background");
        thread.setDaemon(true);
        return thread;
    }

    private static final class ReportingTask<T> extends Task<T> implements Progress {
        private final Work<T> work;
        private volatile String failure = "";

        ReportingTask(Work<T> work) {
            this.work = work;
        }

        @Override
        protected T call() throws Exception {
            try {
                return work.call(this);
            } catch (Exception | Error e) {
                // Here, since it may write the log. A job that was interrupted fails in many ways, and none is a fault.
                failure = isCancelled() ? "" : Failures.describe(e);
                throw e;
            }
        }

        @Override
        public void report(double fraction) {
            updateProgress(fraction, 1);
        }
    }

    private static <T> Task<T> task(Work<T> work, Consumer<T> done, Consumer<String> failed) {
        ReportingTask<T> task = new ReportingTask<>(work);
        task.setOnSucceeded(event -> done.accept(task.getValue()));
        task.setOnFailed(event -> failed.accept(task.failure));
        task.setOnCancelled(event -> failed.accept("Cancelled. Change any setting to start again."));
        return task;
    }
}
