package org.wafercal.ui.instrument;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import javafx.application.Platform;
import org.wafercal.support.Failures;
import org.wafercal.ui.common.Background;

/**
 * Gives the analyser one job at a time. A cancelled job still has to put the analyser back, and may fail at that, so
 * its outcome is reported when it really ends rather than when Cancel is pressed.
 */
final class InstrumentJobs {
    private final Background background;
    private final Lock analyser = new ReentrantLock(true);
    private final Set<Runnable> cancellers = new HashSet<>();

    InstrumentJobs(Background background) {
        this.background = background;
    }

    /** Exactly one of the callbacks follows, on the JavaFX thread. Returns what cancels the job. */
    <T> Runnable run(
            String title, Background.Work<T> work, Consumer<T> done, Consumer<String> failed, Runnable cancelled) {
        AtomicBoolean claimed = new AtomicBoolean();
        Background.Work<Boolean> inTurn = progress -> {
            if (claimed.compareAndSet(false, true)) {
                Platform.runLater(outcome(() -> work.call(progress), done, failed, cancelled));
            }
            return true;
        };
        Runnable cancel = background.runWithProgress(title, inTurn, ended -> {}, failed, () -> {
            if (claimed.compareAndSet(false, true)) {
                cancelled.run();
            }
        });
        cancellers.add(cancel);
        return cancel;
    }

    void cancelAll() {
        List.copyOf(cancellers).forEach(Runnable::run);
        cancellers.clear();
    }

    /** Runs a last action, off the JavaFX thread, once the jobs before it have ended. */
    void afterwards(Runnable action) {
        ForkJoinPool.commonPool().execute(() -> {
            analyser.lock();
            try {
                action.run();
            } finally {
                analyser.unlock();
            }
        });
    }

    private <T> Runnable outcome(Callable<T> work, Consumer<T> done, Consumer<String> failed, Runnable cancelled) {
        analyser.lock();
        try {
            T result = work.call();
            return () -> done.accept(result);
        } catch (CancellationException e) {
            return cancelled;
        } catch (Exception e) {
            return () -> failed.accept(Failures.describe(e));
        } finally {
            analyser.unlock();
        }
    }
}
