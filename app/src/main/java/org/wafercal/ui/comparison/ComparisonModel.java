package org.wafercal.ui.comparison;

import java.util.List;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import org.wafercal.ui.analysis.Entries;
import org.wafercal.ui.analysis.Form;
import org.wafercal.ui.analysis.Outcome;
import org.wafercal.ui.analysis.Suggestions;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;

/** The comparisons that follow from the page's state. */
final class ComparisonModel {
    static final String TITLE = "title";

    final Form form;
    final ObservableValue<Criteria> criteria;
    final Outcome<Overlay> overlay;
    final Outcome<Differences> differences;
    final Outcome<List<LarStages>> stages;

    ComparisonModel(PageState state, Services services) {
        Project project = services.project();
        form = new Form(
                Entries.isBlank(state) ? suggested(state, project) : state,
                services,
                now -> Overlay.AGAINST.in(now) == Overlay.Against.CALIBRATION
                        ? Entries.suggest(now, Overlay.REFERENCE, () -> Suggestions.reference(project))
                        : now);
        criteria = form.watch(Criteria::of);
        overlay = form.outcome(
                "Comparing",
                form.part(
                        Overlay.AGAINST.key(),
                        Overlay.REFERENCE,
                        Overlay.REFERENCE_TERMS,
                        Overlay.TESTS,
                        Overlay.TERMS,
                        Overlay.FIRST_TIER,
                        Overlay.REPEAT),
                Overlay::of);
        differences = overlay.then("Correcting the devices", form.part(Differences.DEVICES), Differences::of);
        stages = overlay.then(
                "Solving LAR before and after",
                form.part(),
                (compared, unused) -> LarStages.of(compared, form.files()));
    }

    List<SummaryRow> rows() {
        return overlay.get()
                .map(compared -> SummaryRow.of(
                        compared, criteria.getValue(), stages.get().orElse(List.of())))
                .orElse(List.of());
    }

    /** Keeps the page under Comparisons in the project's tree. */
    void store() {
        Services services = form.services();
        String own = form.state().value(TITLE, "");
        services.dialogs()
                .askText(
                        "Name of the comparison",
                        own.isEmpty()
                                ? "Against "
                                        + overlay.get()
                                                .orElseThrow()
                                                .reference()
                                                .name()
                                : own)
                .ifPresent(name -> {
                    boolean taken = !name.equals(own)
                            && services.project().contents().getValue().comparisons().stream()
                                    .anyMatch(other -> other.name().equals(name));
                    if (!taken
                            || services.dialogs()
                                    .confirm("The project has a comparison \"" + name + "\". Replace it?")) {
                        form.change(state -> state.with(TITLE, name));
                        services.project().storeComparison(name, form.state());
                    }
                });
    }

    /** The first reference that has others of its set-up and wafer, against as many as have a colour of their own. */
    private static PageState suggested(PageState state, Project project) {
        return Stream.concat(Suggestions.references(project), project.calibrations().stream())
                .map(reference -> Entries.withItems(
                        state.with(Overlay.REFERENCE, reference),
                        Overlay.TESTS,
                        project.calibrations().stream()
                                .filter(other -> !other.equals(reference)
                                        && Suggestions.isSameSetUp(reference, other)
                                        && !Suggestions.isAnotherWafer(reference, other))
                                .limit(ComparisonPlots.OWN_COLOURS)
                                .toList()))
                .filter(candidate -> !Entries.items(candidate, Overlay.TESTS, ItemType.CALIBRATION)
                        .isEmpty())
                .findFirst()
                .orElse(state);
    }
}
