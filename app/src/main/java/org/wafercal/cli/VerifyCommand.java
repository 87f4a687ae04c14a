package org.wafercal.cli;

import java.nio.file.Path;
import java.util.List;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.io.InputFiles;
import org.wafercal.io.StoredParts;
import org.wafercal.workflow.Audit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify",
        description =
                "Checks every hash of a calibration or a project, solves again, and names what was altered. It finds accidents and is no signature.")
final class VerifyCommand extends ResultCommand {
    @Parameters(paramLabel = "FILE", description = "A .wcal or a .wcproj.")
    private Path file;

    @Override
    public void run() {
        Audit audit = Audit.of(file);
        results()
                .put("intact", audit.passes())
                .put("sha256", audit.sha256())
                .put("checks", audit.checks())
                .put("problems", audit.problems());
        tell("Note", audit.notes());
        if (!audit.passes()) {
            tell("Problem", audit.problems());
            throw failedCheck(
                    file + " FAILS verification. Restore it from a copy, or solve it again from the original files.");
        }
        judge(storedFindings());
        print("File", file.toString());
        print("SHA-256", audit.sha256());
        audit.checks().forEach(check -> print("Checked", check));
        print("PASS: the file is verified. This finds accidents and is no signature.");
    }

    /** An intact file may still hold a faulty calibration. */
    private List<Finding> storedFindings() {
        StoredParts parts = StoredParts.of(InputFiles.read(file));
        if (!parts.isProject()) {
            return parts.calibration().calibration().findings();
        }
        return parts.calibrations().entrySet().stream()
                .flatMap(each -> Findings.inherited(
                        each.getKey(),
                        StoredParts.of(each.getValue())
                                .calibration()
                                .calibration()
                                .findings())
                        .stream())
                .toList();
    }
}
