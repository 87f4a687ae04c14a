package org.wafercal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.wafercal.InputException;
import org.wafercal.io.CalibrationFile;
import org.wafercal.workflow.BatchCorrection;
import org.wafercal.workflow.Corrections;
import org.wafercal.workflow.FolderWatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "apply", description = "Corrects raw files, or folders of them, with a calibration.")
final class ApplyCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "CAL.wcal", description = "The calibration.")
    private Path calibration;

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "RAW", description = "Touchstone files or folders.")
    private List<Path> raws;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "DIR",
            description = "The folder for the corrected files, which keep their names.")
    private Path output;

    @Option(names = "--port", paramLabel = "1|2", description = "The port on which one-port files were measured.")
    private @Nullable Integer port;

    @Option(
            names = "--uncertainty",
            description = "Also write each file's standard uncertainties as CSV, and its covariance as .sdatcv.")
    private boolean uncertainty;

    @Option(
            names = "--keep-going",
            description = "Report a bad file and correct the others. Without this, one bad file means no output.")
    private boolean keepGoing;

    @Option(
            names = "--watch",
            description = "Correct each new file in the one RAW folder once it is completely written, until Ctrl+C.")
    private boolean watch;

    ApplyCommand() {}

    ApplyCommand(Path calibration, List<Path> raws, Path output) {
        this.calibration = calibration;
        this.raws = raws;
        this.output = output;
    }

    @Override
    public void run() {
        if (port != null && port != 1 && port != 2) {
            throw wrongCall("--port is 1 or 2.");
        }
        OptionalInt onPort = port == null ? OptionalInt.empty() : OptionalInt.of(port);
        if (watch && (raws.size() > 1 || !Files.isDirectory(raws.get(0)))) {
            throw wrongCall("--watch takes one folder that exists.");
        }
        if (watch || keepGoing) {
            correctEach(onPort);
            return;
        }
        Corrections.Result result = Corrections.apply(calibration, raws, output, onPort, uncertainty);
        print(result.written().stream()
                .map(file -> "Wrote " + file)
                .collect(Collectors.joining(System.lineSeparator())));
        tell("Note", result.notes());
    }

    private void correctEach(OptionalInt onPort) {
        CalibrationFile solved = CalibrationFile.read(calibration);
        BatchCorrection correction = new BatchCorrection(solved, output, onPort, uncertainty);
        tell("Note", Corrections.flags(solved.calibration()));
        if (watch) {
            FolderWatch folder = new FolderWatch(raws.get(0), correction);
            print("Watching " + raws.get(0) + " for new files. Ctrl+C stops it.");
            folder.run(this::report);
            return;
        }
        List<BatchCorrection.Status> fates = new ArrayList<>();
        correction.run(
                BatchCorrection.list(raws),
                outcome -> {
                    report(outcome);
                    fates.add(outcome.status());
                },
                () -> false);
        int failed = Collections.frequency(fates, BatchCorrection.Status.FAILED);
        if (failed > 0) {
            throw new InputException(
                    "%d of %d files could not be corrected. The reasons are above.".formatted(failed, fates.size()));
        }
        if (!fates.contains(BatchCorrection.Status.CORRECTED)) {
            throw new InputException("There is nothing to correct. Give raw .s2p files, or a folder that holds them.");
        }
    }

    private void report(BatchCorrection.Outcome outcome) {
        outcome.written().ifPresent(file -> print("Wrote " + file));
        if (!outcome.message().isEmpty()) {
            String kind = outcome.status() == BatchCorrection.Status.FAILED ? "Error" : "Note";
            tell(kind, outcome.raw() + ": " + outcome.message());
        }
    }
}
