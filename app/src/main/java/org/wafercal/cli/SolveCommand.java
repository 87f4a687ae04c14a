package org.wafercal.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Quality;
import org.wafercal.io.CalibrationFile;
import org.wafercal.workflow.SolveJob;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "solve", description = "Solves a recipe and saves the calibration.")
final class SolveCommand extends Subcommand {
    @CommandLine.Parameters(paramLabel = "RECIPE", description = "A recipe in JSON.")
    private Path recipe;

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "CAL.wcal",
            description = "The calibration to write.")
    private Path output;

    @Override
    public void run() {
        SolveJob job = SolveJob.read(recipe);
        CalibrationFile solved = job.solve();
        job.save(solved, output);
        Calibration calibration = solved.calibration();
        print("Method:     " + calibration.method().id() + (solved.isSimulated() ? ", on SIMULATED data" : ""));
        print("Kit:        " + solved.kit().name());
        print("Plane:      " + calibration.plane().describe());
        print("Impedance:  " + calibration.describeImpedance());
        print("Switch:     "
                + (job.recipe().switchTerms().isPresent()
                        ? "terms removed"
                        : "no terms given; the data is taken to be free of them"));
        print("Sweep:      " + calibration.grid());
        print("Points:     "
                + Arrays.stream(Quality.Status.values())
                        .filter(status -> calibration.count(status) > 0)
                        .map(status -> calibration.count(status) + " " + status.id())
                        .collect(Collectors.joining(", ")));
        print("Saved:      " + output);
        print("SHA-256:    " + solved.sha256());
        tell("Warning", calibration.warnings());
    }
}
