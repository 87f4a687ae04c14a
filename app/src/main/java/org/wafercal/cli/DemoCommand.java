package org.wafercal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.math.Quantity;
import org.wafercal.network.Propagation;
import org.wafercal.simulation.Device;
import org.wafercal.support.SampleStudy;
import org.wafercal.support.TemporaryFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "demo", description = "Runs the sample study and prints its results.")
final class DemoCommand extends Subcommand {
    private static final String ROW = "%-15s%-11s%-20s%-9s%-17s%-18s%s";

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "Keep the raw files, recipes, calibrations and corrected devices here.")
    private @Nullable Path output;

    @Override
    public void run() {
        if (output != null) {
            report(SampleStudy.run(output));
            print("The files are in " + output + ".");
            return;
        }
        try (TemporaryFolder folder = new TemporaryFolder()) {
            report(SampleStudy.run(folder.path()));
        }
        print("To keep the files, run \"demo -o DIR\".");
    }

    private void report(List<SampleStudy.Outcome> outcomes) {
        print("WaferCal sample study: the GaAs kit on a SIMULATED probe station, with noise and imperfect contacts.");
        print("Each device's figure is the largest |ΔS| from its truth, at the thru's centre and 50 Ω.");
        print("");
        print(ROW.formatted(
                "Method",
                "Impedance",
                "Band",
                "Flagged",
                Device.SERIES_RESISTOR.id(),
                Device.SERIES_CAPACITOR.id(),
                Device.AMPLIFIER.id()));
        outcomes.forEach(outcome -> print(row(outcome)));
        print("");
        Calibration reference = outcomes.get(0).calibration();
        int top = reference.grid().size() - 1;
        SolvedStandards line = reference.points().get(top).standards();
        print(String.format(
                Locale.ROOT,
                "The lines at %s: ε_eff %.3f, loss %.3f dB/mm, Re Zc %.2f Ω.",
                Quantity.FREQUENCY.format(reference.grid().hertz(top)),
                Propagation.effectivePermittivity(line.gamma(), reference.grid().omega(top))
                        .re(),
                Propagation.lossDbPerMetre(line.gamma()) / 1000,
                line.nativeImpedance1().re()));
        print("Plain LAR is referred to its attenuator's impedance, not to 50 Ω; that is most of its difference.");
    }

    private static String row(SampleStudy.Outcome outcome) {
        Calibration calibration = outcome.calibration();
        Function<Device, String> error = device -> String.format(
                Locale.ROOT,
                "%.4f",
                Objects.requireNonNull(outcome.errors().get(device)).value());
        return ROW.formatted(
                calibration.method().id(),
                calibration.describeImpedance().replaceAll(" \\(.*", ""),
                calibration.grid().describe(i -> true).replaceFirst(" GHz to", " to"),
                calibration.grid().size() - calibration.count(Quality.Status.GOOD),
                error.apply(Device.SERIES_RESISTOR),
                error.apply(Device.SERIES_CAPACITOR),
                error.apply(Device.AMPLIFIER));
    }
}
