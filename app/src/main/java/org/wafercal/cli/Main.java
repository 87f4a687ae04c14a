package org.wafercal.cli;

import java.io.PrintWriter;
import org.wafercal.support.Failures;
import picocli.CommandLine;

/** Starts WaferCal. It must not extend Application, or Java would refuse to run it from the class path. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.exit(run(Terminal.of(System.out), Terminal.of(System.err), args));
    }

    /** Runs one command and returns its exit status: 0 on success, 1 for bad input, 2 for a wrong call. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        try {
            return new CommandLine(new WaferCalCommand())
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    .setParameterExceptionHandler((wrong, ignored) -> wrongCall(wrong, err))
                    .setExecutionExceptionHandler((failure, command, parsed) -> failed(failure, err))
                    .execute(args);
        } catch (OutOfMemoryError e) {
            return failed(e, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    private static int wrongCall(CommandLine.ParameterException wrong, PrintWriter err) {
        err.println("Error: " + wrong.getMessage());
        CommandLine.UnmatchedArgumentException.printSuggestions(wrong, err);
        err.println("See \"" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help\".");
        return 2;
    }

    private static int failed(Throwable failure, PrintWriter err) {
        err.println("Error: " + Failures.describe(failure));
        return 1;
    }
}
