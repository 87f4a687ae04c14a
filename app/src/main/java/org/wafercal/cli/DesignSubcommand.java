package org.wafercal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.design.AttenuatorDesign;
import org.wafercal.design.CoplanarLine;
import org.wafercal.design.FilmResistor;
import org.wafercal.design.LinePlan;
import org.wafercal.kit.Kit;
import org.wafercal.math.Quantity;
import org.wafercal.network.Band;
import org.wafercal.support.DesignText;
import org.wafercal.support.TemporaryFolder;
import org.wafercal.workflow.KitTrial;

/** What the subcommands of {@code design} share. */
abstract class DesignSubcommand extends ResultCommand {

    static Values values(CoplanarLine line) {
        return Values.of("gap", line.gap())
                .put("impedance", line.impedance())
                .put("effectivePermittivity", line.effectivePermittivity())
                .put("capacitance", line.capacitance());
    }

    static Values values(LinePlan plan) {
        return Values.of("thru", plan.thru())
                .put("lines", plan.lines())
                .put("worstDeviation", plan.normalisedDeviation(plan.worstIndex()))
                .put("worstFrequency", plan.grid().hertz(plan.worstIndex()))
                .put("meanDeviation", plan.meanDeviation())
                .put(
                        "leastPhaseDeg",
                        IntStream.range(0, plan.grid().size())
                                .mapToDouble(plan::effectivePhase)
                                .min());
    }

    static Values values(AttenuatorDesign design, Optional<AttenuatorDesign.Film> film) {
        return Values.of("topology", design.topology().id())
                .put("attenuationDb", design.attenuation())
                .put("impedance", design.impedance())
                .put("series", design.series())
                .put("shunt", design.shunt())
                .put("seriesFilm", film.map(each -> values(each.seriesCount(), each.series())))
                .put("shuntFilm", film.map(each -> values(each.shuntCount(), each.shunt())));
    }

    private static Values values(int count, FilmResistor each) {
        return Values.of("count", count)
                .put("resistance", each.resistance())
                .put("length", each.length())
                .put("width", each.width());
    }

    /** Takes a trial into the results and the verdict. */
    void judge(KitTrial trial) {
        List<Values> methods = new ArrayList<>();
        List<Finding> findings = new ArrayList<>();
        for (KitTrial.Outcome outcome : trial.outcomes()) {
            Calibration solved = outcome.calibration().calibration();
            methods.add(Values.of("calibration", CalibrationValues.of(outcome.calibration()))
                    .put("largestError", outcome.largestError()));
            findings.addAll(solved.findings().stream()
                    .filter(finding -> !FindingKind.NOT_CHECKED.is(finding))
                    .map(finding -> new Finding(
                            finding.severity(),
                            finding.code(),
                            solved.method().title() + ": " + finding.text(),
                            finding.bands(),
                            finding.standard()))
                    .toList());
        }
        results().put("trials", methods);
        caution(FindingKind.DESIGN_LIMIT, trial.notes());
        judge(findings);
    }

    void print(List<DesignText.Row> rows) {
        rows.forEach(row -> print(row.label(), row.value()));
    }

    void print(KitTrial trial) {
        print("Tried on SIMULATED data. " + DesignText.TRIAL_ERROR);
        for (KitTrial.Outcome outcome : trial.outcomes()) {
            Calibration solved = outcome.calibration().calibration();
            print("  %-14s error %s over %s; %s points flagged; plane %s; impedance %s"
                    .formatted(
                            solved.method().title(),
                            DesignText.largestError(outcome),
                            Band.of(solved.grid()),
                            DesignText.flagged(solved),
                            solved.plane().describe(),
                            solved.describeImpedance()));
            solved.warnings().forEach(text -> tell("Warning", solved.method().title() + ": " + text));
        }
        tell("Warning", trial.notes());
    }

    static KitTrial trial(Kit kit, Band band) {
        try (TemporaryFolder folder = new TemporaryFolder()) {
            return KitTrial.run(kit, band, folder.path());
        }
    }

    /** An option's values, which may be parted by spaces or by commas. Each needs its unit. */
    static List<Double> quantities(String option, List<String> texts, Quantity kind) {
        try {
            return texts.stream()
                    .flatMap(text -> DesignText.split(text).stream())
                    .map(kind::parse)
                    .toList();
        } catch (InputException e) {
            throw wrongCall(option + ": " + e.getMessage());
        }
    }

    AttenuatorDesign.Topology topology(String text) {
        return oneOf("--topology", text, List.of(AttenuatorDesign.Topology.values()), AttenuatorDesign.Topology::id);
    }
}
