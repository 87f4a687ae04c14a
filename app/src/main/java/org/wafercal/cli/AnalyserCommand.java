package org.wafercal.cli;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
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

    @Option(names = "--timeout", paramLabel = "SECONDS", description = "How long to wait for each reply. Default: 10.")
    private double seconds = (double) Analyser.USUAL_TIMEOUT.toSeconds();

    /** Asks what is at the address. */
    Analyser analyser(String address) {
        if (!(seconds > 0 && seconds <= MAX_SECONDS)) {
            throw wrongCall("--timeout is a number of seconds above 0, up to a day.");
        }
        Analyser analyser = Analyser.at(parsed(address), Duration.ofMillis((long) Math.ceil(1000 * seconds)));
        if (!analyser.isVirtual()) {
            tell(
                    "Note",
                    List.of(
                            "The drivers have not been tried on hardware. Check the first results against the analyser's own."));
        }
        return analyser;
    }

    /** Runs a job so that Ctrl+C cancels it, and Java ends only once the analyser has been put back. */
    <T> T cancellably(Supplier<T> job) {
        Thread worker = Thread.currentThread();
        CompletableFuture<Boolean> ended = new CompletableFuture<>();
        Thread hook = new Thread(() -> {
            worker.interrupt();
            ended.join();
            letReport(worker);
        });
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            return job.get();
        } catch (CancellationException e) {
            throw new InputException("Cancelled. The analyser is as it was.", e);
        } finally {
            ended.complete(true);
            forget(hook);
        }
    }

    private Address parsed(String address) {
        try {
            return Address.parse(address);
        } catch (InputException e) {
            throw wrongCall(String.valueOf(e.getMessage()));
        }
    }

    /** The worker has yet to say how the job ended, and cannot end by itself once Java is shutting down. */
    private static void letReport(Thread worker) {
        try {
            worker.join(REPORT_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void forget(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            // The hook is running, and ends by itself.
        }
    }
}
