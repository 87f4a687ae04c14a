package org.wafercal.ui.batch;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.StringBinding;
import javafx.beans.value.ObservableValue;
import javafx.collections.ObservableList;
import javafx.collections.transformation.FilteredList;
import javafx.geometry.Insets;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.wafercal.io.CalibrationFile;
import org.wafercal.ui.calibration.PlaneSummary;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.Tables;
import org.wafercal.workflow.BatchCorrection;
import org.wafercal.workflow.Corrections;

/** What became of each file, under the plane and impedance that the results have. */
final class BatchResults extends VBox {
    private final BatchModel model;

    BatchResults(BatchModel model, Consumer<Path> viewer) {
        super(8);
        this.model = model;
        PlaneSummary plane = new PlaneSummary();
        plane.managedProperty().bind(plane.visibleProperty());
        ObservableValue<Optional<CalibrationFile>> calibration =
                model.form.watch(BatchModel.CALIBRATION::find).map(chosen -> chosen.map(Item::value));
        calibration.subscribe(chosen -> chosen.ifPresent(file -> plane.show(file, file.isSimulated())));

        CheckBox onlyProblems = Controls.check("batch-problems", "Only files that were not corrected");
        onlyProblems.setMinWidth(USE_PREF_SIZE);
        FilteredList<BatchCorrection.Outcome> shown = new FilteredList<>(model.outcomes);
        onlyProblems
                .selectedProperty()
                .subscribe(only ->
                        shown.setPredicate(outcome -> !only || outcome.written().isEmpty()));
        TableView<BatchCorrection.Outcome> table = table(shown, viewer);
        setVgrow(table, Priority.ALWAYS);

        StringBinding counts = Bindings.createStringBinding(this::summary, model.status, model.outcomes);
        Label summary = Controls.paragraph("batch-summary", counts, Styles.TEXT_BOLD);
        ObservableValue<String> detail = table.getSelectionModel()
                .selectedItemProperty()
                .map(outcome -> outcome.written()
                                .map(file -> "Written to " + file + ". ")
                                .orElse(outcome.raw() + ": ")
                        + outcome.message())
                .orElse("");
        ObservableValue<String> flags =
                calibration.map(chosen -> chosen.map(file -> String.join(" ", Corrections.flags(file.calibration())))
                        .orElse(""));
        getChildren()
                .addAll(
                        plane,
                        Controls.caution("batch-flags", flags),
                        Controls.row(Controls.stretched(summary), onlyProblems),
                        table,
                        Controls.message("batch-detail", detail, "note"));
        setPadding(new Insets(10, 14, 10, 4));
    }

    private static TableView<BatchCorrection.Outcome> table(
            ObservableList<BatchCorrection.Outcome> rows, Consumer<Path> viewer) {
        TableColumn<BatchCorrection.Outcome, String> result =
                Tables.column("Result", 90, outcome -> word(outcome.status()));
        result.getStyleClass().add("batch-result");
        TableView<BatchCorrection.Outcome> table = Tables.of(
                "batch-outcomes",
                rows,
                "Each file is listed here as it is corrected. A double click plots it.",
                List.of(
                        Tables.column(
                                "File",
                                220,
                                outcome -> String.valueOf(outcome.raw().getFileName())),
                        result,
                        Tables.column("Remarks", 480, BatchCorrection.Outcome::message)));
        table.setAccessibleText("What became of each file");
        Tables.mark(table, Styles.STATE_DANGER, outcome -> outcome.status() == BatchCorrection.Status.FAILED);
        Controls.onActivation(
                table,
                () -> Optional.ofNullable(table.getSelectionModel().getSelectedItem())
                        .flatMap(BatchCorrection.Outcome::written)
                        .ifPresent(viewer));
        return table;
    }

    private String summary() {
        String counts = Arrays.stream(BatchCorrection.Status.values())
                .filter(status -> model.count(status) > 0)
                .map(status -> model.count(status) + " " + word(status))
                .collect(Collectors.joining(", "));
        return model.status.get() + (counts.isEmpty() ? "" : " " + counts + ".");
    }

    private static String word(BatchCorrection.Status status) {
        return status.name().toLowerCase(Locale.ROOT);
    }
}
