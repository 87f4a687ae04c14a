package org.wafercal.ui.batch;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.StringBinding;
import javafx.beans.value.ObservableValue;
import javafx.collections.ObservableList;
import javafx.collections.transformation.FilteredList;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.io.CalibrationFile;
import org.wafercal.ui.calibration.PlaneSummary;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.FindingsView;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Tables;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.plot.CappedPane;
import org.wafercal.workflow.BatchCorrection;
import org.wafercal.workflow.BatchCorrection.Outcome;
import org.wafercal.workflow.Corrections;

/** What became of each file, and the campaign, under the findings and the plane and impedance that the results have. */
final class BatchResults {
    /** More findings scroll, so that the results keep most of the height. */
    private static final double FINDINGS_SHARE = 0.13;

    private BatchResults() {}

    static Node of(BatchModel model, Consumer<Path> viewer, Supplier<PageState> page) {
        PlaneSummary plane = Controls.collapsing(new PlaneSummary());
        ObservableValue<Optional<CalibrationFile>> calibration =
                model.form.watch(BatchModel.CALIBRATION::find).map(chosen -> chosen.map(Item::value));
        calibration.subscribe(chosen -> chosen.ifPresent(file -> plane.show(file, file.isSimulated())));
        ObservableValue<String> flags =
                calibration.map(chosen -> chosen.map(file -> String.join(" ", Corrections.flags(file.calibration())))
                        .orElse(""));

        CheckBox onlyProblems = Controls.check("batch-problems", "Only files that were not corrected");
        onlyProblems.setMinWidth(Region.USE_PREF_SIZE);
        FilteredList<Outcome> shown = new FilteredList<>(model.outcomes);
        Predicate<Outcome> isProblem = outcome -> outcome.written().isEmpty();
        onlyProblems.selectedProperty().subscribe(only -> shown.setPredicate(only ? isProblem : any -> true));
        TableView<Outcome> table = Controls.growing(table(shown, viewer));

        StringBinding counts = Bindings.createStringBinding(model::summary, model.status, model.outcomes);
        Label summary = Controls.paragraph("batch-summary", counts, Styles.TEXT_BOLD);
        ObservableValue<Outcome> selected = table.getSelectionModel().selectedItemProperty();
        VBox files = new VBox(
                8,
                Controls.caution("batch-flags", flags),
                Controls.row(Controls.stretched(summary), onlyProblems),
                table,
                Controls.message(
                        "batch-detail", selected.map(BatchResults::detail).orElse(""), "note"));
        files.setPadding(new Insets(6, 0, 0, 0));
        Tab campaign = new Tab("Campaign");
        campaign.setId("batch-campaign");
        TabPane tabs = Controls.styled(Controls.tabs(new Tab("Files", files), campaign), Styles.DENSE);
        // It is made when it is first opened, and a page that was saved with a campaign opens on it.
        campaign.selectedProperty().subscribe(now -> {
            if (now && campaign.getContent() == null) {
                campaign.setContent(new CampaignView(model.campaign, page));
            }
        });
        if (!model.form.state().files().isEmpty()) {
            tabs.getSelectionModel().select(campaign);
        }
        FindingsView findings = Controls.withId("batch-findings", new FindingsView());
        findings.visibleProperty().bind(calibration.map(Optional::isPresent));
        calibration.subscribe(chosen -> chosen.ifPresent(file -> findings.show(
                Verdict.of(file.calibration().findings()),
                "This is the verdict on the calibration.",
                file.calibration().findings())));
        BorderPane results = new BorderPane(tabs);
        results.setTop(new VBox(plane, new CappedPane(findings, results, FINDINGS_SHARE)));
        results.setPadding(new Insets(10, 14, 10, 4));
        return results;
    }

    private static TableView<Outcome> table(ObservableList<Outcome> rows, Consumer<Path> viewer) {
        Function<Outcome, String> name = outcome -> String.valueOf(outcome.raw().getFileName());
        TableColumn<Outcome, String> result = Tables.column("Result", 90, outcome -> Field.lowerCase(outcome.status()));
        result.getStyleClass().add("batch-result");
        TableView<Outcome> table = Tables.of(
                "batch-outcomes",
                rows,
                "Each file is listed here as it is corrected. A double click plots it.",
                List.of(
                        Tables.column("File", 220, name),
                        result,
                        Tables.column(
                                "Findings",
                                90,
                                outcome -> outcome.written().isPresent() ? gravest(outcome.findings()) : ""),
                        Tables.column("Remarks", 390, Outcome::message)));
        table.setAccessibleText("What became of each file");
        Tables.mark(
                table,
                Styles.STATE_DANGER,
                outcome -> outcome.status() == BatchCorrection.Status.FAILED
                        || Verdict.of(outcome.findings()) == Verdict.FAIL);
        Controls.onActivation(
                table,
                () -> Optional.ofNullable(table.getSelectionModel().getSelectedItem())
                        .flatMap(Outcome::written)
                        .ifPresent(viewer));
        return table;
    }

    /** Not in a verdict's words, since the verdict on a device also takes in the campaign's limits. */
    private static String gravest(List<Finding> findings) {
        return switch (Verdict.of(findings)) {
            case PASS -> "no fault";
            case CAUTION, INCOMPLETE -> "caution";
            case FAIL -> "fault";
        };
    }

    private static String detail(Outcome outcome) {
        return outcome.written().map(file -> "Written to " + file + ". ").orElse(outcome.raw() + ": ")
                + outcome.message();
    }
}
