package org.wafercal.cli;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.wafercal.InputException;
import org.wafercal.instrument.Address;
import org.wafercal.instrument.Analyser;
import picocli.CommandLine.Option;

/** What the commands that drive an analyser share. */
abstract class AnalyserCommand extends ResultCommand {
    /** A day, which is beyond any sweep. */
    private static final double MAX_SECONDS = 86_400;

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
        results().put("analyser", analyser.identity()).put("virtual", analyser.isVirtual());
        if (!analyser.isVirtual()) {
            tell("Note", UNTRIED);
        }
        return analyser;
    }

    /** Runs a job so that Ctrl+C cancels it, and Java ends only once the analyser has been put back. */
    <T> T cancellably(Supplier<T> job) {
        try {
            return CtrlC.interrupts(job);
        } catch (CancellationException e) {
            throw new InputException("Cancelled. The analyser is as it was.", e);
        }
    }

    private Address parsed(String address) {
        try {
            return Address.parse(address);
        } catch (InputException e) {
            throw wrongCall(String.valueOf(e.getMessage()));
        }
    }
}
