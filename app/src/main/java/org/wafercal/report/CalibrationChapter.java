package org.wafercal.report;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.DifferingGrids;
import org.wafercal.io.Reading;
import org.wafercal.io.Recipe;
import org.wafercal.math.Quantity;
import org.wafercal.workflow.Audit;
import org.wafercal.workflow.StoredReadings;
import org.wafercal.workflow.UncertaintyStudy;

/** One calibration: how it was made, what it rests on, what it found, and how far it can be trusted. */
final class CalibrationChapter implements Chapter {
    private final Named<CalibrationFile> subject;
    private final Calibration calibration;
    private final ChainSection chain;
    private final AuditText audit;
    private final UncertaintySection uncertainty;

    CalibrationChapter(ChainSection chain) {
        this.subject = chain.subject();
        this.calibration = subject.value().calibration();
        this.chain = chain;
        this.audit = new AuditText(Audit.of(subject.value().toBytes()));
        this.uncertainty = new UncertaintySection(subject.value());
    }

    UncertaintyStudy study() {
        return uncertainty.study();
    }

    @Override
    public String title() {
        return "Calibration " + subject.name();
    }

    @Override
    public List<Verdict> verdicts() {
        return Stream.of(
                        Optional.of(audit.verdict("Verification of the file")),
                        Optional.of(solve()),
                        chain.verdict(),
                        Optional.of(uncertainty.verdict()))
                .flatMap(Optional::stream)
                .toList();
    }

    @Override
    public boolean isSimulated() {
        return isSimulated(subject.value());
    }

    /** The manifest's flag has no hash, so the raw files are asked too. */
    static boolean isSimulated(CalibrationFile file) {
        return file.isSimulated() || StoredReadings.areSimulated(file);
    }

    @Override
    public void write(Flow flow) throws IOException {
        flow.section("Method, plane and impedance");
        method().write(flow);
        new KitSection(subject.value()).write(flow);
        chain.write(flow);
        flow.section("Warnings and flags");
        solve().write(flow);
        flow.bullets(calibration.warnings());
        audit.write(flow);
        CalibrationCharts charts = new CalibrationCharts(calibration);
        writeCharts(
                flow,
                "What was solved",
                calibration.gives(SolvedStandards::reflect)
                        ? "The standards are given at the thru's centre, in their native impedance."
                        : "The standards are known, so only their agreement is found.",
                charts.solved());
        writeCharts(
                flow,
                "Error terms",
                "Magnitudes, in the twelve-term model. " + Wording.reference(calibration),
                charts.errorTerms());
        uncertainty.write(flow);
    }

    private void writeCharts(Flow flow, String title, String lead, List<Chart> charts) throws IOException {
        if (!charts.isEmpty()) {
            flow.sectionOfCharts(title);
            flow.text(
                    lead + (Wording.flagged(calibration).isEmpty() ? "" : " Flagged frequencies are shaded."),
                    Type.LABEL);
            flow.charts(charts);
        }
    }

    private Verdict solve() {
        String points = Stream.of(Quality.Status.values())
                .filter(status -> calibration.count(status) > 0)
                .map(status -> calibration.count(status) + " " + status.id())
                .collect(Collectors.joining(", "));
        boolean clean =
                calibration.warnings().isEmpty() && Wording.flagged(calibration).isEmpty();
        return new Verdict(
                "Solve",
                clean ? Verdict.Outcome.PASS : Verdict.Outcome.CAUTION,
                "%s. Of %s: %s. %s."
                        .formatted(
                                calibration.method().title(),
                                Wording.count(calibration.grid().size(), "point"),
                                points,
                                calibration.warnings().isEmpty()
                                        ? "No warnings"
                                        : Wording.count(calibration.warnings().size(), "warning")));
    }

    private TextTable method() {
        Recipe recipe = subject.value().recipe();
        Settings settings = recipe.settings();
        Method method = calibration.method();
        TextTable table = TextTable.ofFacts()
                .fact("Method", method.title() + ", from " + method.needs())
                .fact("Reference plane", Wording.plane(calibration))
                .fact("Reference impedance", Wording.impedance(calibration))
                .fact("Sweep", calibration.grid().toString());
        BiConsumer<Method.Option, Map.Entry<String, String>> option = (which, fact) -> {
            if (method.takes(which)) {
                table.fact(fact.getKey(), fact.getValue());
            }
        };
        option.accept(
                Method.Option.SWITCH_TERMS,
                Map.entry(
                        "Switch terms",
                        recipe.switchTerms()
                                .map(terms -> terms instanceof Reading.Reciprocals
                                        ? "Found from reciprocal devices, and removed"
                                        : "Removed")
                                .orElse("None given; the readings are taken to be free of them")));
        option.accept(
                Method.Option.ISOLATION,
                Map.entry(
                        "Isolation",
                        recipe.isolation().isPresent() ? "Removed" : "Not measured; leakage is not corrected"));
        option.accept(
                Method.Option.ESTIMATOR,
                Map.entry("Estimator", settings.estimator().id()));
        if (!calibration.impedance().equals(ReferenceImpedance.NATIVE)) {
            option.accept(
                    Method.Option.LAR_CORRECTION,
                    Map.entry("LAR correction", settings.larCorrection().id()));
        }
        option.accept(Method.Option.PORT, Map.entry("Port", String.valueOf(settings.port())));
        if (settings.extrapolatesModel()) {
            option.accept(
                    Method.Option.EXTRAPOLATE_MODEL,
                    Map.entry("Attenuator model", "May be extrapolated beyond its valid band"));
        }
        settings.larDegree()
                .ifPresent(degree -> option.accept(
                        Method.Option.LAR_DEGREE, Map.entry("Polynomial degree", String.valueOf(degree))));
        if (settings.substrateCapacitance() != 0) {
            table.fact("ΔCp removed at each tip", Quantity.CAPACITANCE.format(settings.substrateCapacitance()));
        }
        if (recipe.differingGrids() != DifferingGrids.REFUSE) {
            table.fact("Differing grids", recipe.differingGrids().id());
        }
        calibration.fitted().forEach(figure -> table.fact(figure.name(), figure.text()));
        return table.fact("Solved by", "WaferCal " + subject.value().solvedBy());
    }
}
