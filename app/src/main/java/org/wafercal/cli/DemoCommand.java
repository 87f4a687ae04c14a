package org.wafercal.cli;

import static org.wafercal.kit.shared.Words.format;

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
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Quality;
import org.wafercal.chart.CalibrationTraces;
import org.wafercal.math.Quantity;
import org.wafercal.simulation.Device;
import org.wafercal.support.SampleStudy;
import org.wafercal.support.TemporaryFolder;
import org.wafercal.workflow.SubstrateStudy;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "demo", description = "Runs the sample study and prints its results.")
final class DemoCommand extends ResultCommand {
    private static final String ROW = "%-15s%-11s%-20s%-9s%s";

    @Option(
            names = {"-o", "--output"},
            paramLabel = "DIR",
            description = "Keep the raw files, recipes, calibrations and corrected devices here.")
    private @Nullable Path output;

    @Override
    public void run() {
        // With --strict the study is tried elsewhere first, since it writes its raw files before it solves them.
        if (output == null || isStrict()) {
            try (TemporaryFolder folder = new TemporaryFolder()) {
                SampleStudy study = judged(SampleStudy.run(folder.path()));
                if (output == null) {
                    report(study);
                    print("To keep the files, run \"demo -o DIR\".");
                    return;
                }
            }
        }
        SampleStudy study = judged(SampleStudy.run(Objects.requireNonNull(output)));
        study.save();
        report(study);
        print("The files are in " + output + ".");
    }

    /** Several calibrations are imperfect on purpose, so of those only a fault enters the verdict. */
    private SampleStudy judged(SampleStudy study) {
        List<SampleStudy.Case> cases = Stream.of(
                        study.cases().stream(),
                        study.lopsided().stream(),
                        study.pads().stream().flatMap(pad -> Stream.of(pad.plain(), pad.corrected())))
                .flatMap(each -> each)
                .toList();
        results()
                .put("simulated", true)
                .put(
                        "firstDay",
                        study.firstDay().stream().map(DemoCommand::values).toList())
                .put(
                        "zRef",
                        study.fit().measured().mean(point -> point.impedances().mean()))
                .put(
                        "secondDay",
                        cases.stream()
                                .map(each -> Values.of("id", each.id())
                                        .put("firstOrder", each.bound())
                                        .put("calibration", CalibrationValues.of(each.file())))
                                .toList())
                .put(
                        "substrateCapacitance",
                        Values.of("planted", SampleStudy.PLANTED_CAPACITANCE)
                                .put(
                                        "fromCalibrations",
                                        study.substrateFromCalibrations()
                                                .capacitance()
                                                .farads())
                                .put(
                                        "fromLine",
                                        study.substrateFromLine().capacitance().farads()));
        judge(Stream.concat(
                        study.firstDay().stream().map(SampleStudy.Outcome::file),
                        cases.stream().map(SampleStudy.Case::file))
                .flatMap(file -> file.calibration().findings().stream())
                .filter(finding -> finding.severity() == Finding.Severity.FAULT)
                .toList());
        judge(study.reference().calibration().findings());
        return study;
    }

    private static Values values(SampleStudy.Outcome outcome) {
        Values errors = new Values();
        outcome.errors().forEach((device, worst) -> errors.put(device.id(), worst.value()));
        return Values.of("calibration", CalibrationValues.of(outcome.file())).put("largestErrors", errors);
    }

    private void report(SampleStudy study) {
        print("WaferCal sample study: the GaAs kit on a SIMULATED probe station, with noise and imperfect contacts.");
        reportFirstDay(study.firstDay());
        print("");
        print("2. The attenuators are characterised with that multiline TRL. The 10 dB one:");
        AttenuatorFit fit = study.fit();
        print("Zref", meanImpedance(fit) + " on average");
        print("Symmetry", fit.measured().describeSymmetry());
        print("");
        print("3. Another day. First-order bound against that day's multiline TRL, with a 10 dB attenuator:");
        printBounds("Calibration", "max / mean", "", "");
        Stream.concat(study.cases().stream(), study.lopsided().stream())
                .forEach(each -> printBounds(each.title(), maxAndMean(each.comparison()), "", ""));
        print("");
        print("4. Each attenuator, before and after the per-port correction with polynomials:");
        printBounds("Attenuator", "plain", "corrected", "mean Zref");
        for (SampleStudy.Pad pad : study.pads()) {
            String plain = maxAndMean(pad.plain().comparison());
            printBounds(pad.id(), plain, maxAndMean(pad.corrected().comparison()), meanImpedance(pad.fit()));
        }
        print("");
        print("5. The GaAs calibration on an alumina wafer that adds "
                + Quantity.CAPACITANCE.format(SampleStudy.PLANTED_CAPACITANCE) + " at each tip:");
        printBounds("ΔCp from", "before", "after", "ΔCp");
        printSubstrate("two calibrations", study.substrateFromCalibrations());
        printSubstrate("one line", study.substrateFromLine());
        print("");
    }

    private static String meanImpedance(AttenuatorFit fit) {
        return Ohms.format(fit.measured().mean(point -> point.impedances().mean()));
    }

    private void printSubstrate(String source, SubstrateStudy found) {
        String capacitance = format("%.2f fF", found.capacitance().farads() * 1e15);
        printBounds(source, maxAndMean(found.before()), maxAndMean(found.after()), capacitance);
    }

    private void printBounds(String subject, String before, String after, String value) {
        print("%-31s%-17s%-17s%s".formatted(subject, before, after, value).strip());
    }

    private static String maxAndMean(Comparison comparison) {
        Comparison.Summary bound = comparison.summary(Comparison.Point::firstOrder);
        return format("%.3f / %.3f", bound.max(), bound.mean());
    }

    private void reportFirstDay(List<SampleStudy.Outcome> outcomes) {
        print("");
        print(
                "1. The first day. Each device's figure is the largest |ΔS| from its truth, at the thru's centre and 50 Ω.");
        print(ROW.formatted("Method", "Impedance", "Band", "Flagged", ofDevices(Device::id)));
        outcomes.forEach(outcome -> print(row(outcome)));
        Calibration reference = outcomes.get(0).file().calibration();
        int top = reference.grid().size() - 1;
        CalibrationTraces lines = new CalibrationTraces(reference);
        print(format(
                "The lines at %s: ε_eff %.3f, loss %.3f dB/mm, Re Zc %.2f Ω.",
                Quantity.FREQUENCY.format(reference.grid().hertz(top)),
                lines.permittivity(top),
                lines.loss(top),
                lines.standards(top).nativeImpedance1().re()));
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
                ofDevices(error));
    }

    private static String ofDevices(Function<Device, String> cell) {
        return "%-17s%-18s%s".formatted(Stream.of(Device.values()).map(cell).toArray());
    }
}
