package org.wafercal.cli;

import java.nio.file.Path;
import org.wafercal.InputException;
import org.wafercal.workflow.Audit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify",
        description =
                "Checks every hash of a calibration or a project, solves again, and names what was altered. It finds accidents and is no signature.")
final class VerifyCommand extends Subcommand {
    @Parameters(paramLabel = "FILE", description = "A .wcal or a .wcproj.")
    private Path file;

    @Override
    public void run() {
        Audit audit = Audit.of(file);
        tell("Note", audit.notes());
        if (!audit.passes()) {
            tell("Problem", audit.problems());
            throw new InputException(
                    file + " FAILS verification. Restore it from a copy, or solve it again from the original files.");
        }
        print("File", file.toString());
        print("SHA-256", audit.sha256());
        audit.checks().forEach(check -> print("Checked", check));
        print("PASS: the file is verified. This finds accidents and is no signature.");
    }
}
