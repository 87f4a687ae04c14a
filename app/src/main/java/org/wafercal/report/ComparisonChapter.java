package org.wafercal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.analysis.Comparison;
import org.wafercal.calibration.Calibration;
import org.wafercal.chart.FrequencyBand;
import org.wafercal.chart.Trace;
import org.wafercal.io.CalibrationFile;
import org.wafercal.support.Numbers;
import org.wafercal.workflow.Compared;
import org.wafercal.workflow.Comparisons;

/** Calibrations held against one reference. */
final class ComparisonChapter implements Chapter {
    private final String title;
    private final Party reference;
    private final Acceptance acceptance;
    private final List<Result> results = new ArrayList<>();
    private final List<Verdict> verdicts = new ArrayList<>();
    private boolean simulated;

    /** One side. The identity has no hash. */
    record Party(String name, String sha256, Compared compared) {
        static Party of(Named<CalibrationFile> named) {
            Compared plain = Compared.of(named.value());
            Calibration calibration = named.value().calibration();
            return new Party(
                    named.name(),
                    named.sha256(),
                    new Compared(
                            plain.terms(),
                            calibration.method().title() + ". " + Wording.reference(calibration),
                            plain.permittivity(),
                            CalibrationChapter.isSimulated(named.value()),
                            plain.notes()));
        }

        Party firstTier() {
            return new Party("The first tier", "", compared.firstTier());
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
        this.simulated = reference.compared.simulated();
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
                : "%s: maximum %s, mean %s."
                        .formatted(
                                acceptance.describeBound(),
                                Numbers.rounded(summary.max(), 4),
                                Numbers.rounded(summary.mean(), 4));
        results.add(new Result(tested, comparison));
        verdicts.add(new Verdict(
                tested.name,
                judged ? acceptance.outcome(summary) : Verdict.Outcome.NONE,
                figures
                        + (judged
                                ? " Limit: " + acceptance.describeLimits() + "."
                                : " This is a repeat of the reference.")));
        simulated |= tested.compared.simulated();
    }

    /** As {@link #add(Party, boolean)}, but one that cannot be compared gets a caution. */
    void addIfPossible(Party tested, boolean judged) {
        try {
            add(tested, judged);
        } catch (InputException e) {
            add(new Verdict(tested.name, Verdict.Outcome.CAUTION, "Not compared. " + e.getMessage()));
        }
    }

    void add(Verdict verdict) {
        verdicts.add(verdict);
    }

    @Override
    public String title() {
        return title;
    }

    @Override
    public List<Verdict> verdicts() {
        return verdicts;
    }

    @Override
    public boolean isSimulated() {
        return simulated;
    }

    @Override
    public void write(PageFlow flow) {
        flow.paragraph(
                "The bounds say how far two calibrations of one analyser can differ on any passive device, as |S′ij − Sij| (Williams, Marks and Davidson, 1991). The first-order bound holds for small differences, and for transmission is relative to |Sij|. The guaranteed bound holds for any difference. Neither is an uncertainty.");
        TextTable parties = TextTable.ofFacts().fact("Reference", reference.describe());
        results.forEach(result -> parties.fact("Compared with it", result.party.describe()));
        parties.write(flow);
        TextTable judged = Verdict.table();
        verdicts.forEach(verdict -> verdict.addTo(judged));
        judged.write(flow);
        flow.charts(FigureRequest.withTraces(charts()));
        flow.bullets(Stream.concat(
                        reference.compared.notes().stream(), results.stream().flatMap(ComparisonChapter::remarks))
                .toList());
    }

    private static Stream<String> remarks(Result result) {
        return Stream.of(
                        List.of(result.comparison.breakdown().describe()),
                        result.comparison.notes(),
                        result.party.compared.notes())
                .flatMap(List::stream)
                .map(remark -> result.party.name + ": " + remark);
    }

    private Stream<FigureRequest> charts() {
        if (results.isEmpty()) {
            return Stream.empty();
        }
        List<Trace> traces = new ArrayList<>();
        List<FrequencyBand> flagged = new ArrayList<>();
        for (Result result : results) {
            Comparison each = result.comparison;
            traces.add(FigureRequest.trace(
                    result.party.name,
                    traces.size(),
                    each.grid(),
                    i -> acceptance.boundAt(each.points().get(i))));
            flagged.addAll(
                    FrequencyBand.runs(each.grid(), i -> each.points().get(i).flagged()));
        }
        Comparison first = results.get(0).comparison;
        acceptance.limit().ifPresent(limit -> traces.add(FigureRequest.limit(first.grid(), limit)));
        FigureRequest judged = new FigureRequest(acceptance.describeBound(), results.size() > 1, traces, flagged);
        if (results.size() > 1) {
            return Stream.of(judged);
        }
        List<Trace> parameters = IntStream.range(0, Wording.PARAMETERS.size())
                .mapToObj(n -> FigureRequest.trace(
                        Wording.PARAMETERS.get(n),
                        n,
                        first.grid(),
                        i -> Acceptance.entry(first.points().get(i).guaranteed(), n)))
                .toList();
        return Stream.of(judged, new FigureRequest("Guaranteed bound on each parameter", false, parameters, flagged));
    }
}
