package org.wafercal.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.wafercal.analysis.Comparison;
import org.wafercal.io.OutputFiles;
import org.wafercal.workflow.Compared;
import org.wafercal.workflow.Comparisons;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "compare",
        description = "Bounds how far two calibrations of one analyser differ on any passive device.")
final class CompareCommand extends ResultCommand {
    private static final String IDENTITY = "identity";

    @Parameters(
            index = "0",
            paramLabel = "TEST.wcal",
            description = "The calibration to test, or another tool's error terms as CSV or CITI.")
    private Path test;

    @Parameters(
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
        Optional<Compared> tested = read(test);
        Optional<Compared> trusted = read(reference);
        Compared given = tested.or(() -> trusted).orElseThrow(() -> wrongCall("At most one side can be the identity."));
        Compared one = tested.orElseGet(given::firstTier);
        Compared other = trusted.orElseGet(given::firstTier);
        Comparison comparison = Comparisons.compare(one, other);
        boolean simulated = one.simulated() || other.simulated();
        Comparison.Breakdown parts = comparison.breakdown();
        results()
                .put("simulated", simulated)
                .put("sweep", comparison.grid())
                .put("firstOrder", comparison.summary(Comparison.Point::firstOrder))
                .put("guaranteed", comparison.summary(Comparison.Point::guaranteed))
                .put("firstOrderUnflagged", comparison.unflaggedSummary(Comparison.Point::firstOrder))
                .put("guaranteedUnflagged", comparison.unflaggedSummary(Comparison.Point::guaranteed))
                .put("port1", values(parts.port1()))
                .put("port2", values(parts.port2()))
                .put("impedanceAlone", parts.impedance())
                .put("planeAlone", parts.plane())
                .put("remainder", parts.remainder());
        judge(comparison.findings());
        OutputFiles.write(output, Comparisons.toCsv(comparison, simulated), List.of(test, reference));

        print("Tested", one.description());
        print("Reference", other.description());
        print("Sweep", comparison.grid() + simulated(simulated));
        report("First order", comparison, Comparison.Point::firstOrder);
        report("Guaranteed", comparison, Comparison.Point::guaranteed);
        print(comparison.breakdown().describe());
        print("Saved", output.toString());
        tell("Note", comparison.notes());
    }

    private static Values values(Comparison.Port port) {
        return Values.of("impedance", port.impedance()).put("plane", port.plane());
    }

    private void report(String name, Comparison comparison, Function<Comparison.Point, Comparison.Bounds> kind) {
        Comparison.Summary unflagged = comparison.unflaggedSummary(kind);
        boolean differs = !Double.isNaN(unflagged.max()) && !unflagged.equals(comparison.summary(kind));
        String without = differs ? "; without the flagged points " + describe(unflagged) : "";
        print(name, describe(comparison.summary(kind)) + without);
    }

    private static Optional<Compared> read(Path file) {
        boolean isIdentity = file.toString().equals(IDENTITY) && !Files.exists(file);
        return isIdentity ? Optional.empty() : Optional.of(Compared.read(file));
    }
}
