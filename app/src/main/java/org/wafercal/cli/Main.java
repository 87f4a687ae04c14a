package org.wafercal.cli;

import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import org.wafercal.support.Failures;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** Starts WaferCal. It must not extend Application, or Java would refuse to run it from the class path. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        // Otherwise picocli looks for Groovy and loads java.sql, and no option needs either.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.sql.*");
        // A locale with digits of its own would put them in messages, and in reports whose font lacks them.
        Locale.setDefault(Locale.Category.FORMAT, Locale.ROOT);
        System.exit(run(Terminal.of(System.out), Terminal.of(System.err), args));
    }

    /** Runs one command and returns its exit status: 0 on success, 1 for bad input, 2 for a wrong call. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        try {
            return commandLine(args)
                    .setOut(out)
                    .setErr(err)
                    .setExpandAtFiles(false)
                    // The built-in converter hides why a name is no path.
                    .registerConverter(Path.class, Path::of)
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

    /** Only the command that is called, if one is: modelling all the others takes longer than a short solve. */
    private static CommandLine commandLine(String... args) {
        Command all = WaferCalCommand.class.getAnnotation(Command.class);
        for (Class<?> command : all.subcommands()) {
            if (args.length > 0 && command.getAnnotation(Command.class).name().equals(args[0])) {
                CommandSpec root = CommandSpec.create()
                        .name(all.name())
                        .scopeType(all.scope())
                        .versionProvider(new WaferCalCommand.Version())
                        .mixinStandardHelpOptions(all.mixinStandardHelpOptions());
                root.usageMessage().sortOptions(all.sortOptions()).width(all.usageHelpWidth());
                return new CommandLine(root).addSubcommand(command);
            }
        }
        return new CommandLine(new WaferCalCommand());
    }

    private static int wrongCall(CommandLine.ParameterException wrong, PrintWriter err) {
        if (wrong.getCause() instanceof InvalidPathException) {
            return failed(wrong.getCause(), err);
        }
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
