package org.wafercal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wafercal.analysis.AttenuatorFit;
import org.wafercal.analysis.Comparison;
import org.wafercal.analysis.Ohms;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.math.Complex;
import org.wafercal.math.Quantity;
import org.wafercal.network.Propagation;
import org.wafercal.simulation.Device;
import org.wafercal.support.SampleStudy;
import org.wafercal.support.TemporaryFolder;
import org.wafercal.workflow.SubstrateStudy;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "demo", description = "Runs the sample study and prints its results.")
final class DemoCommand extends Subcommand {
    private static final String ROW = "%-15s%-11s%-20s%-9s%-17s%-18s%s";

    private static final String BOUND_ROW = "%-31s%-17s%-17s%s";

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "Keep the raw files, recipes, calibrations and corrected devices here.")
    private @Nullable Path output;

    @Override
    public void run() {
        if (output != null) {
            SampleStudy study = SampleStudy.run(output);
            study.save();
            report(study);
            print("The files are in " + output + ".");
            return;
        }
        try (TemporaryFolder folder = new TemporaryFolder()) {
            report(SampleStudy.run(folder.path()));
        }
        print("To keep the files, run \"demo -o DIR\".");
    }

    private void report(SampleStudy study) {
        print("WaferCal sample study: the GaAs kit on a SIMULATED probe station, with noise and imperfect contacts.");
        reportFirstDay(study.firstDay());
        print("");
        print("2. The attenuators are characterised with that multiline TRL. The 10 dB one:");
        AttenuatorFit fit = study.fit();
        print("Zref", Ohms.format(meanImpedance(fit)) + " on average");
        print("Symmetry", fit.measured().describeSymmetry());
        print("");
        print("3. Another day. First-order bound against that day's multiline TRL, with a 10 dB attenuator:");
        print(BOUND_ROW.formatted("Calibration", "max / mean", "", "").strip());
        Stream.concat(study.cases().stream(), study.lopsided().stream())
                .forEach(each -> print(BOUND_ROW
                        .formatted(each.title(), maxAndMean(each.comparison()), "", "")
                        .strip()));
        print("");
        print("4. Each attenuator, before and after the per-port correction with polynomials:");
        print(BOUND_ROW.formatted("Attenuator", "plain", "corrected", "mean Zref"));
        study.pads()
                .forEach(pad -> print(BOUND_ROW.formatted(
                        pad.id(),
                        maxAndMean(pad.plain().comparison()),
                        maxAndMean(pad.corrected().comparison()),
                        Ohms.format(meanImpedance(pad.fit())))));
        print("");
        print("5. The GaAs calibration on an alumina wafer that adds "
                + Quantity.CAPACITANCE.format(SampleStudy.PLANTED_CAPACITANCE) + " at each tip:");
        print(BOUND_ROW.formatted("ΔCp from", "before", "after", "ΔCp"));
        print(substrateRow("two calibrations", study.substrateFromCalibrations()));
        print(substrateRow("one line", study.substrateFromLine()));
        print("");
    }

    private static Complex meanImpedance(AttenuatorFit fit) {
        return fit.measured().mean(point -> point.impedances().mean());
    }

    private static String substrateRow(String source, SubstrateStudy found) {
        return BOUND_ROW.formatted(
                source,
                maxAndMean(found.before()),
                maxAndMean(found.after()),
                format("%.2f fF", found.capacitance().farads() * 1e15));
    }

    private static String maxAndMean(Comparison comparison) {
        Comparison.Summary bound = comparison.summary(Comparison.Point::firstOrder);
        return format("%.3f / %.3f", bound.max(), bound.mean());
    }

    private void reportFirstDay(List<SampleStudy.Outcome> outcomes) {
        print("");
        print(
                "1. The first day. Each device's figure is the largest |ΔS| from its truth, at the thru's centre and 50 Ω.");
        print(ROW.formatted(
                "Method",
                "Impedance",
                "Band",
                "Flagged",
                Device.SERIES_RESISTOR.id(),
                Device.SERIES_CAPACITOR.id(),
                Device.AMPLIFIER.id()));
        outcomes.forEach(outcome -> print(row(outcome)));
        Calibration reference = outcomes.get(0).file().calibration();
        int top = reference.grid().size() - 1;
        SolvedStandards line = reference.points().get(top).standards();
        print(format(
                "The lines at %s: ε_eff %.3f, loss %.3f dB/mm, Re Zc %.2f Ω.",
                Quantity.FREQUENCY.format(reference.grid().hertz(top)),
                Propagation.effectivePermittivity(line.gamma(), reference.grid().omega(top))
                        .re(),
                Propagation.lossDbPerMetre(line.gamma()) / 1000,
                line.nativeImpedance1().re()));
        print("Plain LAR is referred to its attenuator's impedance, not to 50 Ω; that is most of its difference.");
    }

    private static String row(SampleStudy.Outcome outcome) {
        Calibration calibration = outcome.file().calibration();
        Function<Device, String> error = device -> format(
                "%.4f", Objects.requireNonNull(outcome.errors().get(device)).value());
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
