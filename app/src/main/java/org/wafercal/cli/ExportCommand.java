package org.wafercal.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.OutputFiles;
import org.wafercal.io.Table;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "export", description = "Writes a table of a calibration as CSV.")
final class ExportCommand extends Subcommand {
    @CommandLine.Parameters(paramLabel = "CAL.wcal", description = "The calibration.")
    private Path calibration;

    @Option(
            names = "--what",
            required = true,
            paramLabel = "TABLE",
            description = "error-terms, propagation, impedance, quality or standards.")
    private String what;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE",
            description = "The table to write.")
    private Path output;

    @Override
    public void run() {
        Table table = Arrays.stream(Table.values())
                .filter(candidate -> candidate.id().equals(what))
                .findFirst()
                .orElseThrow(() -> wrongCall("--what is one of: "
                        + Arrays.stream(Table.values()).map(Table::id).collect(Collectors.joining(", ")) + "."));
        OutputFiles.write(output, table.toCsv(CalibrationFile.read(calibration)), List.of(calibration));
        print("Wrote " + output);
    }
}
