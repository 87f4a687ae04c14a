package org.wafercal.report;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.json.RecipeKeys;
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
    public void write(PageFlow flow) {
        flow.section("Method, plane and impedance");
        method().write(flow);
        new KitSection(subject.value()).write(flow);
        chain.write(flow);
        flow.section("Warnings and flags");
        solve().write(flow);
        flow.bullets(calibration.warnings());
        audit.write(flow);
        CalibrationFigures charts = new CalibrationFigures(calibration);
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

    private void writeCharts(PageFlow flow, String title, String lead, List<FigureRequest> charts) {
        if (!charts.isEmpty()) {
            flow.sectionOfCharts(title);
            flow.text(
                    lead + (Wording.flagged(calibration).isEmpty() ? "" : " Flagged frequencies are shaded."),
                    TextStyle.LABEL);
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
        Method method = calibration.method();
        TextTable table = TextTable.ofFacts()
                .fact("Method", method.title() + ", from " + method.needs())
                .fact("Reference plane", Wording.plane(calibration))
                .fact("Reference impedance", Wording.impedance(calibration))
                .fact("Sweep", calibration.grid().toString());
        RecipeKeys.ALL.stream()
                .sorted(Comparator.comparing(key -> !key.dependsOnMethod()))
                .flatMap(key -> key.fact(subject.value().recipe(), calibration).stream())
                .forEach(fact -> table.fact(fact.getKey(), fact.getValue()));
        calibration.fitted().forEach(figure -> table.fact(figure.name(), figure.text()));
        return table.fact("Solved by", "WaferCal " + subject.value().solvedBy());
    }
}
