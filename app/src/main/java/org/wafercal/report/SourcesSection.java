package org.wafercal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.calibration.StationProfile;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.report.budget.CoverageFactors;
import org.wafercal.report.budget.SourceText;
import org.wafercal.support.Numbers;
import org.wafercal.support.StationText;
import org.wafercal.uncertainty.Budget;

/** Each source of a budget with its size and its origin, and what the budget leaves out. */
record SourcesSection(SourceText sources) {
    /** The subject of a summary's line on an uncertainty that holds example values. The first page warns of it. */
    static final String WITH_EXAMPLES = "EXAMPLE uncertainty";

    /** A line for the summary, which opens with these words. */
    SummaryLine line(String subject, String opening) {
        return SummaryLine.unjudged(
                sources.examples().isEmpty() ? subject : WITH_EXAMPLES, opening + " " + sources.origins());
    }

    void write(PageFlow flow) {
        Budget budget = sources.budget();
        flow.paragraph(
                "The sources below are propagated linearly through the solve, after the GUM (JCGM 100 and 102), with the full covariance of the corrected S-parameters at each frequency.");
        TextTable table = new TextTable(21, 53, 26).header("Source", "Standard uncertainty", "Origin");
        for (UncertaintySource source : budget.bySource().keySet()) {
            String size = sources.size(source)
                    .map(value -> value + ", ")
                    .orElse(source.quantity().isEmpty() ? "As " : "None in general, ");
            table.row(
                    new TextTable.Cell(source.title()),
                    new TextTable.Cell(size + source.description()),
                    sources.examples().contains(source)
                            ? new TextTable.Cell(sources.origin(source), Verdict.CAUTION)
                            : new TextTable.Cell(sources.origin(source)));
        }
        sources.calibration()
                .stated()
                .definitions()
                .forEach((id, value) -> table.row(
                        "Definition of " + id,
                        Numbers.full(value) + ", in place of the general value",
                        Budget.Origin.STATED.words()));
        table.write(flow);
        budget.station().ifPresent(station -> flow.paragraph(describe(station)));
        flow.section("What the budget leaves out");
        flow.bullets(leftOut());
    }

    private String describe(StationProfile station) {
        String figures = "the standards %s, at %s, with %s degrees of freedom."
                .formatted(
                        String.join(", ", station.standards()),
                        station.band(),
                        CoverageFactors.freedomText(station.degreesOfFreedom()));
        return station.origin()
                        .map(origin ->
                                "The station profile of %s was estimated from %s It holds only while the station, its probes and its settings stay as they were."
                                        .formatted(origin.date(), figures))
                        .orElse("The station's scatter was estimated from " + figures)
                + " A range of sizes follows that scatter over frequency."
                + sources.unasked().map(text -> " " + text).orElse("");
    }

    private List<String> leftOut() {
        Budget budget = sources.budget();
        String absent = Stream.of(UncertaintySource.values())
                .filter(Predicate.not(budget.bySource()::containsKey))
                .map(UncertaintySource::title)
                .collect(Collectors.joining("; "));
        List<String> items = new ArrayList<>(List.of(Budget.LEFT_OUT));
        if (!absent.isEmpty()) {
            items.add(
                    "These sources add nothing, since they are not stated, do not apply, or lie within the station's scatter: "
                            + absent + ".");
        }
        if (budget.station().isPresent()) {
            items.add(StationText.BLIND_SPOT);
            items.add(
                    "Drift counts as far as the standards showed it. A device that is measured much later may have more.");
        }
        return items;
    }
}
