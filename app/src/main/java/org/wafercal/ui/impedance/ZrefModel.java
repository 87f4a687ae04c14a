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
import org.wafercal.ui.analysis.AnalysisModel;
import org.wafercal.ui.analysis.Computation;
import org.wafercal.ui.analysis.LarVariants;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.workflow.Characterisation;
import org.wafercal.workflow.Comparisons;

/** The Zref page's three results, each from the one before: the measurement, its fit, and a LAR with that fit. */
final class ZrefModel extends AnalysisModel {
    final Computation<Measurement> measurement;
    final Computation<Fitted> fitted;
    final Computation<Trial> trial;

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
        super(state, services, now -> ZrefInputs.complete(now, services.project()));
        measurement = compute(
                "Measuring the attenuator",
                form.part(ZrefInputs.REFERENCE, ZrefInputs.KIT, ZrefInputs.STANDARD, ZrefInputs.READING),
                this::measure);
        fitted = measurement.then(
                "Fitting the model",
                form.part(ZrefInputs.MODEL, ZrefInputs.DEGREE, ZrefInputs.FROM, ZrefInputs.TO, ZrefInputs.EXCLUDED),
                ZrefModel::fit);
        trial = fitted.then(
                "Solving LAR with the model",
                form.part(ZrefInputs.LAR, ZrefInputs.AGAINST),
                (model, now) ->
                        InputException.naming("No LAR could be solved with this model", () -> trial(model, now)));
    }

    private Measurement measure(PageState state) {
        Item<CalibrationFile> reference = ZrefInputs.REFERENCE.in(state);
        Item<Kit> kit = ZrefInputs.KIT.in(state);
        if (ZrefInputs.attenuators(state).isEmpty()) {
            throw new InputException(
                    "The kit \"%s\" has no attenuator. Choose another kit, or add one to it.".formatted(kit.name()));
        }
        String id = ZrefInputs.STANDARD.in(state);
        Item<TouchstoneFile> reading = ZrefInputs.READING
                .asking("Choose the raw reading of " + id
                        + ", taken with the same set-up as the reference calibration.")
                .in(state);
        Characterisation job = Characterisation.measure(reference.value(), files.path(reading.file()), kit.value(), id);
        return new Measurement(job, reference, reading, id);
    }

    private static Fitted fit(Measurement source, PageState state) {
        AttenuatorFit fit = AttenuatorFit.of(source.job.measured(), ZrefInputs.options(state));
        return new Fitted(source, fit, fit.comparison(), source.job.toKit(fit, LocalDate.now(ZoneId.systemDefault())));
    }

    private Trial trial(Fitted model, PageState state) {
        Measurement source = model.source;
        CalibrationFile reference =
                ZrefInputs.AGAINST.find(state).orElse(source.reference).value();
        Optional<Item<CalibrationFile>> other = ZrefInputs.LAR.find(state);
        CalibrationFile host = other.map(Item::value).orElse(reference);
        Reading reading = other.isEmpty()
                ? new Reading.Single(files.path(source.reading.file()).toString())
                : host.recipe().measurements().get(source.id);
        if (reading == null) {
            throw new InputException("\"%s\" did not measure %s. Choose a LAR that did."
                    .formatted(other.orElseThrow().name(), source.id));
        }
        CalibrationFile lar = LarVariants.modelled(
                host, LarVariants.recipe(host, source.id, reading), source.id, model.attenuator(), reference);
        return new Trial(Comparisons.compare(lar, reference), other.map(Item::name));
    }
}
