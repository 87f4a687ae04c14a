package org.wafercal.ui.wizard;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.RadioButton;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import org.wafercal.calibration.Method;
import org.wafercal.io.KitFormat;
import org.wafercal.io.OutputFiles;
import org.wafercal.kit.Standard;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Services;
import org.wafercal.workflow.Kits;

/** Chooses the method and the kit, and lets the user type a kit's dimensions. */
final class KitStep extends BorderPane {
    private final WizardModel model;
    private final Services services;
    private final VBox rows = new VBox(4);
    private List<KitDraft.Row> shownRows = List.of();

    KitStep(WizardModel model, Services services) {
        this.model = model;
        this.services = services;
        setLeft(Controls.sidePanel(
                300, Controls.heading("Method"), methods(), Controls.heading("Start from a kit"), sources()));

        KitDraft draft = model.draft;
        GridPane form = new GridPane(10, 6);
        form.addRow(0, Controls.label("Name"), Controls.field("kit-name", draft.name, "", 22));
        GridPane.setColumnSpan(form.getChildren().get(1), 2);
        form.addRow(
                1,
                Controls.label("Lines' ε_eff"),
                Controls.field("permittivity", draft.permittivity, "such as 6.95", 11),
                hint("a rough estimate will do"));
        form.addRow(
                2,
                Controls.label("Capacitance"),
                Controls.field("capacitance", draft.capacitance, "such as 1.8 pF/cm", 11),
                hint("optional; TRL needs it to reach 50 Ω"));
        Button save = Controls.button("save-kit", "Save kit…", this::saveKit);
        model.revision.subscribe(now -> save.setDisable(model.kit().isEmpty()));
        setCenter(Controls.sidePanel(
                400,
                Controls.heading("Kit"),
                form,
                Controls.heading("Standards"),
                rows,
                Controls.row(Controls.button("add-standard", "Add a standard", draft::addLine), save)));
        draft.rows.subscribe(this::showRows);
        showRows();
    }

    private Node methods() {
        VBox list = new VBox(4);
        ToggleGroup group = new ToggleGroup();
        for (Method method : Method.values()) {
            RadioButton button = new RadioButton(method.title());
            button.setId("method-" + method.id());
            button.setToggleGroup(group);
            button.selectedProperty().subscribe((before, selected) -> {
                if (selected) {
                    model.method.set(method);
                }
            });
            model.method.subscribe(now -> button.setSelected(now == method));
            Label needs = Controls.paragraph(
                    "Needs " + method.needs() + ". " + method.advice(), Styles.TEXT_SMALL, Styles.TEXT_MUTED);
            needs.setPadding(new Insets(0, 0, 6, 24));
            list.getChildren().addAll(button, needs);
        }
        return list;
    }

    private Node sources() {
        FlowPane buttons = new FlowPane(8, 8);
        for (String name : Kits.bundledNames()) {
            buttons.getChildren()
                    .add(Controls.button(
                            "kit-" + name, name, replacingKit(() -> model.useKit(name, Kits.bundled(name)))));
        }
        buttons.getChildren()
                .addAll(
                        Controls.button("open-kit", "Kit file…", replacingKit(this::openKit)),
                        Controls.button("new-kit", "Empty kit", replacingKit(model.draft::startNew)));
        return buttons;
    }

    private Runnable replacingKit(Runnable replace) {
        return () -> {
            if (!model.draft.isEdited()
                    || services.dialogs().confirm("The kit that you typed is not saved. Replace it anyway?")) {
                replace.run();
            }
        };
    }

    private void openKit() {
        services.dialogs()
                .openFile("Open a kit", Dialogs.Kind.KIT)
                .ifPresent(file -> services.background()
                        .run(
                                "Opening " + file.getFileName(),
                                () -> Kits.load(file.toString(), Path.of("")),
                                kit -> model.useKit(file.toString(), kit),
                                services.dialogs()::error));
    }

    private void saveKit() {
        model.kit()
                .ifPresent(kit -> services.save(
                        "Save the kit",
                        Dialogs.Kind.KIT,
                        "kit.json",
                        target -> OutputFiles.write(target, KitFormat.toBytes(kit), List.of()),
                        target -> model.draft.markSaved()));
    }

    /** Typing in a row must not rebuild it, or the field would lose the caret. */
    private void showRows() {
        if (!shownRows.equals(model.draft.rows)) {
            shownRows = List.copyOf(model.draft.rows);
            rows.getChildren()
                    .setAll(IntStream.range(0, shownRows.size())
                            .mapToObj(n -> row(n, shownRows.get(n)))
                            .toList());
        }
    }

    private Node row(int number, KitDraft.Row row) {
        StandardDrawing drawing = new StandardDrawing();
        Label meaning = hint("");
        row.type.subscribe(type -> {
            drawing.draw(type);
            meaning.setText(KitDraft.meaning(type));
        });
        ComboBox<Standard.Type> type =
                Controls.choice("standard-type-" + number, List.of(Standard.Type.values()), Standard.Type::id);
        type.valueProperty().bindBidirectional(row.type);
        Button remove = Controls.button(
                "remove-standard-" + number, "Remove", () -> model.draft.rows.remove(row), Styles.FLAT, Styles.SMALL);
        return Controls.row(
                drawing,
                Controls.field("standard-id-" + number, row.id, "name", 9),
                type,
                Controls.field("standard-value-" + number, row.value, "", 6),
                Controls.stretched(meaning),
                remove);
    }

    private static Label hint(String text) {
        return Controls.paragraph(text, Styles.TEXT_SMALL, Styles.TEXT_MUTED);
    }
}
