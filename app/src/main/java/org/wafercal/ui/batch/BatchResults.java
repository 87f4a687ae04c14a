package org.wafercal.ui.batch;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.StringBinding;
import javafx.beans.value.ObservableValue;
import javafx.collections.ObservableList;
import javafx.collections.transformation.FilteredList;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.wafercal.io.CalibrationFile;
import org.wafercal.ui.calibration.PlaneSummary;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.Tables;
import org.wafercal.ui.form.Field;
import org.wafercal.workflow.BatchCorrection;
import org.wafercal.workflow.BatchCorrection.Outcome;
import org.wafercal.workflow.Corrections;

/** What became of each file, under the plane and impedance that the results have. */
final class BatchResults {
    private BatchResults() {}

    static Node of(BatchModel model, Consumer<Path> viewer) {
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
        VBox results = new VBox(
                8,
                plane,
                Controls.caution("batch-flags", flags),
                Controls.row(Controls.stretched(summary), onlyProblems),
                table,
                Controls.message(
                        "batch-detail", selected.map(BatchResults::detail).orElse(""), "note"));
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
                List.of(Tables.column("File", 220, name), result, Tables.column("Remarks", 480, Outcome::message)));
        table.setAccessibleText("What became of each file");
        Tables.mark(table, Styles.STATE_DANGER, outcome -> outcome.status() == BatchCorrection.Status.FAILED);
        Controls.onActivation(
                table,
                () -> Optional.ofNullable(table.getSelectionModel().getSelectedItem())
                        .flatMap(Outcome::written)
                        .ifPresent(viewer));
        return table;
    }

    private static String detail(Outcome outcome) {
        return outcome.written().map(file -> "Written to " + file + ". ").orElse(outcome.raw() + ": ")
                + outcome.message();
    }
}
