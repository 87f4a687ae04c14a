package org.wafercal.ui.wizard;

import atlantafx.base.theme.Styles;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.RadioButton;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleGroup;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.wafercal.calibration.Method;
import org.wafercal.io.KitFormat;
import org.wafercal.io.json.KitKey;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.Kit;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.kit.shared.ProbeTipKit;
import org.wafercal.network.Band;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemChooser;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.form.Attempt;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.form.Form;
import org.wafercal.ui.kit.KitDrawings;
import org.wafercal.ui.kit.KitEditorPage;
import org.wafercal.ui.kit.LineChooser;
import org.wafercal.ui.kit.StandardDraft;

/** Chooses the method and the kit, and lets the user type a kit's dimensions. */
final class KitStep extends BorderPane {
    private static final String NOMINAL = "nominal attenuation";

    private final WizardModel model;
    private final KitTable table;
    private final Services services;
    private final VBox rows = new VBox(4);
    private final Map<KitTable.Row, Node> made = new HashMap<>();

    KitStep(WizardModel model) {
        this.model = model;
        services = model.services;
        table = model.draft;
        setLeft(Controls.sidePanel(300, Controls.heading("Method", "wizard-method"), methods()));
        Button add = Controls.button("add-standard", "Add a standard", table::addLine);
        Button save = Controls.button("save-kit", "Save kit…", () -> model.kit().ifPresent(this::save));
        Consumer<Kit> open = kit -> services.project().open(KitEditorPage.of(Item.of(kit.name(), kit)));
        Button edit = Controls.button(
                "edit-kit", "Open in kit editor", () -> model.kit().ifPresent(open));
        edit.setTooltip(new Tooltip(
                "For data, coefficients and DC resistances. Keep the result in the project, then choose it here."));
        Field<?> capacitance = KitTable.CAPACITANCE.prompt("such as 1.8 pF/cm");
        setCenter(Controls.sidePanel(
                400,
                Controls.heading("Kit", "wizard-kit"),
                new AccountPanel(model),
                Controls.labelled("Start from", sources()),
                table.form.row(KitTable.NAME, "kit-name"),
                Controls.caution(
                        "kit-caution",
                        model.revision.map(
                                now -> ProbeTipKit.caution(model.kit().orElse(table.loaded))
                                        .orElse(""))),
                table.form.shownIf(
                        state -> table.mayHaveLine(),
                        LineChooser.row("kit-line", table.form.watch(state -> table.draft()), table::changeLine),
                        table.form.shownIf(
                                state -> !KitTable.WAVEGUIDE.in(state),
                                explained(
                                        KitTable.PERMITTIVITY.prompt("such as 6.95"),
                                        "permittivity",
                                        "a rough estimate will do"),
                                explained(
                                        capacitance,
                                        "capacitance",
                                        "for 50 Ω, TRL needs it, a Zc table or a series resistor"),
                                Controls.shownWhile(
                                        model.revision.map(
                                                now -> table.draft().impedance().isPresent()),
                                        Controls.withId(
                                                "kit-table",
                                                Controls.paragraph(
                                                        "This kit has a table of the lines' Zc, which is used in place of the capacitance.",
                                                        "note")))),
                        table.form.shownIf(
                                KitTable.WAVEGUIDE::in,
                                explained(
                                        KitTable.WIDTH.prompt("such as 2.54 mm"), "width", "inside, of the broad wall"),
                                explained(
                                        KitTable.HEIGHT.prompt("such as 1.27 mm"),
                                        "height",
                                        "inside, of the narrow wall"))),
                Controls.row(Controls.heading("Standards"), Controls.spacer(), add, edit, save),
                rows));
        model.revision.subscribe(now -> {
            List.of(save, edit).forEach(button -> button.setDisable(model.kit().isEmpty()));
            // A row's controls follow its number, so that typing never rebuilds one and loses the caret.
            List<Node> shown = table.rows().stream()
                    .map(row -> made.computeIfAbsent(row, this::row))
                    .toList();
            if (!shown.equals(rows.getChildren())) {
                rows.getChildren().setAll(shown);
            }
        });
    }

