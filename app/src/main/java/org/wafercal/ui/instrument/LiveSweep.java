package org.wafercal.ui.instrument;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.jspecify.annotations.Nullable;
import org.wafercal.instrument.Analyser;
import org.wafercal.network.Network;
import org.wafercal.ui.common.Background;

/** Sweeps again and again without saving, while it is switched on and the analyser has no other job. */
final class LiveSweep {
    /** Four pictures a second look live, and leave the window responsive. */
    private static final long PAUSE_MILLIS = 250;

    final BooleanProperty on = new SimpleBooleanProperty();
    final ObjectProperty<Optional<Network>> latest = new SimpleObjectProperty<>(Optional.empty());

    private final InstrumentSession session;
    private @Nullable Runnable cancel;
    /** Counts the runs, so that the end of one that was stopped does not switch off the next. */
    private int run;

    LiveSweep(InstrumentSession session) {
        this.session = session;
        on.subscribe((before, now) -> {
            rest();
            latest.set(Optional.empty());
            resume();
        });
    }

    /** Gives up the analyser, but stays switched on. */
    void rest() {
        run++;
        if (cancel != null) {
            cancel.run();
            cancel = null;
        }
    }

    void resume() {
        if (!on.get() || cancel != null || session.connection.get().isEmpty()) {
            return;
        }
        Analyser source = session.analyser();
        int thisRun = run;
        Background.Work<Boolean> work = progress -> {
            progress.report(0);
            source.read(Analyser.Data.RAW, sweep -> sweep, Integer.MAX_VALUE, sweep -> show(sweep.network(), thisRun));
            return true;
        };
        Runnable ended = () -> on.set(on.get() && run != thisRun);
        Consumer<String> failed = problem -> {
            ended.run();
            session.fail(problem);
        };
        cancel = session.jobs.run("Showing the live trace", work, last -> ended.run(), failed, ended);
    }

    /** Waits until the picture is drawn, so that a slow window is not flooded. */
    private void show(Network network, int fromRun) {
        CountDownLatch drawn = new CountDownLatch(1);
        Platform.runLater(() -> {
            drawn.countDown();
            if (run == fromRun) {
                latest.set(Optional.of(network));
            }
        });
        try {
            drawn.await();
            Thread.sleep(PAUSE_MILLIS);
        } catch (InterruptedException e) {
            throw new CancellationException("Cancelled.");
        }
    }
}
