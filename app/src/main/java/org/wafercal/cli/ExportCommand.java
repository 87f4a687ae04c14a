package org.wafercal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.ErrorTermsFile;
import org.wafercal.io.OutputFiles;
import org.wafercal.io.Table;
import org.wafercal.io.files.NetworkFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "export", description = "Writes a table of a calibration as CSV, or its error terms as CITI.")
final class ExportCommand extends ResultCommand {
    @Parameters(paramLabel = "CAL.wcal", description = "The calibration.")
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
            description = "The table to write; CITI if it ends in .cti.")
    private Path output;

    @Override
    public void run() {
        Table table = oneOf("--what", what, List.of(Table.values()), Table::id);
        boolean citi = NetworkFormat.namedBy(output.toString()).equals(Optional.of(NetworkFormat.CITI));
        if (citi && table != Table.ERROR_TERMS) {
            throw wrongCall("Only error-terms can be written as CITI. End the name in .csv.");
        }
        CalibrationFile file = CalibrationFile.read(calibration);
        results().put("table", table.id()).put("calibration", CalibrationValues.of(file));
        judge(table.findings(file));
        if (citi) {
            ErrorTermsFile terms = ErrorTermsFile.of(file);
            OutputFiles.write(output, terms.toCiti(), List.of(calibration));
            tell("Note", terms.notes());
        } else {
            OutputFiles.write(output, table.toCsv(file), List.of(calibration));
        }
        print("Wrote " + output);
    }

    @Override
    boolean listsFiles() {
        return true;
    }
}
