package org.wafercal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.chart.CalibrationTraces;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.json.RecipeKeys;
import org.wafercal.workflow.Audit;
import org.wafercal.workflow.StoredReadings;

/** One calibration: how it was made, what it rests on, what it found, and how far it can be trusted. */
final class CalibrationChapter {
    private final Named<CalibrationFile> subject;
    private final Calibration calibration;
    private final ChainSection chain;
    private final AuditText audit;
    final UncertaintySection uncertainty;

    CalibrationChapter(ChainSection chain) {
        this.subject = chain.subject();
        this.calibration = subject.value().calibration();
        this.chain = chain;
        this.audit = new AuditText(Audit.of(subject.value().toBytes()));
        this.uncertainty = new UncertaintySection(subject.value());
    }

    Chapter chapter() {
        List<SummaryLine> verdicts = new ArrayList<>(List.of(audit.verdict("file"), solve()));
        chain.verdict().ifPresent(verdicts::add);
        verdicts.add(uncertainty.verdict());
        return new Chapter("Calibration " + subject.name(), verdicts, isSimulated(subject.value()), true, this::write);
    }

    /** The manifest's flag has no hash, so the raw files are asked too. */
    static boolean isSimulated(CalibrationFile file) {
        return file.isSimulated() || StoredReadings.areSimulated(file);
    }

    private void write(PageFlow flow) {
        flow.section("Method, plane and impedance");
        method().write(flow);
        new KitSection(subject.value()).write(flow);
        chain.write(flow);
        flow.section("Warnings and flags");
        solve().write(flow);
        flow.bullets(calibration.warnings());
        audit.write(flow);
        new CalibrationFigures(calibration, new CalibrationTraces(calibration)).write(flow);
        uncertainty.write(flow);
    }

    private SummaryLine solve() {
        String points = Stream.of(Quality.Status.values())
                .filter(status -> calibration.count(status) > 0)
                .map(status -> calibration.count(status) + " " + status.id())
                .collect(Collectors.joining(", "));
        int warnings = calibration.warnings().size();
        boolean clean = warnings == 0 && Wording.flagged(calibration).isEmpty();
        String sweep = Wording.count(calibration.grid().size(), "point");
        String warned = warnings == 0 ? "No warnings" : Wording.count(warnings, "warning");
        String reason = "%s. Of %s: %s. %s.".formatted(calibration.method().title(), sweep, points, warned);
        return new SummaryLine("Solve", clean ? SummaryLine.Outcome.PASS : SummaryLine.Outcome.CAUTION, reason);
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
