package org.wafercal.ui.report;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.StringProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextArea;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemChooser;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;

/** The form in the dialog of "Write a report". */
final class ReportForm extends VBox {
    private static final double COLUMN = 470;

    private final ReportModel model;
    private final Services services;

    ReportForm(ReportModel model, Services services) {
        super(10);
        this.model = model;
        this.services = services;
        Label obstacle = Controls.paragraph("", Styles.WARNING);
        obstacle.setId("report-obstacle");
        obstacle.textProperty().bind(model.obstacle);
        getChildren().addAll(new HBox(24, subject(), additions()), obstacle);
    }

    private Node subject() {
        ItemChooser<CalibrationFile> calibration = chooser("report-calibration", model.calibration);
        calibration.disableProperty().bind(model.wholeProject);
        CheckBox whole = check("report-project", "The whole project instead", model.wholeProject);
        whole.setDisable(services.project().contents().getValue().equals(Project.Contents.EMPTY));
        return column(
                Controls.heading("Report on", "report"),
                Controls.labelled("Calibration", calibration),
                indented(whole),
                Controls.heading("Particulars"),
                Controls.labelled("Identifier", Controls.field("report-identifier", model.identifier, "", 10)),
                Controls.labelled("Laboratory", Controls.field("report-laboratory", model.laboratory, "", 10)),
                Controls.labelled("Operator", Controls.field("report-operator", model.operator, "", 10)),
                Controls.labelled(
                        "Conditions",
                        area("report-conditions", model.conditions, "Date, temperature, analyser, probes")),
                Controls.labelled("Notes", area("report-notes", model.notes, "")));
    }

    private Node additions() {
        BooleanBinding noReference = model.reference.isEqualTo(Optional.empty());
        Node limit = Controls.labelled("Limit", Controls.field("report-limit", model.limit, "Such as 0.02", 6));
        Node flagged = indented(check("report-skip-flagged", "Leave out flagged points", model.skipsFlagged));
        Stream.of(limit, flagged).forEach(node -> node.disableProperty().bind(noReference));
        ComboBox<OptionalInt> port = Controls.choice(
                "report-port",
                List.of(OptionalInt.empty(), OptionalInt.of(1), OptionalInt.of(2)),
                which -> which.isEmpty() ? "All that the calibration has" : "A one-port on port " + which.getAsInt());
        port.valueProperty().bindBidirectional(model.port);
        return column(
                Controls.heading("Comparison, if wanted"),
                Controls.labelled(
                        "Reference",
                        clearable(
                                "reference",
                                chooser("report-reference", model.reference),
                                () -> model.reference.set(Optional.empty()))),
                limit,
                flagged,
                Controls.heading("Devices, if wanted"),
                Controls.labelled("Add a reading", deviceChooser()),
                Controls.labelled("Readings", clearable("devices", deviceNames(), model.devices::clear)),
                indented(check("report-repeats", "They are repeats of one device", model.repeats)),
                Controls.labelled("Ports", port),
                Controls.labelled(
                        "Certificate",
                        clearable("certificate", certificate(), () -> model.certificate.set(Optional.empty()))));
    }

    private Region deviceChooser() {
        ItemChooser<TouchstoneFile> chooser = new ItemChooser<>("report-device", ItemType.MEASUREMENT, services);
        chooser.chosen()
                .subscribe(chosen ->
                        chosen.filter(item -> !model.devices.contains(item)).ifPresent(model.devices::add));
        model.devices.subscribe(() -> {
            if (model.devices.isEmpty()) {
                chooser.chosen().set(Optional.empty());
            }
        });
        return chooser;
    }

    private Region deviceNames() {
        Label names = Controls.label("");
        names.textProperty()
                .bind(Bindings.createStringBinding(
                        () -> model.devices.isEmpty()
                                ? "None"
                                : model.devices.size() + ": "
                                        + model.devices.stream().map(Item::name).collect(Collectors.joining(", ")),
                        model.devices));
        return names;
    }

    private Region certificate() {
        Label name = Controls.label("");
        name.textProperty()
                .bind(model.certificate.map(file ->
                        file.map(path -> String.valueOf(path.getFileName())).orElse("None")));
        return Controls.row(
                Controls.stretched(name),
                Controls.button(
                        "browse-report-certificate",
                        "File…",
                        () -> services.dialogs()
                                .openFile("Choose the certified values", Dialogs.Kind.MEASUREMENT)
                                .ifPresent(file -> model.certificate.set(Optional.of(file)))));
    }

    private ItemChooser<CalibrationFile> chooser(String id, ObjectProperty<Optional<Item<CalibrationFile>>> chosen) {
        ItemChooser<CalibrationFile> chooser = new ItemChooser<>(id, ItemType.CALIBRATION, services);
        chooser.chosen().bindBidirectional(chosen);
        return chooser;
    }

    private static Region clearable(String what, Region control, Runnable clear) {
        Button button = Controls.button("clear-report-" + what, "Clear", clear, Styles.FLAT);
        button.setAccessibleText("Clear the " + what);
        return Controls.row(Controls.stretched(control), button);
    }

    private static CheckBox check(String id, String text, BooleanProperty state) {
        CheckBox box = new CheckBox(text);
        box.setId(id);
        box.selectedProperty().bindBidirectional(state);
        return box;
    }

    /** In a row of its own, since a stretched check box cuts its text. */
    private static Node indented(CheckBox box) {
        return Controls.labelled("", Controls.row(box));
    }

    private static TextArea area(String id, StringProperty text, String prompt) {
        TextArea area = new TextArea();
        area.setId(id);
        area.setWrapText(true);
        area.setPrefRowCount(3);
        area.setPromptText(prompt);
        area.textProperty().bindBidirectional(text);
        return area;
    }

    private static Node column(Node... rows) {
        VBox column = new VBox(8, rows);
        column.setMinWidth(COLUMN);
        column.setPrefWidth(COLUMN);
        HBox.setHgrow(column, Priority.ALWAYS);
        return column;
    }
}
