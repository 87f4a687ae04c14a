package org.wafercal.workflow.failure;

import java.util.function.Function;

/** The way to the program's log, of which the library knows nothing else. */
public final class UnexpectedFailures {
    private static volatile Function<Throwable, String> log = failure -> "";

    private UnexpectedFailures() {}

    /** The log keeps a failure, and returns a sentence that says where. */
    public static void sendTo(Function<Throwable, String> newLog) {
        log = newLog;
    }

    /** Logs a failure, and returns the user's message with the place of the log added. */
    public static String logged(Throwable failure, String message) {
        return (message + " " + log.apply(failure)).strip();
    }
}
