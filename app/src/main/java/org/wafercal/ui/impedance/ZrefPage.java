package org.wafercal.ui.impedance;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.HBox;
import org.wafercal.calibration.Method;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.math.Quantity;
import org.wafercal.ui.analysis.Form;
import org.wafercal.ui.analysis.FormPage;
import org.wafercal.ui.analysis.Layouts;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;

/** Measures an attenuator with a reference calibration, fits its model and stores that in the kit. */
public final class ZrefPage implements FormPage {
    public static final String KIND = "zref";

    private static final String PURPOSE =
            "LAR takes its attenuator's impedance, Zref, as the reference. Measure that impedance once with multiline TRL and store it in the kit, and every later LAR is referred to 50 Ω with a thru, a reflect and the attenuator alone.";

    private final ZrefModel model;
    private final Form form;
    private final Node node;

    public ZrefPage(PageState state, Services services) {
        model = new ZrefModel(state, services);
        form = model.form;
        List<Node> actions = new ArrayList<>(new KitActions(form)
                .buttons(
                        model.fitted,
                        ZrefModel.Fitted::kit,
                        fitted -> fitted.fit().misfit(),
                        Method.LAR));
        actions.add(model.fitted.button(
                "export",
                "Export CSV…",
                fitted -> form.export(
                        "Export the impedances",
                        "zref.csv",
                        () -> fitted.source().job().toCsv(fitted.fit()))));
        ZrefResults results = new ZrefResults(model);
        node = Layouts.page(form, inputs(results.circuit()), actions, model.measurement, PURPOSE, results);
    }

    /** The page for one attenuator. */
    public static PageState of(
            Item<CalibrationFile> reference, String id, Item<TouchstoneFile> reading, AttenuatorModel.Kind kind) {
        return ZrefInputs.MODEL
                .set(PageState.of(KIND), kind)
                .with(ZrefInputs.REFERENCE, reference)
                .with(ZrefInputs.STANDARD, id)
                .with(ZrefInputs.READING, reading);
    }

    /** That page, with the model tested on a LAR's readings against a calibration of the same set-up. */
    public static PageState testedOn(PageState state, Item<CalibrationFile> lar, Item<CalibrationFile> against) {
        return state.with(ZrefInputs.LAR, lar).with(ZrefInputs.AGAINST, against);
    }

    @Override
    public String title() {
        String id = ZrefInputs.id(form.state());
        return id.isEmpty() ? "Zref" : "Zref of " + id;
    }

    @Override
    public Node node() {
        return node;
    }

    @Override
    public Form form() {
        return form;
    }

    private List<Node> inputs(Node circuit) {
        HBox band = new HBox(
                6,
                Controls.stretched(form.quantity(ZrefInputs.FROM, Quantity.FREQUENCY, "lowest")),
                Controls.stretched(form.quantity(ZrefInputs.TO, Quantity.FREQUENCY, "highest")));
        band.getChildren().get(1).lookup(".text-field").setAccessibleText("Top of the fit band");
        Button clear = Layouts.dropButton(
                form.id("include"),
                "Leave nothing out",
                () -> form.change(state -> state.with(ZrefInputs.EXCLUDED, "")));
        HBox excluded = Controls.row(
                Controls.stretched(Controls.field(
                        form.id(ZrefInputs.EXCLUDED),
                        form.text(ZrefInputs.EXCLUDED),
                        "drag across a plot, or type them",
                        8)),
                form.shownIf(state -> !state.value(ZrefInputs.EXCLUDED, "").isEmpty(), clear));
        return List.of(
                Controls.heading("Characterise an attenuator", "zref"),
                Layouts.titled("Reference calibration", form.chooser(ZrefInputs.REFERENCE, ItemType.CALIBRATION)),
                Controls.labelled("Kit", form.chooser(KitActions.KIT, ItemType.KIT)),
                Controls.labelled("Attenuator", attenuators()),
                Layouts.titled("Its raw reading", form.chooser(ZrefInputs.READING, ItemType.MEASUREMENT)),
                Controls.labelled("Model", form.choice(ZrefInputs.MODEL)),
                form.shownIf(
                        state -> ZrefInputs.MODEL.in(state) == AttenuatorModel.Kind.POLYNOMIAL,
                        Controls.labelled("Degree", form.choice(ZrefInputs.DEGREE))),
                Controls.labelled("Fit band", band),
                Layouts.titled("Bands to leave out", excluded),
                Layouts.titled(
                        "Test it on the readings of a LAR (optional)",
                        form.optionalChooser(ZrefInputs.LAR, ItemType.CALIBRATION)),
                form.shownIf(
                        state -> state.items().containsKey(ZrefInputs.LAR),
                        Controls.labelled("Against", form.chooser(ZrefInputs.AGAINST, ItemType.CALIBRATION))),
                circuit);
    }

    private ComboBox<String> attenuators() {
        ComboBox<String> box = Controls.choice(form.id(ZrefInputs.STANDARD), List.<String>of(), id -> id);
        form.watch(state -> Map.entry(ZrefInputs.attenuators(state), ZrefInputs.id(state)))
                .subscribe(now -> {
                    if (!box.getItems().equals(now.getKey())) {
                        box.setValue(null);
                        box.getItems().setAll(now.getKey());
                    }
                    box.setValue(now.getKey().contains(now.getValue()) ? now.getValue() : null);
                });
        box.valueProperty().subscribe((before, id) -> {
            if (id != null) {
                form.change(state -> ZrefInputs.withAttenuator(state, id));
            }
        });
        return box;
    }
}
