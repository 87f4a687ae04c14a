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
import org.wafercal.analysis.device.GainLimit;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Quality;
import org.wafercal.chart.CalibrationTraces;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Quantity;
import org.wafercal.simulation.Device;
import org.wafercal.support.DeviceText;
import org.wafercal.support.SampleStudy;
import org.wafercal.support.SiliconChapter;
import org.wafercal.support.TemporaryFolder;
import org.wafercal.workflow.SubstrateStudy;
import org.wafercal.workflow.derive.TransistorLimits;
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
                .put("secondDay", cases.stream().map(DemoCommand::values).toList())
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
                                        study.substrateFromLine().capacitance().farads()))
                .put("silicon", values(study.silicon()));
        Stream<Finding> onGaas = Stream.concat(
                        study.firstDay().stream().map(SampleStudy.Outcome::file),
                        cases.stream().map(SampleStudy.Case::file))
                .flatMap(file -> file.calibration().findings().stream());
        judge(Stream.concat(onGaas, study.silicon().findings().stream())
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

    private static Values values(SampleStudy.Case each) {
        return Values.of("id", each.id())
                .put("firstOrder", each.bound())
                .put("calibration", CalibrationValues.of(each.file()));
    }

    private static Values values(SiliconChapter chapter) {
        Values values = Values.of("impedanceError", chapter.impedanceError())
                .put("largestError", chapter.error(chapter.reference()))
                .put(
                        "secondDay",
                        chapter.cases().stream()
                                .map(each -> values(each).put("largestError", chapter.error(each.file())))
                                .toList());
        for (GainLimit limit : GainLimit.values()) {
            values.put(
                    Words.id(limit),
                    Values.of("withPads", SiliconChapter.peak(chapter.padded(), limit))
                            .put("withoutPads", SiliconChapter.peak(chapter.bare(), limit))
                            .put("truth", SiliconChapter.peak(chapter.truth(), limit)));
        }
        return values;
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
        reportSilicon(study.silicon());
    }

    private void reportSilicon(SiliconChapter chapter) {
        print(
                "6. Lines on a SIMULATED silicon wafer, behind lossy pads. A comparison with a probe-tip calibration finds their Zc:");
        print(format(
                "%s and %s, %.2f %% rms from the truth.",
                chapter.impedanceAt(0), chapter.impedanceAt(chapter.line().top()), 100 * chapter.impedanceError()));
        print("");
        print(
                "7. Another day on silicon. The bound against multiline TRL with that table, and a capacitor's largest |ΔS| from its truth:");
        printBounds("On silicon", "max / mean", "capacitor", "");
        printBounds("Multiline TRL, Zc table", "reference", format("%.4f", chapter.error(chapter.reference())), "");
        for (SampleStudy.Case each : chapter.cases()) {
            printBounds(each.title(), maxAndMean(each.comparison()), format("%.4f", chapter.error(each.file())), "");
        }
        chapter.caution().ifPresent(caution -> print("The constant C draws the caution " + caution.code() + "."));
        print(
                "Like LAR, the series resistor needs only a thru and a short beside it. Its L is measured on the first day.");
        print("");
        print("8. A transistor on that wafer, at " + chapter.bare().study().size()
                + " bias points, before and after open-short de-embedding:");
        printBounds("Highest value", "with pads", "without pads", "truth");
        for (GainLimit limit : GainLimit.values()) {
            Function<TransistorLimits, String> peak =
                    limits -> DeviceText.frequency(SiliconChapter.peak(limits, limit));
            printBounds(
                    limit.symbol(),
                    peak.apply(chapter.padded()),
                    peak.apply(chapter.bare()),
                    peak.apply(chapter.truth()));
        }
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
