package org.wafercal.ui.wizard;

import atlantafx.base.theme.Styles;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.css.PseudoClass;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.OverrunStyle;
import javafx.scene.input.KeyEvent;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.wafercal.io.Reading;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Services;

/** The checklist of standards and their files, beside a preview. */
final class AcquireStep extends BorderPane {
    private static final double NAME_WIDTH = 178;

    private final WizardModel model;
    private final Dialogs dialogs;
    private final Preview preview;
    private final VBox checklist = new VBox(2);
    private final List<Runnable> standardUpdates = new ArrayList<>();
    private final List<Runnable> otherUpdates = new ArrayList<>();
    private Map<String, Standard> listed = Map.of();
    private Supplier<Optional<Reading>> previewed = Optional::empty;
    private @Nullable Node previewedRow;

    AcquireStep(WizardModel model, Services services) {
        this.model = model;
        this.dialogs = services.dialogs();
        this.preview = new Preview(services.background());
        Label folder = Controls.label("", Styles.TEXT_MUTED);
        folder.textProperty().bind(model.folderName);
        folder.setTextOverrun(OverrunStyle.LEADING_ELLIPSIS);
        Button choose = Controls.button(
                "choose-folder",
                "Choose folder…",
                () -> dialogs.openFolder("Folder of raw files").ifPresent(model::useFolder));
        ReadingPicker switchTerms = new ReadingPicker(
                        "switch-terms", "None: already removed", dialogs, model.switchTerms::set)
                .withPair(
                        Reading.Kind.DIRECTIONS,
                        "A forward and a reverse file…",
                        "Forward switch term",
                        "Reverse switch term");
        ReadingPicker isolation = new ReadingPicker("isolation", "Not corrected", dialogs, model.isolation::set);
        setLeft(Controls.sidePanel(
                480,
                Controls.row(choose, Controls.stretched(folder)),
                Controls.paragraph(
                        "Files are proposed by name: check each. Ticked standards are used.",
                        Styles.TEXT_SMALL,
                        Styles.TEXT_MUTED),
                checklist,
                Controls.heading("Analyser"),
                new VBox(
                        2,
                        row(Controls.label("Switch terms"), switchTerms, model.switchTerms::get, otherUpdates),
                        row(Controls.label("Isolation (optional)"), isolation, model.isolation::get, otherUpdates))));
        setCenter(preview);
        Controls.acceptDrops(
                this,
                dropped -> model.useFolder(
                        Files.isDirectory(dropped.get(0))
                                ? dropped.get(0)
                                : dropped.get(0).resolveSibling("")));
        model.revision.subscribe(now -> refresh());
    }

    private void refresh() {
        Map<String, Standard> usable =
                new LinkedHashMap<>(model.kit().map(Kit::standards).orElse(listed));
        usable.values().removeIf(standard -> !model.method.get().uses(standard.type()));
        if (!usable.equals(listed)) {
            listed = usable;
            standardUpdates.clear();
            previewedRow = null;
            checklist
                    .getChildren()
                    .setAll(usable.entrySet().stream()
                            .map(each -> standardRow(each.getKey(), each.getValue()))
                            .toList());
        }
        standardUpdates.forEach(Runnable::run);
        otherUpdates.forEach(Runnable::run);
        preview.show(previewed.get());
    }

    private Node standardRow(String id, Standard standard) {
        CheckBox used = new CheckBox();
        used.setId("use-" + id);
        used.setAccessibleText("Use " + id);
        used.setOnAction(event -> model.tick(id, used.isSelected()));
        standardUpdates.add(() -> {
            used.setSelected(model.used().containsKey(id));
            used.setDisable(model.reading(id).isEmpty());
        });
        StandardDrawing drawing = new StandardDrawing();
        drawing.draw(standard.type());
        String value = KitDraft.valueOf(standard);
        VBox name = new VBox(
                Controls.label(id),
                Controls.label(value.isEmpty() ? "at the centre" : value, Styles.TEXT_SMALL, Styles.TEXT_MUTED));
        ReadingPicker picker = new ReadingPicker(id, "Not measured", dialogs, reading -> model.assign(id, reading));
        if (standard instanceof Standard.Reflect) {
            picker.withPair(Reading.Kind.PORTS, "A file for each port…", "Port 1 of " + id, "Port 2 of " + id);
        }
        picker.withPair(
                Reading.Kind.WAVES, "Raw waves a and b…", "Incident waves a of " + id, "Scattered waves b of " + id);
        return row(Controls.row(used, drawing, name), picker, () -> model.reading(id), standardUpdates);
    }

    /** A row is previewed when it is clicked or reached by keyboard. */
    private Node row(Region name, ReadingPicker picker, Supplier<Optional<Reading>> reading, List<Runnable> updates) {
        name.setMinWidth(NAME_WIDTH);
        name.setPrefWidth(NAME_WIDTH + 16);
        HBox row = Controls.row(name, Controls.stretched(picker));
        row.getStyleClass().add("checklist-row");
        Runnable select = () -> {
            previewed = reading;
            previewedRow = row;
            refresh();
        };
        row.addEventFilter(MouseEvent.MOUSE_CLICKED, event -> Platform.runLater(select));
        row.addEventFilter(KeyEvent.KEY_RELEASED, event -> Platform.runLater(select));
        updates.add(() -> {
            if (previewedRow == null) {
                previewed = reading;
                previewedRow = row;
            }
            picker.show(model.files, reading.get());
            row.pseudoClassStateChanged(PseudoClass.getPseudoClass("current"), row.equals(previewedRow));
        });
        return row;
    }
}
