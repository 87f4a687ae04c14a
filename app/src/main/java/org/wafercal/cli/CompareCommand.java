package org.wafercal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.wafercal.analysis.ComparedTerms;
import org.wafercal.analysis.Comparison;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.OutputFiles;
import org.wafercal.workflow.Comparisons;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "compare",
        description = "Bounds how far two calibrations of one analyser differ on any passive device.")
final class CompareCommand extends Subcommand {
    private static final String IDENTITY = "identity";

    @CommandLine.Parameters(index = "0", paramLabel = "TEST.wcal", description = "The calibration to test.")
    private Path test;

    @CommandLine.Parameters(
            index = "1",
            arity = "0..1",
            defaultValue = IDENTITY,
            paramLabel = "REFERENCE.wcal",
            description =
                    "The calibration to trust. For a second-tier calibration, give the word identity on either side; it is the default here.")
    private Path reference;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FILE.csv",
            description = "The table to write.")
    private Path output;

    @Override
    public void run() {
        Optional<CalibrationFile> tested = read(test);
        Optional<CalibrationFile> trusted = read(reference);
        List<CalibrationFile> files =
                Stream.concat(trusted.stream(), tested.stream()).toList();
        if (files.isEmpty()) {
            throw wrongCall("At most one side can be the identity.");
        }
        Function<Optional<CalibrationFile>, ComparedTerms> terms =
                side -> side.map(file -> ComparedTerms.of(file.calibration()))
                        .orElseGet(() -> ComparedTerms.identity(
                                files.get(0).calibration().grid()));
        Comparison comparison =
                Comparison.of(terms.apply(tested), terms.apply(trusted), Comparisons.permittivity(files));
        boolean simulated = files.stream().anyMatch(CalibrationFile::isSimulated);
        OutputFiles.write(output, Comparisons.toCsv(comparison, simulated), List.of(test, reference));

        print("Tested", describe(tested));
        print("Reference", describe(trusted));
        print("Sweep", comparison.grid() + simulated(simulated));
        report("First order", comparison, Comparison.Point::firstOrder);
        report("Guaranteed", comparison, Comparison.Point::guaranteed);
        print(comparison.breakdown().describe());
        print("Saved", output.toString());
        tell("Note", comparison.notes());
    }

    static String describe(Comparison.Summary summary) {
        return String.format(Locale.ROOT, "max %.4g, mean %.4g", summary.max(), summary.mean());
    }

    private void report(String name, Comparison comparison, Function<Comparison.Point, Comparison.Bounds> kind) {
        Comparison.Summary unflagged = comparison.unflaggedSummary(kind);
        boolean differs = !Double.isNaN(unflagged.max()) && !unflagged.equals(comparison.summary(kind));
        print(
                name,
                describe(comparison.summary(kind))
                        + (differs ? "; without the flagged points " + describe(unflagged) : ""));
    }

    private static String describe(Optional<CalibrationFile> side) {
        return side.map(CalibrationFile::calibration)
                .map(calibration -> String.join(
                        ", ",
                        calibration.method().id(),
                        calibration.plane().describe(),
                        calibration.describeImpedance()))
                .orElse("the identity, which stands for the first tier");
    }

    private static Optional<CalibrationFile> read(Path file) {
        return file.toString().equals(IDENTITY) && !Files.exists(file)
                ? Optional.empty()
                : Optional.of(CalibrationFile.read(file));
    }
}
