package org.wafercal.cli;

import java.io.Console;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.wafercal.InputException;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.instrument.Analyser;
import org.wafercal.io.CalibrationFile;
import org.wafercal.workflow.Upload;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "upload",
        description =
                "Writes a calibration's error terms to an analyser under a new name, reads them back and puts them in use. Not tried on hardware.")
final class UploadCommand extends AnalyserCommand {
    @CommandLine.Parameters(index = "0", paramLabel = "CAL.wcal", description = "The calibration.")
    private Path calibration;

    @CommandLine.Parameters(index = "1", paramLabel = "HOST:PORT", description = "The analyser's SCPI socket.")
    private String address;

    @Option(
            names = "--name",
            paramLabel = "NAME",
            description =
                    "Its name on the analyser, of letters, digits and underscores. Default: one made from the time.")
    private @Nullable String name;

    @Option(
            names = {"-y", "--yes"},
            description = "Does not ask first. Without a terminal it never asks.")
    private boolean agreed;

    @Override
    public void run() {
        Optional.ofNullable(name).ifPresent(Analyser::requireName);
        CalibrationFile file = CalibrationFile.read(calibration);
        results().put("calibration", CalibrationValues.of(file));
        List<Finding> own = file.calibration().findings();
        // With --strict, a failed calibration does not even reach the analyser.
        if (isStrict() && Verdict.of(own) == Verdict.FAIL) {
            judge(own);
        }
        Analyser analyser = analyser(address);
        Upload upload = cancellably(() -> Upload.prepare(analyser, file));
        judge(own.stream().filter(FindingKind.NOT_CHECKED::is).toList());
        judge(upload.findings());
        upload.summary().forEach(this::print);
        tell("Warning", upload.cautions());
        if (isJson()) {
            // Whoever is asked must see what they agree to.
            tell("Note", upload.summary());
        }
        Console console = agreed ? null : System.console();
        if (console != null && isTerminal(console) && declines(console)) {
            throw new InputException("Nothing was uploaded. Answer y to go ahead.");
        }
        String chosen = name == null ? upload.newName() : name;
        List<String> outcome = cancellably(() -> upload.run(chosen));
        results().put("name", chosen).put("outcome", outcome);
        outcome.forEach(this::print);
    }

    private static boolean declines(Console terminal) {
        String answer = terminal.readLine("Upload it? [y/N] ");
        return answer == null || !answer.strip().matches("(?i)y|yes");
    }

    /** Java 22 to 24 give a console even to a script, and tell the two apart by a method that Java 17 lacks. */
    private static boolean isTerminal(Console console) {
        try {
            return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException beforeJava22) {
            return true;
        }
    }
}
