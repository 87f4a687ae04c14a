package org.wafercal.ui.comparison;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.ErrorTermsFile;
import org.wafercal.ui.analysis.AnalysisModel;
import org.wafercal.ui.analysis.Computation;
import org.wafercal.ui.analysis.Suggestions;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.EmbeddedFile;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;
import org.wafercal.workflow.Comparisons;

/** The comparisons that follow from the page's entries. */
final class ComparisonModel extends AnalysisModel {
    static final String TITLE = "title";

    final ObservableValue<Criteria> criteria = form.watch(Criteria::of);
    final Computation<Overlay> overlay = compute("Comparing", form.watch(Overlay::entries), Overlay::of);
    final Computation<Differences> differences =
            overlay.then("Correcting the devices", form.part(Differences.DEVICES), Differences::of);
    final Computation<List<LarStages>> stages = overlay.then(
            "Solving LAR before and after", form.part(), (compared, none) -> LarStages.of(compared, files));

    ComparisonModel(PageState state, Services services) {
        super(
                state.isBlank() ? suggested(state, services.project()) : state,
                services,
                now -> Overlay.AGAINST.in(now) == Overlay.Against.CALIBRATION
                        ? Overlay.REFERENCE.suggest(now, () -> Suggestions.reference(services.project()))
                        : now);
    }

    List<SummaryRow> rows() {
        List<LarStages> known = stages.get().orElse(List.of());
        Criteria wanted = criteria.getValue();
        return overlay.get().map(found -> SummaryRow.of(found, wanted, known)).orElse(List.of());
    }

    /** The project's calibrations, without the one that is the reference. */
    List<Item<CalibrationFile>> testable() {
        List<Item<CalibrationFile>> others = new ArrayList<>(services.project().calibrations());
        if (form.get(Overlay.AGAINST) == Overlay.Against.CALIBRATION) {
            Overlay.REFERENCE.find(form.state()).ifPresent(others::remove);
        }
        return others;
    }

    /** Asks for a file of error terms, and hands it on only if it can be read. */
    void chooseTerms(Consumer<EmbeddedFile> chosen) {
        services.dialogs()
                .openFile("Choose the error terms", Dialogs.Kind.ANY)
                .ifPresent(path -> services.run("Opening " + path.getFileName(), () -> readTerms(path), chosen));
    }

    void exportTable() {
        List<SummaryRow> rows = rows();
        Overlay compared = overlay.get().orElseThrow();
        Supplier<byte[]> table = () -> SummaryRow.toCsv(rows, compared);
        export("Export the summary table", Dialogs.Kind.TABLE, "comparison-summary.csv", table);
    }

    void exportCurves(Overlay compared, Overlay.Row row) {
        boolean simulated = row.side().isSimulated() || compared.reference().isSimulated();
        String title = "Export the curves of " + row.side().name();
        export(title, Dialogs.Kind.TABLE, "comparison.csv", () -> Comparisons.toCsv(row.comparison(), simulated));
    }

    /** Keeps the page under Comparisons in the project's tree. */
    void store(Overlay compared) {
        String own = form.state().value(TITLE, "");
        String suggested = own.isEmpty() ? "Against " + compared.reference().name() : own;
        Optional<String> answer = services.dialogs().askText("Name of the comparison", suggested);
        answer.filter(name -> name.equals(own) || mayTake(name)).ifPresent(name -> {
            form.change(state -> state.with(TITLE, name));
            services.project().storeComparison(name, form.state());
        });
    }

    private boolean mayTake(String name) {
        List<Project.NamedPage> stored = services.project().now().comparisons();
        return stored.stream().noneMatch(other -> other.name().equals(name))
                || services.dialogs().confirm("The project has a comparison \"" + name + "\". Replace it?");
    }

    private EmbeddedFile readTerms(Path path) {
        EmbeddedFile file = files.read(path);
        ErrorTermsFile.parse(file.bytes(), path.toString());
        return file;
    }

    /** The first reference that has others of its set-up and wafer, against as many as have a colour of their own. */
    private static PageState suggested(PageState state, Project project) {
        List<Item<CalibrationFile>> all = project.calibrations();
        for (Item<CalibrationFile> reference :
                Stream.concat(Suggestions.references(project), all.stream()).toList()) {
            List<Item<CalibrationFile>> tests = all.stream()
                    .filter(other -> !other.equals(reference) && Suggestions.isSameSetUp(reference, other))
                    .filter(other -> !Suggestions.isAnotherWafer(reference, other))
                    .limit(ComparisonPlots.OWN_COLOURS)
                    .toList();
            if (!tests.isEmpty()) {
                return Overlay.TESTS.set(Overlay.REFERENCE.set(state, reference), tests);
            }
        }
        return state;
    }
}
