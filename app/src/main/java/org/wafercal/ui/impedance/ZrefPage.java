package org.wafercal.ui.impedance;

import java.util.List;
import java.util.function.Function;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import org.wafercal.calibration.Method;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.ui.common.ChoiceList;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;

/** Measures an attenuator with a reference calibration, fits its model and stores that in the kit. */
public final class ZrefPage extends KitPage<ZrefModel> {
    public static final String KIND = "zref";

    private static final String PURPOSE =
            "LAR takes its attenuator's impedance, Zref, as the reference. Measure that impedance once with multiline TRL and store it in the kit, and every later LAR is referred to 50 Ω with a thru, a reflect and the attenuator alone.";

    public ZrefPage(PageState state, Services services) {
        super(new ZrefModel(state, services), "Zref");
        ZrefResults results = new ZrefResults(model);
        setInputs(
                Controls.heading("Characterise an attenuator", "zref"),
                form.titled(ZrefModel.REFERENCE),
                form.row(KIT),
                Controls.labelled(ZrefModel.STANDARD.label(), attenuators()),
                form.titled(ZrefModel.READING),
                form.row(ZrefModel.MODEL),
                shownFor(ZrefModel.MODEL, AttenuatorModel.Kind.POLYNOMIAL, form.row(ZrefModel.DEGREE)),
                fitBand(),
                excludedBands(),
                optional(ZrefModel.LAR),
                form.shownIf(now -> ZrefModel.LAR.find(now).isPresent(), form.row(ZrefModel.AGAINST)),
                results.circuit());
        addKitActions(
                model.fitted,
                ZrefModel.Fitted::kit,
                ZrefModel.Fitted::findings,
                each -> each.fit().misfit(),
                Method.LAR);
        Function<ZrefModel.Fitted, byte[]> table = each -> each.source().job().toCsv(each.fit());
        addExport("the impedances", "zref.csv", model.fitted, table);
        setResults(model.measurement, PURPOSE, results);
    }

    /** The page for one attenuator. */
    public static PageState of(
            Item<CalibrationFile> reference, String id, Item<TouchstoneFile> reading, AttenuatorModel.Kind kind) {
        return ZrefModel.MODEL
                .set(PageState.of(KIND), kind)
                .with(ZrefModel.REFERENCE.key(), reference)
                .with(ZrefModel.STANDARD.key(), id)
                .with(ZrefModel.READING.key(), reading);
    }

    /** That page, with the model tested on a LAR's readings against a calibration of the same set-up. */
    public static PageState testedOn(PageState state, Item<CalibrationFile> lar, Item<CalibrationFile> against) {
        return ZrefModel.AGAINST.set(ZrefModel.LAR.set(state, lar), against);
    }

    @Override
    public String title() {
        String id = form.get(ZrefModel.STANDARD);
        return id.isEmpty() ? super.title() : "Zref of " + id;
    }

    private Node fitBand() {
        Region top = form.control(ZrefModel.TO);
        top.lookup(".text-field").setAccessibleText("Top of the fit band");
        return Controls.labelled(
                "Fit band", new HBox(6, Controls.stretched(form.control(ZrefModel.FROM)), Controls.stretched(top)));
    }

    private Node excludedBands() {
        TextField bands = Controls.stretched(form.textField(ZrefModel.EXCLUDED, 8));
        Button clear = Controls.dropButton(form.id("include"), "Leave nothing out", bands::clear);
        Controls.shownWhile(bands.textProperty().isNotEmpty(), clear);
        return Controls.titled(ZrefModel.EXCLUDED.label(), Controls.row(bands, clear));
    }

    /** Its options are those of the chosen kit. */
    private ComboBox<String> attenuators() {
        ChoiceList<String> box = new ChoiceList<>(form.id(ZrefModel.STANDARD.key()), List.<String>of(), id -> id);
        form.part(KIT, ZrefModel.STANDARD).subscribe(now -> {
            List<String> ids = ZrefModel.attenuators(now);
            box.follow(ids, ZrefModel.STANDARD.find(now).filter(ids::contains).orElse(null));
        });
        box.onPicked(id -> form.change(state -> ZrefModel.withAttenuator(state, id)));
        return box;
    }
}
