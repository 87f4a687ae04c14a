package org.wafercal.cli;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import org.wafercal.InputException;
import org.wafercal.instrument.Address;
import org.wafercal.instrument.Analyser;
import picocli.CommandLine.Option;

/** What the commands that drive an analyser share. */
abstract class AnalyserCommand extends Subcommand {
    /** A day, which is beyond any sweep. */
    private static final double MAX_SECONDS = 86_400;

    private static final long REPORT_MILLIS = 500;
    private static final String UNTRIED =
            "The drivers have not been tried on hardware. Check the first results against the analyser's own.";

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "How long to wait for each reply. Default: 10.")
    private double seconds = (double) Analyser.USUAL_TIMEOUT.toSeconds();

    /** Asks what is at the address. */
    Analyser analyser(String address) {
        if (!(seconds > 0 && seconds <= MAX_SECONDS)) {
            throw wrongCall("--timeout is a number of seconds above 0, up to a day.");
        }
        Analyser analyser = Analyser.at(parsed(address), Duration.ofMillis((long) Math.ceil(1000 * seconds)));
        if (!analyser.isVirtual()) {
            tell("Note", UNTRIED);
        }
        return analyser;
    }

    /** Runs a job so that Ctrl+C cancels it, and Java ends only once the analyser has been put back. */
    <T> T cancellably(Supplier<T> job) {
        Thread worker = Thread.currentThread();
        CountDownLatch ended = new CountDownLatch(1);
        Thread hook = new Thread(() -> cancel(worker, ended));
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            return job.get();
        } catch (CancellationException e) {
            throw new InputException("Cancelled. The analyser is as it was.", e);
        } finally {
            ended.countDown();
            try {
                Runtime.getRuntime().removeShutdownHook(hook);
            } catch (IllegalStateException shuttingDown) {
                // The hook is running, and ends by itself.
            }
        }
    }

    private Address parsed(String address) {
        try {
            return Address.parse(address);
        } catch (InputException e) {
            throw wrongCall(String.valueOf(e.getMessage()));
        }
    }

    private static void cancel(Thread worker, CountDownLatch ended) {
        worker.interrupt();
        try {
            ended.await();
            // The worker has yet to say how the job ended, and cannot end by itself once Java is shutting down.
            worker.join(REPORT_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
