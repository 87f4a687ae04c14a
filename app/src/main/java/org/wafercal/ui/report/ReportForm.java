package org.wafercal.ui.report;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemChooser;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.form.Form;

/** The form in the dialog of "Write a report". */
final class ReportForm extends VBox {
    private static final double COLUMN = 470;

    private final Form form;

    ReportForm(ReportModel model) {
        super(10);
        form = model.form;
        Label obstacle = Controls.paragraph("report-obstacle", model.obstacle, Styles.WARNING);
        getChildren().addAll(new HBox(24, subject(), additions()), obstacle);
    }

    private Node subject() {
        Region calibration = form.control(ReportModel.CALIBRATION);
        calibration.disableProperty().bind(form.watch(ReportModel.WHOLE_PROJECT::in));
        Node whole = indented(ReportModel.WHOLE_PROJECT);
        whole.setDisable(
                form.services().project().now().equals(Project.Contents.EMPTY) && !form.get(ReportModel.WHOLE_PROJECT));
        return column(
                Controls.heading("Report on", "report"),
                Controls.labelled(ReportModel.CALIBRATION.label(), calibration),
                whole,
                Controls.heading("Particulars"),
                form.row(ReportModel.IDENTIFIER),
                form.row(ReportModel.LABORATORY),
                form.row(ReportModel.OPERATOR),
                area(ReportModel.CONDITIONS, "Date, temperature, analyser, probes"),
                area(ReportModel.NOTES, ""));
    }

    private Node additions() {
        Node limit = Controls.labelled(ReportModel.LIMIT.label(), form.textField(ReportModel.LIMIT, 6));
        Node flagged = indented(ReportModel.SKIP_FLAGGED);
        limit.disableProperty()
                .bind(form.watch(state -> ReportModel.REFERENCE.find(state).isEmpty()));
        flagged.disableProperty().bind(limit.disableProperty());
        return column(
                Controls.heading("Comparison, if wanted"),
                clearable(ReportModel.REFERENCE, form.control(ReportModel.REFERENCE)),
                limit,
                flagged,
                Controls.heading("Devices, if wanted"),
                Controls.labelled("Add a reading", deviceChooser()),
                clearable(ReportModel.DEVICES, Controls.label("report-devices", form.watch(ReportForm::deviceNames))),
                indented(ReportModel.REPEATS),
                form.row(ReportModel.PORT),
                clearable(ReportModel.CERTIFICATE, certificate()));
    }

    /** What it chooses is added to the list. */
    private Region deviceChooser() {
        ItemChooser<TouchstoneFile> chooser = new ItemChooser<>("report-device", ItemType.MEASUREMENT, form.services());
        chooser.chosen().subscribe(chosen -> chosen.ifPresent(item -> form.add(ReportModel.DEVICES, item)));
        form.watch(ReportModel.DEVICES::in).subscribe(devices -> {
            if (devices.isEmpty()) {
                chooser.chosen().set(Optional.empty());
            }
        });
        return chooser;
    }

    private static String deviceNames(PageState state) {
        List<String> names =
                ReportModel.DEVICES.in(state).stream().map(Item::name).toList();
        return names.isEmpty() ? "None" : names.size() + ": " + String.join(", ", names);
    }

    private Region certificate() {
        ObservableValue<String> name = form.watch(state -> ReportModel.CERTIFICATE
                .find(state)
                .map(Path::getFileName)
                .map(Path::toString)
                .orElse("None"));
        Runnable browse = () -> form.services()
                .dialogs()
                .openFile("Choose the certified values", Dialogs.Kind.MEASUREMENT)
                .ifPresent(file -> form.set(ReportModel.CERTIFICATE, file));
        return Controls.row(
                Controls.stretched(Controls.label("report-certificate", name)),
                Controls.button("browse-report-certificate", "File…", browse));
    }

    private Node clearable(Field<?> field, Region control) {
        Button button = Controls.button("clear-report-" + field.key(), "Clear", () -> form.clear(field), Styles.FLAT);
        button.setAccessibleText("Clear the " + field.key());
        return Controls.labelled(field.label(), Controls.row(Controls.stretched(control), button));
    }

    /** In a row of its own, since a stretched check box cuts its text. */
    private Node indented(Field<Boolean> flag) {
        return Controls.labelled("", Controls.row(form.control(flag)));
    }

    private Node area(Field<String> field, String prompt) {
        TextArea area = new TextArea();
        area.setId(form.id(field.key()));
        area.setWrapText(true);
        area.setPrefRowCount(3);
        area.setPromptText(prompt);
        area.textProperty().bindBidirectional(form.text(field));
        return Controls.labelled(field.label(), area);
    }

    private static Node column(Node... rows) {
        VBox column = new VBox(8, rows);
        column.setMinWidth(COLUMN);
        column.setPrefWidth(COLUMN);
        HBox.setHgrow(column, Priority.ALWAYS);
        return column;
    }
}
