package org.wafercal.ui.wizard;

import atlantafx.base.theme.Styles;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.control.Separator;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.wafercal.calibration.Method;
import org.wafercal.io.Reading;
import org.wafercal.kit.Standard;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.instrument.ConnectionBar;
import org.wafercal.ui.instrument.LiveTrace;
import org.wafercal.ui.instrument.MeasureButton;
import org.wafercal.ui.kit.KitDrawings;
import org.wafercal.ui.kit.StandardDraft;

/** The checklist of standards and their files, beside a preview. */
final class AcquireStep extends BorderPane {
    private final WizardModel model;
    private final Dialogs dialogs;
    private final ReadingPreview preview;
    private final ToggleButton analyser = new ToggleButton("Analyser");
    private final VBox checklist = new VBox(1);
    private final StringProperty corrected = new SimpleStringProperty("");
    private final Map<String, ChecklistRow> rows = new LinkedHashMap<>();
    private final Map<String, CheckBox> ticks = new HashMap<>();
    private final List<ChecklistRow> analyserRows;
    private Map<String, Standard> listed = Map.of();
    private @Nullable ChecklistRow previewed;

    AcquireStep(WizardModel model, Services services) {
        this.model = model;
        this.dialogs = services.dialogs();
        this.preview = new ReadingPreview(services.background(), model.intake.inspector);
        analyserRows = List.of(
                analyserRow(
                        "switch-terms",
                        "Switch terms",
                        "None: already removed",
                        model.assignments.switchTerms,
                        picker -> picker.withPair(
                                        Reading.Kind.DIRECTIONS,
                                        "A forward and a reverse file…",
                                        "Forward switch term",
                                        "Reverse switch term")
                                .withReciprocals()
                                .withChange(
                                        "Swap forward and reverse", () -> SwappedSwitchTerms.swap(model, services))),
                analyserRow(
                        "isolation",
                        "Isolation (optional)",
                        "Not corrected",
                        model.assignments.isolation,
                        picker -> picker));
        Controls.shownWhile(model.method.map(method -> method.takes(Method.Option.SWITCH_TERMS)), analyserRows.get(0));
        Controls.shownWhile(model.method.map(method -> method.takes(Method.Option.ISOLATION)), analyserRows.get(1));
        setLeft(Controls.sidePanel(
                560,
                Controls.heading("Standards", "wizard-acquire"),
                dropTarget(),
                Controls.caution("corrected-note", corrected),
                Controls.message("folder-notes", model.intake.notes, "note", "caution", Styles.TEXT_SMALL),
                checklist,
                new Separator(),
                new VBox(1, analyserRows.toArray(Node[]::new))));
        setCenter(new StackPane(preview, new LiveTrace(model.session)));
        setTop(Controls.shownWhile(analyser.selectedProperty(), new ConnectionBar(model.session)));
        model.intake.report.subscribe(now -> preview.forget());
        Stream.<ObservableValue<?>>of(model.revision, model.step, model.intake.report)
                .forEach(value -> value.subscribe(now -> refresh()));
    }

    private Node dropTarget() {
        ObservableValue<Optional<RawFolder>> folder = model.intake.folder;
        Label name = Controls.label("", Styles.TEXT_MUTED);
        name.textProperty()
                .bind(folder.map(now ->
                        now.map(present -> present.path().toString()).orElse("or drop the folder of raw files here")));
        name.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);