    private Node explained(Field<?> field, String id, String hint) {
        Region control = table.form.control(field, id);
        control.setMinWidth(170);
        control.setMaxWidth(170);
        return Controls.labelled(field.label(), Controls.row(control, Controls.hint(hint)));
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
            Label needs = Controls.hint("");
            needs.setPadding(new Insets(0, 0, 5, 24));
            button.accessibleHelpProperty().bind(needs.textProperty());
            model.revision.subscribe(now -> needs.setText(needs(method)));
            list.getChildren().addAll(button, needs);
        }
        return list;
    }

    private String needs(Method method) {
        String text = "Needs " + method.needs() + "." + (model.method.get() == method ? " " + method.advice() : "");
        return model.kit()
                .flatMap(kit -> MethodRoles.missing(method, kit))
                .map(role -> text + " The kit lacks " + role + ".")
                .orElse(text);
    }

    private HBox sources() {
        ItemChooser<Kit> chooser = new ItemChooser<>("kit", ItemType.KIT, services);
        ObjectProperty<Optional<Item<Kit>>> chosen = chooser.chosen();
        Predicate<Item<Kit>> isLoaded = item -> item.value().equals(table.loaded);
        model.revision.subscribe(now -> {
            Kit kit = table.loaded;
            chosen.set(Stream.of(
                            chosen.get().stream().toList(),
                            Item.BUNDLED_KITS,
                            services.project().kits())
                    .flatMap(List::stream)
                    .filter(isLoaded)
                    .findFirst()
                    .or(() -> kit.standards().isEmpty() ? Optional.empty() : Optional.of(Item.of(kit.name(), kit))));
        });
        // Not during the list's own selection, which a question or a new list would upset.
        Consumer<Item<Kit>> use = item -> Platform.runLater(() -> start(() -> model.useKit(item)));
        chosen.subscribe((before, now) -> now.filter(isLoaded.negate()).ifPresent(use));
        Button empty = Controls.button("new-kit", "Empty kit", () -> model.replaceKit(table::startNew));
        Button box = Controls.button("new-substrate", "Probe's box", () -> start(table::startProbeTip));
        box.setTooltip(new Tooltip("Type a probe-tip substrate from the values on the box of your probe"));
        return Controls.row(Controls.stretched(chooser), empty, box);
    }

    private void start(Runnable load) {
        model.replaceKit(() -> {
            load.run();
            model.suitMethod();
        });
    }

    /** The id of the first control that holds a mistake. */
    static String wrongField(KitTable table) {
        Set<String> ids = new HashSet<>();
        for (KitTable.Row row : table.rows()) {
            StandardDraft standard = table.standard(row);
            if (standard.id().isBlank() || !ids.add(standard.id())) {
                return "standard-id-" + row.number();
            }
            if (Attempt.of(standard::toStandard).value().isEmpty()) {
                Optional<KitKey> typed = table.parasiticKey(standard)
                        .filter(key -> Attempt.of(standard.with(key, "")::toStandard)
                                .value()
                                .isPresent());
                return (typed.isPresent() ? "standard-parasitic-" : "standard-value-") + row.number();
            }
        }
        List<KitKey> keys = table.draft().estimateKeys();
        Predicate<KitKey> wrong = key -> {
            Attempt<Optional<Double>> typed =
                    Attempt.of(() -> KitTable.field(key).find(table.form.state()));
            return typed.value()
                    .filter(value -> value.isPresent() || key.absent != KitKey.Absent.REFUSED)
                    .isEmpty();
        };
        return KitTable.field(keys.stream().filter(wrong).findFirst().orElse(keys.get(0)))
                .key()
                .replace("kit.", "");
    }

    private void save(Kit kit) {
        services.export(
                "Save the kit",
                Dialogs.Kind.KIT,
                "kit.json",
                () -> KitFormat.toBytes(kit),
                model.solve::inputs,
                table::markSaved);
    }

    private Node row(KitTable.Row row) {
        int number = row.number();
        Form form = table.form;
        StackPane drawing = new StackPane();
        Label meaning = Controls.hint("");
        meaning.setId("standard-meaning-" + number);
        model.revision.subscribe(now -> meaning.setText(meaning(row)));
        TextField id = form.textField(row.id().prompt("name"), 9);
        id.setId("standard-id-" + number);
        id.setAccessibleText(row.id().label());
        Region type = form.control(row.type(), "standard-type-" + number);
        type.setMinWidth(0);
        type.setPrefWidth(140);
        TextField value = Controls.collapsing(form.textField(row.value(), 6));
        value.setId("standard-value-" + number);
        value.accessibleTextProperty().bind(id.textProperty().concat(": ").concat(meaning.textProperty()));
        TextField parasitic = Controls.collapsing(form.textField(row.parasitic(), 6));
        parasitic.setId("standard-parasitic-" + number);
        parasitic.accessibleTextProperty().bind(value.accessibleTextProperty());
        model.revision
                .map(now -> List.of(table.standard(row), table.isProbeTip(), form.get(KitTable.WAVEGUIDE)))
                .subscribe(now -> {
                    StandardDraft standard = table.standard(row);
                    Optional<KitKey> second = table.parasiticKey(standard);
                    parasitic.setVisible(second.isPresent());
                    parasitic.setPromptText(second.map(key -> key.prompt).orElse(""));
                    // At the tips there is no offset to type.
                    value.setVisible(second.isEmpty()
                            || standard.dimensionKey() == KitKey.RESISTANCE
                            || value.isFocused()
                            || !standard.dimension().isEmpty());
                    drawing.getChildren().setAll(KitDrawings.thumbnail(standard, form.get(KitTable.WAVEGUIDE)));
                    boolean wrong = Attempt.of(standard::toStandard).value().isEmpty();
                    List.of(value, parasitic)
                            .forEach(field -> field.pseudoClassStateChanged(
                                    Styles.STATE_DANGER,
                                    wrong && !field.getText().isEmpty()));
                    List.of(type, value).forEach(control -> control.setDisable(!standard.hasDimension()));
                });
        Button remove = Controls.button(
                "remove-standard-" + number, "Remove", () -> table.remove(row), Styles.FLAT, Styles.SMALL);
        remove.accessibleTextProperty().bind(Bindings.concat("Remove ", id.textProperty()));
        return Controls.row(drawing, id, type, value, parasitic, Controls.stretched(meaning), remove);
    }

    /** What a standard's one field holds. */
    private String meaning(KitTable.Row row) {
        StandardDraft standard = table.standard(row);
        if (!standard.hasDimension()) {
            return "defined by data or coefficients";
        }
        if (table.parasiticKey(standard).isPresent()) {
            return switch (standard.type()) {
                case MATCH, SERIES_RESISTOR -> "R and L";
                case OPEN -> (standard.dimension().isEmpty() ? "" : "offset and ") + "capacitance; it may be negative";
                default -> (standard.dimension().isEmpty() ? "" : "offset and ") + "inductance; it may be negative";
            };
        }

        return switch (standard.type()) {
            case THRU, LINE ->
                standard.dimensionKey() == KitKey.THRU_DELAY ? "delay, such as 1 ps" : "length, tip to tip";
            case SHORT, OPEN ->
                "offset from the tip; if empty, " + table.draft().usualOffset();
            case MATCH, SERIES_RESISTOR -> "resistance";
            case ATTENUATOR -> table.kept(row) instanceof Standard.Attenuator pad ? describe(pad) : NOMINAL;
            case RECIPROCAL -> standard.dimensionKey() == KitKey.LENGTH ? "rough length" : "rough delay";
        };
    }

    /** What is known of an attenuator's impedance, in words. */
    private static String describe(Standard.Attenuator pad) {
        if (pad.model().isEmpty()) {
            return pad.dcResistance().isPresent() ? "DC resistances are known; no model" : NOMINAL;
        }
        AttenuatorModel model = pad.model().get();
        String text =
                "Model: " + model.kind().id() + ", " + (model.band().equals(Band.ALL) ? "any frequency" : model.band());
        if (model instanceof MeasuredModel measured) {
            text += (measured.origin().simulated() ? ", SIMULATED " : ", measured ")
                    + measured.origin().date()
                    + (measured.relativeToLines() ? ", relative to the lines" : "");
        }
        return text;
    }
}
