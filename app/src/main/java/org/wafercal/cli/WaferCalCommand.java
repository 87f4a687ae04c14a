package org.wafercal.cli;

import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.wafercal.Product;
import org.wafercal.support.Failures;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;

/** The bare command, and what all commands inherit. */
@Command(
        name = "wafercal",
        description =
                "Calibrates vector network analysers at the probe station. Without a command, it opens the workbench.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false,
        usageHelpWidth = 100,
        versionProvider = WaferCalCommand.Version.class,
        subcommands = {
            ProposeCommand.class,
            SolveCommand.class,
            ApplyCommand.class,
            DeembedCommand.class,
            DeriveCommand.class,
            ExportCommand.class,
            CompareCommand.class,
            CharacterizeCommand.class,
            CapacitanceCommand.class,
            LineCommand.class,
            SubstrateCommand.class,
            UncertaintyCommand.class,
            StationCommand.class,
            ReportCommand.class,
            VerifyCommand.class,
            ConvertCommand.class,
            SimulateCommand.class,
            DesignCommand.class,
            AcquireCommand.class,
            UploadCommand.class,
            VirtualVnaCommand.class,
            DemoCommand.class,
            OpenCommand.class
        })
final class WaferCalCommand extends Subcommand {
    /** Parses any call with picocli, and runs it. */
    static int execute(PrintWriter out, PrintWriter err, String... args) {
        // Otherwise picocli looks for Groovy and loads java.sql, and no option needs either.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.sql.*");
        return commandLine(args)
                .setOut(out)
                .setErr(err)
                .setExpandAtFiles(false)
                // The built-in converter hides why a name is no path.
                .registerConverter(Path.class, Path::of)
                .setParameterExceptionHandler((wrong, given) -> refuse(wrong, List.of(given), out, err))
                .setExecutionStrategy(parsed -> Objects.requireNonNullElseGet(
                        CommandLine.executeHelpRequest(parsed), () -> runLast(parsed.asCommandLineList(), out, err)))
                .execute(args);
    }

    private static int runLast(List<CommandLine> commands, PrintWriter out, PrintWriter err) {
        CommandLine last = commands.get(commands.size() - 1);
        try {
            return last.<Subcommand>getCommand().execute(name(last), out, err);
        } catch (WrongCall wrong) {
            throw new CommandLine.ParameterException(last, wrong.getMessage());
        }
    }

    /** Such as "design line". */
    private static String name(CommandLine command) {
        return command.getCommandSpec().qualifiedName().replaceFirst("^\\S+ ?", "");
    }

    /** Only the command that is called, if one is: modelling all the others takes longer than a short solve. */
    private static CommandLine commandLine(String... args) {
        Command all = WaferCalCommand.class.getAnnotation(Command.class);
        for (Class<?> command : all.subcommands()) {
            if (args.length > 0 && command.getAnnotation(Command.class).name().equals(args[0])) {
                CommandSpec root = CommandSpec.create()
                        .name(all.name())
                        .scopeType(all.scope())
                        .versionProvider(new Version())
                        .mixinStandardHelpOptions(all.mixinStandardHelpOptions());
                root.usageMessage().sortOptions(all.sortOptions()).width(all.usageHelpWidth());
                return new CommandLine(root).addSubcommand(command);
            }
        }
        return new CommandLine(new WaferCalCommand());
    }

    private static int refuse(
            CommandLine.ParameterException wrong, List<String> args, PrintWriter out, PrintWriter err) {
        int status = wrong.getCause() instanceof InvalidPathException ? 1 : 2;
        String error = wrong.getCause() instanceof InvalidPathException unusable
                ? Failures.describe(unusable)
                : String.valueOf(wrong.getMessage());
        err.println("Error: " + error);
        if (status == 2) {
            CommandLine.UnmatchedArgumentException.printSuggestions(wrong, err);
            err.println("See \"" + wrong.getCommandLine().getCommandSpec().qualifiedName() + " --help\".");
        }
        // The parser may have given up before it came to the option.
        if (args.contains(ResultCommand.JSON)) {
            out.println(new CommandRecord().toJson(name(wrong.getCommandLine()), status, Optional.of(error)));
        }
        return status;
    }

    @Override
    public void run() {
        OpenCommand.open(List.of());
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"WaferCal " + Product.version()};
        }
    }
}
