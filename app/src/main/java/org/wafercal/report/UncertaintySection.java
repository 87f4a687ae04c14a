package org.wafercal.report;

import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.io.CalibrationFile;
import org.wafercal.kit.Standard;
import org.wafercal.support.Numbers;
import org.wafercal.uncertainty.Budget;
import org.wafercal.uncertainty.RawDevice;
import org.wafercal.workflow.StoredReadings;
import org.wafercal.workflow.UncertaintyStudy;

/** The sources of a calibration's uncertainty, and what they amount to for its own standards. */
final class UncertaintySection {
    static final String SUBJECT = "Uncertainty";

    private final CalibrationFile file;
    private final Map<String, Budget> budgets = new LinkedHashMap<>();
    private Optional<UncertaintyStudy> study = Optional.empty();
    private String absence =
            "Not evaluated: the recipe states no source of uncertainty and has no repeats. That does not make the uncertainty zero.";

    UncertaintySection(CalibrationFile file) {
        this.file = file;
        try {
            UncertaintyStudy made = UncertaintyStudy.of(file);
            study = Optional.of(made);
            OptionalInt port = file.calibration().onlyPort();
            StoredReadings.of(file)
                    .forEach((id, raw) -> budgets.put(id, made.budget(new RawDevice(List.of(raw), port))));
            budgets.values().removeIf(budget -> budget.bySource().isEmpty());
        } catch (InputException e) {
            budgets.clear();
            absence = "Not evaluated. " + e.getMessage();
        }
    }

    UncertaintyStudy study() {
        return study.orElseThrow(() -> new InputException(absence));
    }

    SummaryLine verdict() {
        String stated = "Evaluated from these sources only: " + titles(sources().stream()) + ".";
        return budgets.isEmpty()
                ? new SummaryLine(SUBJECT, Verdict.CAUTION, absence)
                : SummaryLine.unjudged(SUBJECT, stated);
    }

    void write(PageFlow flow) {
        flow.section("Uncertainty");
        if (budgets.isEmpty()) {
            flow.paragraph(absence);
            return;
        }
        flow.paragraph(
                "The sources below are propagated linearly through the solve, after the GUM (JCGM 100 and 102), with the full covariance of the corrected S-parameters at each frequency.");
        writeSources(flow);
        flow.section("Uncertainty of the corrected standards");
        flow.paragraph(
                "Each standard is taken as a device that is measured again with this calibration. The table gives the combined standard uncertainty "
                        + BudgetText.MEASURE + ": the median / the largest over the sweep.");
        String example = example();
        Budget budget = Objects.requireNonNull(budgets.get(example));
        TextTable table = BudgetText.table("Standard", budget.total().parts() / 2);
        budgets.forEach((id, each) -> BudgetText.addRow(table, id, each.total(), TextStyle.CELL));
        table.write(flow);
        flow.section("Budget of \"" + example + "\", measured again as a device");
        new BudgetText(budget, file.calibration(), budget.calibrationNotes()).write(flow);
    }

    private void writeSources(PageFlow flow) {
        InputUncertainty stated = file.recipe().settings().uncertainty();
        TextTable table = new TextTable(25, 75).header("Source", "Standard uncertainty");
        for (UncertaintySource source : sources()) {
            String value = source.quantity()
                    .map(kind -> kind.format(stated.of(source)) + ", ")
                    .orElse("As ");
            table.row(source.title(), value + source.description());
        }
        stated.definitions()
                .forEach((id, value) ->
                        table.row("Definition of " + id, Numbers.full(value) + ", in place of the general value"));
        table.write(flow);
        String absent = titles(Stream.of(UncertaintySource.values()).filter(Predicate.not(sources()::contains)));
        flow.remark("Not included, since they are not stated or do not apply: " + (absent.isEmpty() ? "none" : absent)
                + ". Drift after the calibration is never included.");
    }

    private Set<UncertaintySource> sources() {
        Set<UncertaintySource> sources = EnumSet.noneOf(UncertaintySource.class);
        budgets.values().forEach(budget -> sources.addAll(budget.bySource().keySet()));
        return sources;
    }

    private static String titles(Stream<UncertaintySource> sources) {
        return sources.map(UncertaintySource::title).collect(Collectors.joining("; "));
    }

    /** The standard that is most like a device: one that transmits, and if possible not the thru. */
    private String example() {
        return Stream.of(
                        Standard.Type.ATTENUATOR,
                        Standard.Type.LINE,
                        Standard.Type.RECIPROCAL,
                        Standard.Type.THRU,
                        Standard.Type.MATCH)
                .flatMap(type -> budgets.keySet().stream()
                        .filter(id -> file.kit().standard(id).type() == type))
                .findFirst()
                .orElse(budgets.keySet().iterator().next());
    }
}
