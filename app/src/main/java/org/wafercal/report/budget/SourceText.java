package org.wafercal.report.budget;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.support.BudgetOrigins;
import org.wafercal.uncertainty.Budget;

/** Says how large each source of a budget is, and where that size comes from. */
public record SourceText(CalibrationUncertainty calibration, Budget budget) {
    /** The sources under each origin. */
    public String origins() {
        return Stream.concat(BudgetOrigins.lines(budget).stream(), unasked().stream())
                .collect(Collectors.joining(" "));
    }

    /** Present if the estimate was made although the recipe does not ask for it. */
    public Optional<String> unasked() {
        return Optional.of(
                        "The recipe states nothing about the station, so its scatter was estimated as with \"fromData\".")
                .filter(any -> calibration.whole().unasked() && budget.station().isPresent());
    }

    /** The sources in play that the recipe gives as examples, even where an estimate is larger at most frequencies. */
    public List<UncertaintySource> examples() {
        return calibration.stated().examples().stream()
                .filter(budget.bySource()::containsKey)
                .toList();
    }

    /** For a narrow column. */
    public String word(UncertaintySource source) {
        return BudgetOrigins.word(examples().contains(source) ? Budget.Origin.EXAMPLE : budget.origin(source));
    }

    public String origin(UncertaintySource source) {
        Budget.Origin origin = budget.origin(source);
        if (origin == Budget.Origin.EXAMPLE) {
            return "EXAMPLE, measured on no station";
        }
        return origin.words() + (examples().contains(source) ? "; its stated value is an EXAMPLE" : "");
    }

    /** Its standard uncertainty with its unit, or its range over the sweep. Empty if it has no single size. */
    public Optional<String> size(UncertaintySource source) {
        FrequencyGrid grid = budget.total().network().grid();
        // A station's switch terms have the noise of its other measurements.
        UncertaintySource ofStation = source == UncertaintySource.SWITCH_NOISE ? UncertaintySource.NOISE : source;
        double stated = calibration.stated().of(source);
        DoubleSummaryStatistics sizes = IntStream.range(0, grid.size())
                .mapToDouble(i -> budget.station()
                        .map(station -> Math.max(stated, station.size(ofStation, grid.hertz(i))))
                        .orElse(stated))
                .summaryStatistics();
        return ofStation
                .quantity()
                .filter(any -> sizes.getMax() > 0)
                .map(unit -> DoubleStream.of(sizes.getMin(), sizes.getMax())
                        .mapToObj(size -> size == stated ? unit.format(size) : FindingLog.rough(unit, size))
                        .distinct()
                        .collect(Collectors.joining(" to ")));
    }
}
