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
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TitledPane;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.VBox;
import org.wafercal.InputException;
import org.wafercal.calibration.Estimator;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.LarCorrection;
import org.wafercal.calibration.Method;
import org.wafercal.io.Deembedding;
import org.wafercal.io.Reading;
import org.wafercal.kit.ImpedancePolynomials;
import org.wafercal.kit.Standard;
import org.wafercal.math.Quantity;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.uncertainty.SourcesForm;

/** The settings of a solve. Each method shows those that it takes. */
final class SettingsPanel {
    private final WizardModel model;
    private final SettingsDraft settings;
    private final Dialogs dialogs;
    private final FlowPane standards = new FlowPane(12, 6);
    private final Map<String, CheckBox> ticks = new LinkedHashMap<>();

    SettingsPanel(WizardModel model, Dialogs dialogs) {
        this.model = model;
        this.settings = model.settings;
        this.dialogs = dialogs;
        model.revision.subscribe(now -> showStandards());
    }

    Node node() {
        return Controls.sidePanel(
                300,
                Controls.heading("Reference plane", "wizard-solve"),
                plane(),
                Controls.heading("Reference impedance"),
                Fields.choice("impedance", "Reference impedance", settings.impedance, option -> option.title),
                Controls.shownWhile(
                        settings.impedance.isEqualTo(SettingsDraft.Impedance.STATED),
                        quantity("Impedance", "ohms", Quantity.RESISTANCE, settings.ohms, "50 Ω")),
                Controls.heading("Standards"),
                standards,
                Controls.shownWhile(
                        model.revision.map(now -> model.method.get().uses(Standard.Type.LINE)
                                || model.draft.loaded().line().isPresent()),
                        quantity("ε_eff estimate", "estimate", Quantity.NUMBER, model.draft.permittivity, "none")),
                methodOptions(),
                Controls.heading("Band"),
                quantity("From", "band-from", Quantity.FREQUENCY, settings.from, "first point"),
                quantity("To", "band-to", Quantity.FREQUENCY, settings.to, "last point"),
                Controls.labelled(
                        "If grids differ",
                        Fields.choice(
                                "differing-grids",
                                "If the files' frequencies differ",
                                settings.differingGrids,
                                choice -> choice.id().replace('-', ' '))),
                Controls.heading("Remove from the device"),
                quantity(
                        "ΔCp at each tip",
                        "substrate-capacitance",
                        Quantity.CAPACITANCE,
                        settings.substrateCapacitance,
                        "none"),
                fixture(1, Deembedding::port1, (both, path) -> new Deembedding(path, both.port2())),
                fixture(2, Deembedding::port2, (both, path) -> new Deembedding(both.port1(), path)),
                uncertainty());
    }

    private Node plane() {
        VBox shifts = new VBox(
                6,
                quantity("Port 1", "shift-1", Quantity.LENGTH, settings.shift1, "0 µm"),
                quantity("Port 2", "shift-2", Quantity.LENGTH, settings.shift2, "0 µm"),
                Fields.hint("Positive is toward the device."));
        return new VBox(
                6,
                Fields.choice("plane", "Reference plane", settings.plane, option -> option.title),
                Controls.shownWhile(settings.plane.isEqualTo(SettingsDraft.Plane.SHIFTED), shifts));
    }

    private Node uncertainty() {
        SourcesForm form = new SourcesForm(settings.uncertainty);
        // The calibration would state an example as the station's own value, with nothing to mark it.
        form.getChildren().remove(form.lookup("#u-examples"));
        TitledPane pane = new TitledPane("", form);
        pane.setId("uncertainty");
        pane.setAnimated(false);
        pane.setExpanded(false);
        pane.getStyleClass().add(Styles.DENSE);
        pane.textProperty().bind(model.revision.map(now -> "Uncertainty: " + countStated()));
        return pane;
    }

    /** What is folded away still counts, so the title tells of it. */
    private String countStated() {
        try {
            InputUncertainty typed = settings.uncertainty.value();
            int count = typed.stated().size() + typed.definitions().size();
            return (count == 0 ? "none" : count) + " stated";
        } catch (InputException explainedByTheSolve) {
            return "a value is wrong";
        }
    }

    private Node methodOptions() {
        List<String> degrees = Stream.concat(
                        Stream.of(""),
                        IntStream.rangeClosed(0, ImpedancePolynomials.MAX_DEGREE)
                                .mapToObj(Integer::toString))
                .toList();
        ComboBox<String> degree = Controls.choice("lar-degree", degrees, text -> text.isEmpty() ? "automatic" : text);
        degree.valueProperty().bindBidirectional(settings.larDegree);
        ComboBox<String> port = Controls.choice("solve-port", List.of("1", "2"), number -> "port " + number);
        port.valueProperty().bindBidirectional(settings.port);
        CheckBox extrapolate = new CheckBox("Use the model outside its band");
        extrapolate.setId("extrapolate-model");
        extrapolate.selectedProperty().bindBidirectional(settings.extrapolatesModel);
        return new VBox(
                8,
                option(
                        Method.Option.ESTIMATOR,
                        Controls.labelled(
                                "Estimator",
                                Fields.choice("estimator", "Estimator", settings.estimator, Estimator::id))),
                option(Method.Option.PORT, Controls.labelled("Read on", port)),
                option(
                        Method.Option.LAR_CORRECTION,
                        Controls.labelled(
                                "LAR correction",
                                Fields.choice(
                                        "lar-correction",
                                        "LAR correction",
                                        settings.larCorrection,
                                        LarCorrection::id))),
                option(Method.Option.LAR_DEGREE, Controls.labelled("Degree of the fit", degree)),
                option(Method.Option.EXTRAPOLATE_MODEL, extrapolate));
    }

    private Node option(Method.Option option, Node control) {
        return Controls.shownWhile(model.method.map(method -> method.takes(option)), control);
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

    private static Node quantity(String label, String id, Quantity kind, StringProperty text, String prompt) {
        return Controls.labelled(label, Controls.quantity(id, kind, text, prompt));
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
        CheckBox tick = new CheckBox(id);
        tick.setId("solve-with-" + id);
        tick.setMnemonicParsing(false);
        tick.setOnAction(event -> model.tick(id, tick.isSelected()));
        return tick;
    }
}
