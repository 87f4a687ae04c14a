package org.wafercal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.wafercal.workflow.Corrections;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "apply", description = "Corrects raw files, or folders of them, with a calibration.")
final class ApplyCommand extends Subcommand {
    @CommandLine.Parameters(index = "0", paramLabel = "CAL.wcal", description = "The calibration.")
    private Path calibration;

    @CommandLine.Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "RAW",
            description = "Touchstone files or folders.")
    private List<Path> raws;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The folder for the corrected files, which keep their names.")
    private Path output;

    @Option(names = "--port", paramLabel = "1|2", description = "The port on which one-port files were measured.")
    private @Nullable Integer port;

    @Override
    public void run() {
        if (port != null && port != 1 && port != 2) {
            throw wrongCall("--port is 1 or 2.");
        }
        Corrections.Result result =
                Corrections.apply(calibration, raws, output, port == null ? OptionalInt.empty() : OptionalInt.of(port));
        result.written().forEach(file -> print("Wrote " + file));
        tell("Note", result.notes());
    }
}
