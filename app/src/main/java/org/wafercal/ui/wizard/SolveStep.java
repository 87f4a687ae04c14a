package org.wafercal.ui.wizard;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.animation.PauseTransition;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.util.Duration;
import org.wafercal.calibration.LarCorrection;
import org.wafercal.io.CalibrationFile;
import org.wafercal.kit.ImpedancePolynomials;
import org.wafercal.kit.Standard;
import org.wafercal.math.Quantity;
import org.wafercal.ui.calibration.Evidence;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Services;

/** Sets the plane, the impedance, the standards and the rest, and shows the calibration that they give at once. */
final class SolveStep extends BorderPane {
    /** A quicker solve replaces the old curves without a flicker; a slower one greys them meanwhile. */
    private static final Duration STALE_AFTER = Duration.millis(250);

    private final WizardModel model;
    private final SettingsDraft settings;
    private final FlowPane standards = new FlowPane(12, 6);
    private final Map<String, CheckBox> ticks = new LinkedHashMap<>();

    SolveStep(WizardModel model, Services services) {
        this.model = model;
        this.settings = model.settings;
        ScrollPane side = Controls.sidePanel(
                290,
                Controls.heading("Reference plane", "wizard-solve"),
                plane(),
                Controls.heading("Reference impedance"),
                Fields.choice("impedance", "Reference impedance", settings.impedance, option -> option.title),
                Controls.shownWhile(
                        settings.impedance.isEqualTo(SettingsDraft.Impedance.STATED),
                        Controls.labelled(
                                "Impedance", Controls.quantity("ohms", Quantity.RESISTANCE, settings.ohms, "50 Ω"))),
                Controls.shownWhile(model.method.map(method -> method.uses(Standard.Type.ATTENUATOR)), attenuator()),
                Controls.heading("Standards"),
                standards,
                Controls.labelled(
                        "ε_eff estimate",
                        Controls.quantity("estimate", Quantity.NUMBER, model.draft.permittivity, "none")),
                Controls.heading("Band"),
                Controls.labelled(
                        "From", Controls.quantity("band-from", Quantity.FREQUENCY, settings.from, "first point")),
                Controls.labelled("To", Controls.quantity("band-to", Quantity.FREQUENCY, settings.to, "last point")),
                Controls.heading("Another substrate"),
                Controls.labelled(
                        "ΔCp at each tip",
                        Controls.quantity(
                                "substrate-capacitance", Quantity.CAPACITANCE, settings.substrateCapacitance, "none")));
        setLeft(side);
        setCenter(results(services));
        Stream.<ObservableValue<?>>of(model.revision, model.step)
                .forEach(value -> value.subscribe(now -> showStandards()));
    }

    private Node plane() {
        VBox shifts = new VBox(
                6,
                Controls.labelled("Port 1", Controls.quantity("shift-1", Quantity.LENGTH, settings.shift1, "0 µm")),
                Controls.labelled("Port 2", Controls.quantity("shift-2", Quantity.LENGTH, settings.shift2, "0 µm")),
                Fields.hint("Positive is toward the device."));
        return new VBox(
                6,
                Fields.choice("plane", "Reference plane", settings.plane, option -> option.title),
                Controls.shownWhile(settings.plane.isEqualTo(SettingsDraft.Plane.SHIFTED), shifts));
    }

    private Node attenuator() {
        List<String> degrees = Stream.concat(
                        Stream.of(""),
                        IntStream.rangeClosed(0, ImpedancePolynomials.MAX_DEGREE)
                                .mapToObj(Integer::toString))
                .toList();
        ComboBox<String> degree = Controls.choice("lar-degree", degrees, text -> text.isEmpty() ? "Automatic" : text);
        degree.valueProperty().bindBidirectional(settings.larDegree);
        CheckBox extrapolate = new CheckBox("Use its model outside its band");
        extrapolate.setId("extrapolate-model");
        extrapolate.selectedProperty().bindBidirectional(settings.extrapolatesModel);
        ObservableValue<Boolean> fitsPolynomials = model.method.map(method -> method.uses(Standard.Type.LINE));
        return new VBox(
                8,
                Controls.heading("Attenuator"),
                Controls.labelled(
                        "Correction",
                        Fields.choice("lar-correction", "LAR correction", settings.larCorrection, LarCorrection::id)),
                Controls.shownWhile(fitsPolynomials, Controls.labelled("Degree of the fit", degree)),
                Controls.shownWhile(fitsPolynomials.map(fits -> !fits), extrapolate));
    }

    private Node results(Services services) {
        Evidence evidence = new Evidence(services);
        evidence.setVisible(false);
        PauseTransition stale = new PauseTransition(STALE_AFTER);
        stale.setOnFinished(event -> evidence.setDisable(true));
        Runnable show = () -> {
            CalibrationFile solved = model.result.get();
            if (model.step.get() != Step.SOLVE || !model.solveProblem.get().isEmpty()) {
                stale.stop();
                evidence.setVisible(false);
            } else if (solved == null) {
                stale.play();
            } else {
                stale.stop();
                evidence.setDisable(false);
                evidence.setVisible(true);
                evidence.show(
                        solved,
                        model::inputs,
                        model.droppedSwitchTerms(solved)
                                ? List.of(
                                        "The switch terms are not applied: the files' headers say that they are already corrected.")
                                : List.of());
            }
        };
        Stream.<ObservableValue<?>>of(model.result, model.solveProblem, model.step)
                .forEach(value -> value.subscribe(now -> show.run()));
        Label problem = Controls.message("solve-problem", model.solveProblem, "note", "fail");
        problem.setMaxWidth(560);
        return new StackPane(evidence, problem);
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
