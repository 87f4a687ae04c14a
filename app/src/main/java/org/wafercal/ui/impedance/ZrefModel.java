package org.wafercal.ui.impedance;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Optional;
import org.wafercal.InputException;
import org.wafercal.analysis.AttenuatorFit;
import org.wafercal.analysis.Comparison;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Reading;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.ui.analysis.Entries;
import org.wafercal.ui.analysis.Form;
import org.wafercal.ui.analysis.Lars;
import org.wafercal.ui.analysis.Outcome;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.workflow.Characterisation;
import org.wafercal.workflow.Comparisons;

/** The Zref page's three results, each from the one before: the measurement, its fit, and a LAR with that fit. */
final class ZrefModel {
    final Form form;
    final Outcome<Measurement> measurement;
    final Outcome<Fitted> fitted;
    final Outcome<Trial> trial;

    record Measurement(
            Characterisation job, Item<CalibrationFile> reference, Item<TouchstoneFile> reading, String id) {}

    /**
     * A model in its kit.
     *
     * @param misfit what the model's misfit alone leaves
     */
    record Fitted(Measurement source, AttenuatorFit fit, Comparison misfit, Kit kit) {

        Standard.Attenuator attenuator() {
            return (Standard.Attenuator) kit.standard(source.id);
        }
    }

    /**
     * A real LAR with the model, against the reference.
     *
     * @param readings the calibration that they come from; empty for those that the model itself comes from
     */
    record Trial(Comparison comparison, Optional<String> readings) {}

    ZrefModel(PageState state, Services services) {
        form = new Form(state, services, now -> ZrefInputs.complete(now, services.project()));
        measurement = form.outcome(
                "Measuring the attenuator",
                form.part(ZrefInputs.REFERENCE, KitActions.KIT, ZrefInputs.STANDARD, ZrefInputs.READING),
                this::measure);
        fitted = measurement.then(
                "Fitting the model",
                form.part(
                        ZrefInputs.MODEL.key(),
                        ZrefInputs.DEGREE.key(),
                        ZrefInputs.FROM,
                        ZrefInputs.TO,
                        ZrefInputs.EXCLUDED),
                ZrefModel::fit);
        trial = fitted.then(
                "Solving LAR with the model",
                form.part(ZrefInputs.LAR, ZrefInputs.AGAINST),
                (model, now) ->
                        InputException.naming("No LAR could be solved with this model", () -> trial(model, now)));
    }

    private Measurement measure(PageState state) {
        Item<CalibrationFile> reference = Entries.required(
                state,
                ZrefInputs.REFERENCE,
                ItemType.CALIBRATION,
                "Choose the reference calibration: a multiline TRL of the kit, from the project or from a .wcal file.");
        Item<Kit> kit =
                Entries.required(state, KitActions.KIT, ItemType.KIT, "Choose the kit that holds the attenuator.");
        if (ZrefInputs.attenuators(state).isEmpty()) {
            throw new InputException(
                    "The kit \"%s\" has no attenuator. Choose another kit, or add one to it.".formatted(kit.name()));
        }
        String id = ZrefInputs.id(state);
        Item<TouchstoneFile> reading = Entries.required(
                state,
                ZrefInputs.READING,
                ItemType.MEASUREMENT,
                "Choose the raw reading of " + id + ", taken with the same set-up as the reference calibration.");
        return new Measurement(
                Characterisation.measure(reference.value(), form.files().path(reading.file()), kit.value(), id),
                reference,
                reading,
                id);
    }

    private static Fitted fit(Measurement source, PageState state) {
        AttenuatorFit fit = AttenuatorFit.of(source.job.measured(), ZrefInputs.options(state));
        return new Fitted(source, fit, fit.comparison(), source.job.toKit(fit, LocalDate.now(ZoneId.systemDefault())));
    }

    private Trial trial(Fitted model, PageState state) {
        Measurement source = model.source;
        CalibrationFile reference = state.item(ZrefInputs.AGAINST, ItemType.CALIBRATION)
                .orElse(source.reference)
                .value();
        Optional<Item<CalibrationFile>> other = state.item(ZrefInputs.LAR, ItemType.CALIBRATION);
        CalibrationFile files = other.map(Item::value).orElse(reference);
        Reading reading = other.isEmpty()
                ? new Reading.Single(form.files().path(source.reading.file()).toString())
                : files.recipe().measurements().get(source.id);
        if (reading == null) {
            throw new InputException("\"%s\" did not measure %s. Choose a LAR that did."
                    .formatted(other.orElseThrow().name(), source.id));
        }
        CalibrationFile lar =
                Lars.modelled(files, Lars.recipe(files, source.id, reading), source.id, model.attenuator(), reference);
        return new Trial(Comparisons.compare(lar, reference), other.map(Item::name));
    }
}
