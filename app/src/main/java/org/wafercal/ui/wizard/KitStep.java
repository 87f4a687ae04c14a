package org.wafercal.ui.wizard;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.RadioButton;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleGroup;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.wafercal.InputException;
import org.wafercal.calibration.Method;
import org.wafercal.io.KitFormat;
import org.wafercal.io.OutputFiles;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.math.Quantity;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemChooser;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.QuantityField;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.kit.KitEditorPage;
import org.wafercal.ui.kit.Pictures;

/** Chooses the method and the kit, and lets the user type a kit's dimensions. */
final class KitStep extends BorderPane {
    private final WizardModel model;
    private final Services services;
    private final VBox rows = new VBox(4);
    private List<StandardRow> shownRows = List.of();

    KitStep(WizardModel model, Services services) {
        this.model = model;
        this.services = services;
        KitDraft draft = model.draft;
        setLeft(Controls.sidePanel(300, Controls.heading("Method", "wizard-method"), methods()));
        Button save = Controls.button("save-kit", "Save kit…", this::saveKit);
        Button edit = Controls.button(
                "edit-kit",
                "Open in kit editor",
                () -> model.kit()
                        .ifPresent(kit -> services.project()
                                .open(PageState.of(KitEditorPage.KIND).with("kit", Item.of(kit.name(), kit)))));
        edit.setTooltip(new Tooltip(
                "For data, coefficients and DC resistances. Keep the result in the project, then choose it here."));
        model.revision.subscribe(now -> Stream.of(save, edit)
                .forEach(button -> button.setDisable(model.kit().isEmpty())));
        setCenter(Controls.sidePanel(
                400,
                Controls.heading("Kit", "wizard-kit"),
                Controls.labelled("Start from", sources()),
                Controls.labelled("Name", Controls.field("kit-name", draft.name, "", 22)),
                explained(
                        "Lines' ε_eff",
                        Controls.quantity("permittivity", Quantity.NUMBER, draft.permittivity, "such as 6.95"),
                        "a rough estimate will do"),
                explained(
                        "Capacitance",
                        Controls.quantity(
                                "capacitance", Quantity.CAPACITANCE_PER_LENGTH, draft.capacitance, "such as 1.8 pF/cm"),
                        "optional; TRL needs it to reach 50 Ω"),
                Controls.row(
                        Controls.heading("Standards"),
                        Controls.spacer(),
                        Controls.button("add-standard", "Add a standard", draft::addLine),
                        edit,
                        save),
                rows));
        draft.rows.subscribe(this::showRows);
        showRows();
    }

    private static Node explained(String label, QuantityField field, String hint) {
        field.setMinWidth(170);
        field.setMaxWidth(170);
        return Controls.labelled(label, Controls.row(field, Fields.hint(hint)));
    }

    private Node methods() {
        VBox list = new VBox(1);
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
            Label needs = Fields.hint("");
            needs.setPadding(new Insets(0, 0, 5, 24));
            button.accessibleHelpProperty().bind(needs.textProperty());
            model.revision.subscribe(now -> needs.setText(
                    "Needs " + method.needs() + "." + (model.method.get() == method ? " " + method.advice() : "")
                            + model.kit()
                                    .flatMap(kit -> Needs.missing(
                                            method, kit.standards().values()))
                                    .map(role -> " The kit lacks " + role + ".")
                                    .orElse("")));
            list.getChildren().addAll(button, needs);
        }
        return list;
    }

    private HBox sources() {
        ItemChooser<Kit> chooser = new ItemChooser<>("kit", ItemType.KIT, services);
        Supplier<Optional<Item<Kit>>> loaded = () -> Stream.of(
                        chooser.chosen().get().stream(), Item.BUNDLED_KITS.stream(), services.project().kits().stream())
                .flatMap(items -> items)
                .filter(item -> item.value().equals(model.draft.loaded()))
                .findFirst()
                .or(() -> Optional.of(model.draft.loaded())
                        .filter(kit -> !kit.standards().isEmpty())
                        .map(kit -> Item.of(kit.name(), kit)));
        model.revision.subscribe(now -> chooser.chosen().set(loaded.get()));
        chooser.chosen()
                .subscribe((before, now) -> now.filter(item -> !item.value().equals(model.draft.loaded()))
                        .ifPresent(item -> {
                            // Not during the list's own selection, which a question or a new list would upset.
                            Platform.runLater(() -> replaceKit(() -> model.useKit(item)));
                        }));
        return Controls.row(
                Controls.stretched(chooser),
                Controls.button("new-kit", "Empty kit", () -> replaceKit(model.draft::startNew)));
    }

    private void replaceKit(Runnable replace) {
        boolean wanted = !model.draft.isEdited()
                || services.dialogs().confirm("The kit that you typed is not saved. Replace it anyway?");
        model.atOnce(wanted ? replace : () -> {});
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

    private Node row(int number, StandardRow row) {
        StackPane drawing = new StackPane();
        Label meaning = Fields.hint("");
        meaning.setId("standard-meaning-" + number);
        row.type.subscribe(type -> {
            drawing.getChildren().setAll(row.kept().map(Pictures::thumbnail).orElseGet(() -> Pictures.thumbnail(type)));
            String known = row.kept().map(StandardRow::describeModel).orElse("");
            meaning.setText(
                    !row.isEditable()
                            ? "defined by data or coefficients"
                            : known.isEmpty() ? StandardRow.meaning(type) : known);
        });
        TextField id = Controls.field("standard-id-" + number, row.id, "name", 9);
        id.setAccessibleText("Name of standard " + (number + 1));
        ComboBox<Standard.Type> type = Fields.choice(
                "standard-type-" + number, "Type of standard " + (number + 1), row.type, Standard.Type::id);
        HBox.setHgrow(type, Priority.NEVER);
        type.setPrefWidth(120);
        TextField value = Controls.field("standard-value-" + number, row.value, "", 6);
        value.accessibleTextProperty().bind(row.id.concat(": ").concat(meaning.textProperty()));
        row.value.subscribe(
                text -> value.pseudoClassStateChanged(Styles.STATE_DANGER, !text.isBlank() && !isValid(row)));
        Stream.of(type, value).forEach(control -> control.setDisable(!row.isEditable()));
        Button remove = Controls.button(
                "remove-standard-" + number, "Remove", () -> model.draft.rows.remove(row), Styles.FLAT, Styles.SMALL);
        remove.accessibleTextProperty().bind(Bindings.concat("Remove ", row.id));
        return Controls.row(drawing, id, type, value, Controls.stretched(meaning), remove);
    }

    private static boolean isValid(StandardRow row) {
        try {
            row.toStandard();
            return true;
        } catch (InputException e) {
            return false;
        }
    }
}
