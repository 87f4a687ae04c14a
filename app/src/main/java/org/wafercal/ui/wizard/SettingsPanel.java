package org.wafercal.ui.wizard;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.wafercal.calibration.Method;
import org.wafercal.io.Deembedding;
import org.wafercal.io.Reading;
import org.wafercal.io.json.RecipeKey;
import org.wafercal.kit.Standard;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.form.Attempt;
import org.wafercal.ui.form.Form;
import org.wafercal.ui.uncertainty.SourcesForm;

/** The settings of a solve. Each method shows those that it takes. */
final class SettingsPanel {
    private final WizardModel model;
    private final SettingsDraft settings;
    private final Form form;
    private final Dialogs dialogs;
    private final FlowPane standards = new FlowPane(12, 6);
    private final Map<String, CheckBox> ticks = new LinkedHashMap<>();

    SettingsPanel(WizardModel model, Dialogs dialogs) {
        this.model = model;
        this.settings = model.settings;
        this.form = settings.form;
        this.dialogs = dialogs;
        model.revision.subscribe(now -> showStandards());
    }

    Node node() {
        return Controls.sidePanel(
                300,
                Controls.heading("Reference plane", "wizard-solve"),
                Controls.stretched(form.control(SettingsDraft.PLANE)),
                form.shownIf(
                        state -> SettingsDraft.PLANE.in(state) == SettingsDraft.Plane.SHIFTED,
                        form.row(SettingsDraft.SHIFT_1),
                        form.row(SettingsDraft.SHIFT_2),
                        Controls.hint("Positive is toward the device.")),
                Controls.heading("Reference impedance"),
                Controls.stretched(form.control(SettingsDraft.IMPEDANCE)),
                form.shownIf(
                        state -> SettingsDraft.IMPEDANCE.in(state) == SettingsDraft.Impedance.STATED,
                        form.row(SettingsDraft.OHMS)),
                Controls.heading("Standards"),
                standards,
                Controls.shownWhile(
                        model.revision.map(now -> model.method.get().uses(Standard.Type.LINE)
                                || model.draft.loaded().line().isPresent()),
                        Controls.labelled(
                                "ε_eff estimate",
                                model.draft.form.control(KitTable.PERMITTIVITY.prompt("none"), "estimate"))),
                keys(settings, RecipeKey.Group.METHOD, model.method),
                Controls.heading("Band"),
                form.row(SettingsDraft.FROM),
                form.row(SettingsDraft.TO),
                keys(settings, RecipeKey.Group.BAND, model.method),
                Controls.heading("Remove from the device"),
                keys(settings, RecipeKey.Group.REMOVED_FROM_DEVICE, model.method),
                fixture(1, Deembedding::port1, (both, path) -> new Deembedding(path, both.port2())),
                fixture(2, Deembedding::port2, (both, path) -> new Deembedding(both.port1(), path)),
                uncertainty());
    }

    /** The rows of a group of recipe keys, each shown while the method takes it. */
    static Node keys(SettingsDraft settings, RecipeKey.Group group, ObservableValue<Method> method) {
        return new VBox(
                8,
                settings.keys.stream()
                        .filter(each -> each.key().group() == group)
                        .map(each ->
                                Controls.shownWhile(method.map(each.key()::isTakenBy), settings.form.row(each.field())))
                        .toArray(Node[]::new));
    }

    private Node uncertainty() {
        SourcesForm sources = new SourcesForm(settings.uncertainty);
        // The calibration would state an example as the station's own value, with nothing to mark it.
        sources.getChildren().remove(sources.lookup("#u-examples"));
        return Controls.folded("uncertainty", model.revision.map(now -> "Uncertainty: " + countStated()), sources);
    }

    /** What is folded away still counts, so the title tells of it. */
    private String countStated() {
        return Attempt.of(settings.uncertainty::value)
                .value()
                .map(typed -> typed.stated().size() + typed.definitions().size())
                .map(count -> (count == 0 ? "none" : count) + " stated")
                .orElse("a value is wrong");
    }

    /** One button, which chooses a known two-port to de-embed and then shows its name, and one that drops it. */
    private Node fixture(
            int port,
            Function<Deembedding, Optional<String>> side,
            BiFunction<Deembedding, Optional<String>, Deembedding> replace) {
        ObservableValue<Optional<String>> path = model.revision.map(now -> side.apply(model.deembedding()));
        Consumer<Optional<String>> use = chosen -> model.deembed(replace.apply(model.deembedding(), chosen));
        String title = "Two-port to de-embed on port " + port;
        Button choose = Controls.button(
                "deembed-" + port,
                "",
                () -> dialogs.openFile(title, Dialogs.Kind.MEASUREMENT)
                        .map(Path::toString)
                        .ifPresent(file -> use.accept(Optional.of(file))));
        choose.textProperty()
                .bind(path.map(now -> now.map(Reading.Single::new)
                        .map(ReadingPicker::describe)
                        .orElse("Two-port…")));
        choose.setTooltip(new Tooltip(title + ". Its own port 1 faces the analyser."));
        Button drop = Controls.button("drop-deembed-" + port, "✕", () -> use.accept(Optional.empty()), Styles.FLAT);
        drop.setAccessibleText("De-embed nothing on port " + port);
        return Controls.labelled(
                "On port " + port,
                Controls.row(Controls.stretched(choose), Controls.shownWhile(path.map(Optional::isPresent), drop)));
    }

    private void showStandards() {
        List<String> ids = model.listed().keySet().stream()
                .filter(id -> model.assignments.slot(id).reading().isPresent())
                .toList();
        if (!ids.equals(List.copyOf(ticks.keySet()))) {
            ticks.clear();
            ids.forEach(id -> ticks.put(id, tick(id)));
            standards.getChildren().setAll(ticks.values());
        }
        if (model.kit().isPresent()) {
            Set<String> used = model.used().keySet();
            ticks.forEach((id, tick) -> tick.setSelected(used.contains(id)));
        }
    }

    private CheckBox tick(String id) {
        CheckBox tick = Controls.check("solve-with-" + id, id);
        tick.setOnAction(event -> model.tick(id, tick.isSelected()));
        return tick;
    }
}
