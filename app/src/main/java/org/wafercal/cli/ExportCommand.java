package org.wafercal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.ErrorTermsFile;
import org.wafercal.io.OutputFiles;
import org.wafercal.io.Table;
import org.wafercal.io.files.NetworkFormat;
import org.wafercal.workflow.CalibrationTables;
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
            description =
                    "error-terms, propagation, impedance, quality or standards; of a general fit also fit or covariance.")
    private String what;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE",
            description = "The table to write; CITI if it ends in .cti.")
    private Path output;

    @Override
    public void run() {
        String table = oneOf("--what", what, CalibrationTables.names(), name -> name);
        boolean citi = NetworkFormat.namedBy(output.toString()).equals(Optional.of(NetworkFormat.CITI));
        if (citi && !table.equals(Table.ERROR_TERMS.id())) {
            throw wrongCall("Only error-terms can be written as CITI. End the name in .csv.");
        }
        CalibrationFile file = CalibrationFile.read(calibration);
        results().put("table", table).put("calibration", CalibrationValues.of(file));
        judge(CalibrationTables.findings(table, file));
        if (citi) {
            ErrorTermsFile terms = ErrorTermsFile.of(file);
            OutputFiles.write(output, terms.toCiti(), List.of(calibration));
            tell("Note", terms.notes());
        } else {
            OutputFiles.write(output, CalibrationTables.toCsv(table, file, share -> {}), List.of(calibration));
        }
        print("Wrote " + output);
    }

    @Override
    boolean listsFiles() {
        return true;
    }
}