        HBox target = Controls.row(
                Controls.button(
                        "choose-folder",
                        "Choose folder…",
                        () -> dialogs.openFolder("Folder of raw files").ifPresent(model::useFolder)),
                Controls.stretched(name),
                analyser);
        analyser.setId("show-analyser");
        analyser.setMinWidth(USE_PREF_SIZE);
        analyser.setTooltip(new Tooltip("Measure the standards with an analyser, or with the virtual one"));
        target.getStyleClass().add("drop-target");
        return target;
    }

    private void refresh() {
        if (model.step.get() != Step.ACQUIRE) {
            return;
        }
        if (!model.listed().equals(listed)) {
            listed = model.listed();
            rows.clear();
            ticks.clear();
            listed.forEach((id, standard) -> rows.put(id, standardRow(id, standard)));
            checklist.getChildren().setAll(rows.values());
            previewed = rows.values().stream().findFirst().orElse(null);
        }
        ReadingInspector.Report report = model.intake.report.get();
        Set<String> used = model.used().keySet();
        ticks.forEach((id, tick) -> {
            tick.setSelected(used.contains(id));
            tick.setDisable(model.assignments.slot(id).reading().isEmpty());
        });
        rows.forEach((id, row) -> row.show(
                model.intake.files(), Optional.ofNullable(report.verdicts().get(id)), row.equals(previewed)));
        analyserRows.forEach(row -> row.show(model.intake.files(), Optional.empty(), row.equals(previewed)));
        showCorrected(used, used.stream().filter(report.corrected()::contains).toList());
        if (previewed != null) {
            preview.show(previewed.title, previewed.slot);
        }
    }

    private void showCorrected(Set<String> used, List<String> done) {
        boolean all = !done.isEmpty() && done.size() == used.size();
        analyserRows.get(0).setDisable(all);
        corrected.set(
                all
                        ? "The headers say that these files are already corrected. Switch terms are not applied again, and the result is a second-tier calibration."
                        : done.isEmpty()
                                ? ""
                                : "Already corrected, unlike the other files: " + String.join(", ", done)
                                        + ". Raw and corrected readings cannot be mixed.");
    }

    private ChecklistRow standardRow(String id, Standard standard) {
        CheckBox used = Controls.check("use-" + id, "");
        used.setAccessibleText("Use " + id);
        used.setOnAction(event -> model.tick(id, used.isSelected()));
        ticks.put(id, used);

        StandardDraft draft = StandardDraft.of(id, standard);
        String value = standard.tabulated().isEmpty() ? draft.dimension() : "defined by data";
        VBox name = new VBox(
                Controls.label(id),
                Controls.label(
                        value.isEmpty() ? "type: " + standard.type().id() : value,
                        Styles.TEXT_SMALL,
                        Styles.TEXT_MUTED));
        ReadingPicker picker =
                new ReadingPicker(id, "Not measured", dialogs, reading -> model.assign(id, reading), model::useFolder);
        if (standard.type().isOnePort()) {
            picker.withPair(Reading.Kind.PORTS, "A file for each port…", "Port 1 of " + id, "Port 2 of " + id);
        }
        picker.withPair(
                Reading.Kind.WAVES, "Raw waves a and b…", "Incident waves a of " + id, "Scattered waves b of " + id);
        picker.getChildren()
                .add(MeasureButton.standard(
                        model.session,
                        id,
                        standard,
                        measured -> model.take(id, measured.reading(), measured.switchTerms())));
        return selectable(new ChecklistRow(
                id,
                id,
                Controls.row(used, KitDrawings.thumbnail(draft), name),
                picker,
                model.assignments.slot(id),
                model));
    }

    private ChecklistRow analyserRow(
            String id, String title, String whenEmpty, AssignedReading slot, UnaryOperator<ReadingPicker> extend) {
        ReadingPicker picker =
                new ReadingPicker(id, whenEmpty, dialogs, reading -> model.choose(slot, reading), model::useFolder);
        return selectable(new ChecklistRow(id, title, Controls.label(title), extend.apply(picker), slot, model));
    }

    /** A row is previewed when it is clicked or reached by keyboard. */
    private ChecklistRow selectable(ChecklistRow row) {
        Runnable select = () -> {
            previewed = row;
            refresh();
        };
        row.addEventFilter(MouseEvent.MOUSE_CLICKED, event -> Platform.runLater(select));
        row.addEventFilter(KeyEvent.KEY_RELEASED, event -> Platform.runLater(select));
        return row;
    }
}
