package org.wafercal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.chart.CalibrationTraces;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.json.RecipeKeys;
import org.wafercal.kit.shared.Words;
import org.wafercal.report.checks.StandardProof;
import org.wafercal.report.checks.StandardProofs;
import org.wafercal.support.Numbers;
import org.wafercal.workflow.Audit;
import org.wafercal.workflow.StoredReadings;

/** One calibration: how it was made, what it rests on, what it found, and how far it can be trusted. */
final class CalibrationChapter {
    private final Named<CalibrationFile> subject;
    private final Calibration calibration;
    private final ChainSection chain;
    private final AuditText audit;
    private final FindingsText findings;
    private final StandardProofs proofs;
    private final List<SummaryLine> standards;
    private final Optional<FitSection> fit;
    final UncertaintySection uncertainty;

    CalibrationChapter(ChainSection chain, StandardProofs proofs, String standardsLimit) {
        this.subject = chain.subject();
        this.calibration = subject.value().calibration();
        this.chain = chain;
        this.findings = new FindingsText(calibration.findings());
        this.proofs = proofs;
        this.standards = proofs.judge(standardsLimit);
        this.audit = new AuditText(Audit.of(subject.value().toBytes()));
        this.fit = FitSection.of(subject.value());
        this.uncertainty = new UncertaintySection(subject.value());
    }

    Chapter chapter() {
        List<SummaryLine> verdicts = new ArrayList<>(List.of(audit.verdict("file"), solve()));
        verdicts.addAll(findings.notChecked());
        verdicts.add(standards());
        chain.verdict().ifPresent(verdicts::add);
        verdicts.add(uncertainty.verdict());
        return new Chapter(
                "Calibration " + subject.name(),
                verdicts,
                calibration.findings(),
                isSimulated(subject.value()),
                true,
                this::write);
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
        flow.section("Findings");
        solve().write(flow);
        findings.write(flow);
        flow.section("What the standards prove");
        TextTable.ofVerdicts().verdicts(standards).write(flow);
        flow.charts(Stream.of(proofs.traces())
                .filter(traces -> !traces.isEmpty())
                .map(traces -> Figures.of(StandardProofs.QUANTITY, false, traces, Wording.flagged(calibration))));
        audit.write(flow);
        new CalibrationFigures(calibration, new CalibrationTraces(calibration), fit).write(flow);
        uncertainty.write(flow);
    }

    private SummaryLine solve() {
        String points = Stream.of(Quality.Status.values())
                .filter(status -> calibration.count(status) > 0)
                .map(status -> calibration.count(status) + " " + status.id())
                .collect(Collectors.joining(", "));
        String sweep = Wording.count(calibration.grid().size(), "point");
        return findings.verdict(
                "Solve", "%s. Of %s: %s.".formatted(calibration.method().title(), sweep, points));
    }

    /** One line for all of them, which quotes the worst. */
    private SummaryLine standards() {
        Optional<Verdict> worst =
                standards.stream().flatMap(line -> line.verdict().stream()).reduce(Verdict::and);
        if (proofs.all().isEmpty()) {
            return standards.get(0);
        }
        String reason = worst.orElse(Verdict.PASS) == Verdict.PASS
                ? Words.format(
                        "Some are checked by the others. The largest median deviation is %s.",
                        Numbers.rounded(
                                proofs.all().stream()
                                        .mapToDouble(StandardProof::median)
                                        .filter(Double::isFinite)
                                        .max()
                                        .orElse(Double.NaN),
                                2))
                : standards.stream()
                        .filter(line -> line.verdict().equals(worst))
                        .findFirst()
                        .map(line -> line.subject() + ". " + line.reason())
                        .orElseThrow();
        return new SummaryLine("Standards", worst, reason);
    }

    private TextTable method() {
        Method method = calibration.method();
        String from = fit.isPresent()
                ? String.join(", ", subject.value().recipe().measurements().keySet())
                : method.needs();
        TextTable table = TextTable.ofFacts()
                .fact("Method", method.title() + ", from " + from)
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
