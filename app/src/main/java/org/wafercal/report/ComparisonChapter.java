package org.wafercal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.analysis.Comparison;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.chart.FrequencyBand;
import org.wafercal.chart.SweepFigure;
import org.wafercal.chart.Trace;
import org.wafercal.io.CalibrationFile;
import org.wafercal.support.Numbers;
import org.wafercal.workflow.Compared;
import org.wafercal.workflow.Comparisons;

/** Calibrations compared with one reference. */
final class ComparisonChapter {
    private final String title;
    private final Party reference;
    private final Acceptance acceptance;
    private final List<Result> results = new ArrayList<>();
    private final List<SummaryLine> verdicts = new ArrayList<>();

    /** One side. The identity has no hash. */
    record Party(String name, String sha256, Compared compared, List<Finding> findings) {
        static Party of(Named<CalibrationFile> named) {
            Compared plain = Compared.of(named.value());
            Calibration calibration = named.value().calibration();
            String description = calibration.method().title() + ". " + Wording.reference(calibration);
            boolean simulated = CalibrationChapter.isSimulated(named.value());
            Compared compared = new Compared(
                    plain.terms(), description, plain.permittivity(), simulated, plain.notes(), plain.analyser());
            return new Party(named.name(), named.sha256(), compared, calibration.findings());
        }

        Party firstTier() {
            return new Party("The first tier", "", compared.firstTier(), List.of());
        }

        String describe() {
            return name + "\n" + compared.description() + (sha256.isEmpty() ? "" : "\nSHA-256 " + sha256);
        }
    }

    private record Result(Party party, Comparison comparison) {}

    ComparisonChapter(String title, Party reference, Acceptance acceptance) {
        this.title = title;
        this.reference = reference;
        this.acceptance = acceptance;
    }

    /**
     * Compares one more.
     *
     * @param judged false for a repeat of the reference, which only shows what repeatability allows
     * @throws InputException if the two cannot be compared
     */
    void add(Party tested, boolean judged) {
        Comparison comparison = InputException.naming(
                tested.name + " against " + reference.name,
                () -> Comparisons.compare(tested.compared, reference.compared));
        Comparison.Summary summary = acceptance.summary(comparison);
        String figures = Double.isNaN(summary.max())
                ? "There is no point to judge."
                : acceptance.describeBound() + ": maximum " + Numbers.rounded(summary.max(), 4) + ", mean "
                        + Numbers.rounded(summary.mean(), 4) + ".";
        results.add(new Result(tested, comparison));
        String limit = judged ? " Limit: " + acceptance.describeLimits() + "." : " This is a repeat of the reference.";
        add(new SummaryLine(tested.name, judged ? acceptance.verdict(summary) : Optional.empty(), figures + limit));
    }

    /** As {@link #add(Party, boolean)}, but one that cannot be compared gets a caution. */
    void addIfPossible(Party tested, boolean judged) {
        try {
            add(tested, judged);
        } catch (InputException e) {
            add(new SummaryLine(tested.name, Verdict.CAUTION, "Not compared. " + e.getMessage()));
        }
    }

    void add(SummaryLine verdict) {
        verdicts.add(verdict);
    }

    Chapter chapter() {
        boolean simulated = results.stream().anyMatch(result -> result.party.compared.simulated());
        List<Finding> findings = parties()
                .flatMap(party -> Findings.inherited(party.name, party.findings).stream())
                .toList();
        return new Chapter(
                title, allVerdicts(), findings, simulated || reference.compared.simulated(), false, this::write);
    }

    private Stream<Party> parties() {
        return Stream.concat(Stream.of(reference), results.stream().map(Result::party));
    }

    /** Two calibrations with the same fault agree, so their findings stand beside the bounds. */
    private List<SummaryLine> allVerdicts() {
        Stream<SummaryLine> found = parties()
                .filter(party -> Verdict.of(party.findings) != Verdict.PASS)
                .map(party -> new FindingsText(party.findings).verdict("Findings of " + party.name, ""));
        return Stream.concat(verdicts.stream(), found).toList();
    }

    private void write(PageFlow flow) {
        flow.paragraph(
                "The bounds say how far two calibrations of one analyser can differ on any passive device, as |S′ij − Sij| (Williams, Marks and Davidson, 1991). The first-order bound holds for small differences, and for transmission is relative to |Sij|. The guaranteed bound holds for any difference. Neither is an uncertainty.");
        TextTable parties = TextTable.ofFacts().fact("Reference", reference.describe());
        results.forEach(result -> parties.fact("Compared with it", result.party.describe()));
        parties.write(flow);
        TextTable.ofVerdicts().verdicts(allVerdicts()).write(flow);
        flow.charts(charts());
        flow.bullets(remarks());
        parties().filter(party -> !party.findings.isEmpty()).forEach(party -> {
            flow.section("Findings of " + party.name);
            new FindingsText(party.findings).write(flow);
        });
    }

    private List<String> remarks() {
        List<String> remarks = new ArrayList<>(reference.compared.notes());
        for (Result result : results) {
            Consumer<String> add = remark -> remarks.add(result.party.name + ": " + remark);
            add.accept(result.comparison.breakdown().describe());
            result.comparison.notes().forEach(add);
            result.party.compared.notes().forEach(add);
        }
        return remarks;
    }

    private Stream<SweepFigure> charts() {
        if (results.isEmpty()) {
            return Stream.empty();
        }
        List<Trace> traces = new ArrayList<>();
        List<FrequencyBand> flagged = new ArrayList<>();
        for (Result result : results) {
            Comparison each = result.comparison;
            IntToDoubleFunction bound = i -> acceptance.boundAt(each.points().get(i));
            traces.add(Figures.trace(result.party.name, traces.size(), each.grid(), bound));
            flagged.addAll(
                    FrequencyBand.runs(each.grid(), i -> each.points().get(i).flagged()));
        }
        Comparison first = results.get(0).comparison;
        acceptance.limit().ifPresent(limit -> traces.add(Figures.limit(first.grid(), limit)));
        SweepFigure judged = Figures.of(acceptance.describeBound(), results.size() > 1, traces, flagged);
        if (results.size() > 1) {
            return Stream.of(judged);
        }
        List<Trace> parameters = Figures.parameters(
                4,
                first.grid(),
                n -> i -> Acceptance.entry(first.points().get(i).guaranteed(), n));
        return Stream.of(judged, Figures.of("Guaranteed bound on each parameter", false, parameters, flagged));
    }
}
