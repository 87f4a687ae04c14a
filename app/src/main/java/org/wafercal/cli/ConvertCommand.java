package org.wafercal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.wafercal.math.Quantity;
import org.wafercal.workflow.NetworkFiles;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "convert", description = "Converts between Touchstone 1 (.s1p, .s2p) and 2 (.ts).")
final class ConvertCommand extends Subcommand {
    @CommandLine.Parameters(paramLabel = "IN", description = "A Touchstone file of S, Z, Y, H or G parameters.")
    private Path input;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "OUT",
            description = "The file to write; its extension chooses the version.")
    private Path output;

    @Option(names = "--impedance", paramLabel = "Z", description = "Renormalise to this real impedance, such as 50.")
    private @Nullable String impedance;

    @Override
    public void run() {
        OptionalDouble ohms = impedance == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(quantity("--impedance", impedance, Quantity.RESISTANCE));
        if (ohms.orElse(1) <= 0) {
            throw wrongCall("--impedance must be above 0 Ω.");
        }
        List<String> notes = NetworkFiles.convert(input, output, ohms);
        print("Wrote " + output);
        tell("Note", notes);
    }
}
