package org.wafercal.ui.common;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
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
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import org.jspecify.annotations.Nullable;
import org.wafercal.io.output.FileChanges;
import org.wafercal.support.Failures;

/** Runs slow work off the JavaFX thread and shows it in the status bar. Its methods and callbacks are on that thread. */
public final class Background {
    /** The failure that a cancelled job reports. */
    public static final String CANCELLED = "Cancelled. Change any setting to start again.";

    private final ExecutorService executor = Executors.newFixedThreadPool(2, Background::daemon);
    // Long jobs have threads of their own, so that they hold up no solve. Saves keep their order.
    private final ExecutorService longJobs = Executors.newCachedThreadPool(Background::daemon);
    private final ExecutorService saves = Executors.newSingleThreadExecutor(Background::daemon);
    private final ObservableList<Job<?>> running = FXCollections.observableArrayList();
    private final ObservableList<Job<?>> standing = FXCollections.observableArrayList();
    private final StringProperty lastMessage = new SimpleStringProperty("Ready");

    /** How a long job tells of its progress and learns of Cancel, from any thread. Cancel also interrupts it. */
    public interface Progress {
        /** Moves the status bar to a fraction from 0 to 1. */
        void report(double fraction);

        boolean isCancelled();

        /** For work on a shared pool, which no interrupt reaches: it reports, or stops the work by throwing. */
        default void reportUnlessCancelled(double fraction) {
            if (isCancelled()) {
                throw new CancellationException();
            }
            report(fraction);
        }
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
            replace(new Job<>(title, progress -> work.call(), done, failed), executor);
        }

        /** As {@link #run}, with a progress bar. Cancel in the status bar calls {@code failed}. */
        public <T> void runWithProgress(String title, Work<T> work, Consumer<T> done, Consumer<String> failed) {
            replace(new Job<>(title, work, done, failed), longJobs);
        }

        private void replace(Job<?> job, ExecutorService threads) {
            drop();
            current = job;
            job.start(threads, running);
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
        Job<T> job = new Job<>(title, progress -> work.call(), done, failed);
        job.setOnCancelled(event -> say("Cancelled"));
        job.start(executor, running);
    }

    /**
     * Runs a long job with a progress bar and Cancel. Exactly one of the three callbacks follows.
     *
     * @return cancels the job, for a page's own button or for when it closes
     */
    public <T> Runnable runWithProgress(
            String title, Work<T> work, Consumer<T> done, Consumer<String> failed, Runnable cancelled) {
        Job<T> job = new Job<>(title, work, done, failed);
        job.setOnCancelled(event -> {
            say("Cancelled");
            cancelled.run();
        });
        job.start(longJobs, running);
        return job::cancel;
    }

    /**
     * Runs work that goes on until it is interrupted, such as a watch. The status bar names it while nothing else runs.
     *
     * @return stops it
     */
    public Runnable keepRunning(String title, Runnable work, Consumer<String> failed, Runnable stopped) {
        Job<?> job = Job.of(title, work, stopped, failed);
        job.setOnCancelled(event -> stopped.run());
        job.start(longJobs, standing);
        return job::cancel;
    }

    /** Writes something that the user has not asked for, unseen and in order with the saves. */
    public void quietly(Runnable write, Runnable done, Consumer<String> failed) {
        if (!saves.isShutdown()) {
            saves.execute(Job.of("", write, done, failed));
        }
    }

    /** Shows a few words in the status bar while no job runs. */
    public void say(String message) {
        lastMessage.set(message);
    }

    /** A save cannot be cancelled, since the user could not know whether it had happened. */
    public void save(Path target, Runnable write, Runnable done, Consumer<String> failed) {
        List<String> notes = new ArrayList<>();
        Runnable saved = () -> {
            say(String.join(" ", "Saved " + target + (notes.isEmpty() ? "" : "."), String.join(" ", notes))
                    .strip());
            done.run();
        };
        Job<?> job = Job.of("Saving " + target, () -> notes.addAll(FileChanges.notesOf(write)), saved, failed);
        job.cancellable = false;
        job.start(saves, running);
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
        Callable<String> status = () ->
                shown().map(job -> job.title + (running.isEmpty() ? "" : "…")).orElse(lastMessage.get());
        Label text = Controls.label("status", Bindings.createStringBinding(status, running, standing, lastMessage));
        ProgressBar progress = new ProgressBar();
        progress.setAccessibleText("Progress");
        running.subscribe(() -> {
            progress.progressProperty().unbind();
            // An indeterminate bar keeps animating even while it is hidden.
            progress.setProgress(0);
            if (!running.isEmpty()) {
                progress.progressProperty().bind(running.get(0).progressProperty());
            }
        });
        progress.visibleProperty().bind(Bindings.isNotEmpty(running));
        Button cancel =
                Controls.button("cancel", "Cancel", () -> shown().ifPresent(Job::cancel), Styles.SMALL, Styles.FLAT);
        Callable<Boolean> cancellable =
                () -> shown().filter(job -> job.cancellable).isPresent();
        cancel.visibleProperty().bind(Bindings.createBooleanBinding(cancellable, running, standing));
        text.getStyleClass().add(Styles.TEXT_MUTED);
        return Controls.styled(Controls.row(text, Controls.spacer(), progress, cancel), "status-bar");
    }

    /** The job that the status bar names, which is the one that its Cancel stops. */
    private Optional<Job<?>> shown() {
        return Stream.concat(running.stream(), standing.stream()).findFirst();
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "wafercal-background");
        thread.setDaemon(true);
        return thread;
    }

    private static final class Job<T> extends Task<T> implements Progress {
        final String title;
        boolean cancellable = true;
        private final Work<T> work;
        private volatile String failure = "";

        Job(String title, Work<T> work, Consumer<T> done, Consumer<String> failed) {
            this.title = title;
            this.work = work;
            setOnSucceeded(event -> done.accept(getValue()));
            setOnFailed(event -> failed.accept(failure));
            setOnCancelled(event -> failed.accept(CANCELLED));
        }

        static Job<?> of(String title, Runnable work, Runnable done, Consumer<String> failed) {
            return new Job<>(title, progress -> Executors.callable(work).call(), ignored -> done.run(), failed);
        }

        /** It stays in the list until it ends. */
        void start(ExecutorService threads, List<Job<?>> list) {
            list.add(this);
            stateProperty().subscribe((before, now) -> {
                if (now != State.SCHEDULED && now != State.RUNNING) {
                    list.remove(this);
                }
            });
            threads.execute(this);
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
}
