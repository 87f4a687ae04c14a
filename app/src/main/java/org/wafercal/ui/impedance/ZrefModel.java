package org.wafercal.ui.impedance;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.analysis.AttenuatorFit;
import org.wafercal.analysis.Comparison;
import org.wafercal.analysis.FitOptions;
import org.wafercal.calibration.Finding;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Reading;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.ImpedancePolynomials;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.math.Quantity;
import org.wafercal.network.Band;
import org.wafercal.ui.analysis.AnalysisModel;
import org.wafercal.ui.analysis.Computation;
import org.wafercal.ui.analysis.LarVariants;
import org.wafercal.ui.analysis.Suggestions;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.form.Field;
import org.wafercal.workflow.Characterisation;
import org.wafercal.workflow.Comparisons;

/** The Zref page's fields and its three results, each from the one before: the measurement, its fit, and a LAR with that fit. */
final class ZrefModel extends AnalysisModel {
    static final Field<Item<CalibrationFile>> REFERENCE = Field.item(
                    "reference", "Reference calibration", ItemType.CALIBRATION)
            .asking(
                    "Choose the reference calibration: a multiline TRL of the kit, from the project or from a .wcal file.");
    static final Field<Item<Kit>> KIT = KitPage.KIT.asking("Choose the kit that holds the attenuator.");
    static final Field<String> STANDARD = Field.text("standard", "Attenuator");
    static final Field<Item<TouchstoneFile>> READING = Field.item("reading", "Its raw reading", ItemType.MEASUREMENT);
    static final Field<AttenuatorModel.Kind> MODEL = Field.choice(
            "model",
            "Model",
            List.of(AttenuatorModel.Kind.POLYNOMIAL, AttenuatorModel.Kind.CIRCUIT, AttenuatorModel.Kind.TABLE),
            AttenuatorModel.Kind::id,
            kind -> switch (kind) {
                case CIRCUIT -> "Circuit, R + jωL";
                case POLYNOMIAL -> "Polynomials";
                case TABLE -> "Table, as measured";
            });
    static final Field<OptionalInt> DEGREE =
            Field.optionalInt("degree", "Degree", 0, ImpedancePolynomials.MAX_DEGREE, "As suggested", "");
    static final Field<Double> FROM = Field.quantity("from", "Fit from", Quantity.FREQUENCY)
            .prompt("lowest")
            .orElse(0.0);
    static final Field<Double> TO =
            Field.quantity("to", "Fit to", Quantity.FREQUENCY).prompt("highest").orElse(Double.POSITIVE_INFINITY);
    static final Field<String> EXCLUDED =
            Field.text("excluded", "Bands to leave out").prompt("drag across a plot, or type them");
    static final Field<Item<CalibrationFile>> LAR =
            Field.item("lar", "Test it on the readings of a LAR (optional)", ItemType.CALIBRATION);
    static final Field<Item<CalibrationFile>> AGAINST = Field.item("against", "Against", ItemType.CALIBRATION);

    /** A drag is no finer than this. */
    private static final MathContext DRAGGED_DIGITS = new MathContext(4);

    final Computation<Measurement> measurement =
            compute("Measuring the attenuator", form.part(REFERENCE, KIT, STANDARD, READING), this::measure);
    final Computation<Fitted> fitted =
            measurement.then("Fitting the model", form.part(MODEL, DEGREE, FROM, TO, EXCLUDED), ZrefModel::fit);
    final Computation<Trial> trial = fitted.then(
            "Solving LAR with the model",
            form.part(LAR, AGAINST),
            (model, now) -> InputException.naming("No LAR could be solved with this model", () -> trial(model, now)));

    record Measurement(
            Characterisation job, Item<CalibrationFile> reference, Item<TouchstoneFile> reading, String id) {}

    /**
     * A model in its kit.
     *
     * @param misfit what the model's misfit alone leaves
     */
    record Fitted(Measurement source, AttenuatorFit fit, Comparison misfit, Kit kit) {
        List<Finding> findings() {
            return source.job.findings(fit);
        }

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
        super(state, services, now -> complete(now, services.project()));
    }

    /** Fills in what is needed and not yet chosen. */
    private static PageState complete(PageState state, Project project) {
        PageState withKit = KitPage.suggest(state, REFERENCE, project);
        Optional<String> usual = attenuators(withKit).contains(STANDARD.in(withKit))
                ? Optional.empty()
                : usualAttenuator(withKit, project);
        PageState withId = usual.map(id -> STANDARD.set(withKit, id)).orElse(withKit);
        PageState withReading = READING.suggest(withId, () -> reading(withId, STANDARD.in(withId), project));
        Optional<Item<CalibrationFile>> lar = LAR.find(withReading);
        if (lar.isEmpty()) {
            return withReading.without(AGAINST.key());
        }
        Stream<Item<CalibrationFile>> alike =
                Suggestions.references(project).filter(other -> Suggestions.isSameSetUp(other, lar.get()));
        return AGAINST.suggest(withReading, () -> alike.findFirst().or(() -> REFERENCE.find(withReading)));
    }

    /** Another attenuator needs another reading, and another LAR to be tested on. */
    static PageState withAttenuator(PageState state, String id) {
        PageState without = state.without(READING.key()).without(LAR.key());
        return id.equals(STANDARD.in(state)) ? state : STANDARD.set(without, id);
    }

    static List<String> attenuators(PageState state) {
        return KIT.find(state)
                .map(kit -> Suggestions.ids(kit.value(), Standard.Type.ATTENUATOR))
                .orElse(List.of());
    }

    static FitOptions options(PageState state) {
        AttenuatorModel.Kind kind = MODEL.in(state);
        double from = FROM.in(state);
        double to = TO.in(state);
        return new FitOptions(
                kind,
                kind == AttenuatorModel.Kind.POLYNOMIAL ? DEGREE.in(state) : OptionalInt.empty(),
                InputException.naming("The fit band", () -> new Band(from, to)),
                InputException.naming(EXCLUDED.label(), () -> bands(EXCLUDED.in(state))));
    }

    static PageState excluding(PageState state, double fromHertz, double toHertz) {
        String before = EXCLUDED.in(state).strip();
        Band band = new Band(rounded(Math.max(fromHertz, 0)), rounded(Math.max(toHertz, 0)));
        return EXCLUDED.set(state, (before.isEmpty() ? "" : before + "; ") + band);
    }

    private static double rounded(double hertz) {
        return BigDecimal.valueOf(hertz).round(DRAGGED_DIGITS).doubleValue();
    }

    private static List<Band> bands(String list) {
        return Stream.of(list.split(";"))
                .filter(text -> !text.isBlank())
                .map(text -> text.strip().split("\\s+to\\s+|:", 2))
                .map(ends ->
                        new Band(Quantity.FREQUENCY.parse(ends[0]), Quantity.FREQUENCY.parse(ends[ends.length - 1])))
                .toList();
    }

    /** One that is named after the attenuator's id or its attenuation. */
    private static Optional<Item<TouchstoneFile>> reading(PageState state, String id, Project project) {
        return KIT.find(state)
                .map(kit ->
                        kit.value().standards().get(id) instanceof Standard.Attenuator pad ? pad.attenuation() : null)
                .flatMap(decibels -> Suggestions.reading(project, id, Quantity.ATTENUATION.format(decibels)));
    }

    /** One whose reading the project holds, if there is any, and the nearest to the usual attenuation. */
    private static Optional<String> usualAttenuator(PageState state, Project project) {
        Comparator<String> read =
                Comparator.comparing(id -> reading(state, id, project).isEmpty());
        ToDoubleFunction<String> distance =
                id -> Suggestions.distanceFromUsual(KIT.in(state).value().standard(id));
        return attenuators(state).stream().min(read.thenComparingDouble(distance));
    }

    private Measurement measure(PageState state) {
        Item<CalibrationFile> reference = REFERENCE.in(state);
        Item<Kit> kit = KIT.in(state);
        if (attenuators(state).isEmpty()) {
            throw new InputException(
                    "The kit \"%s\" has no attenuator. Choose another kit, or add one to it.".formatted(kit.name()));
        }
        String id = STANDARD.in(state);
        String request =
                "Choose the raw reading of " + id + ", taken with the same set-up as the reference calibration.";
        Item<TouchstoneFile> reading = READING.asking(request).in(state);
        Characterisation job = Characterisation.measure(reference.value(), files.path(reading.file()), kit.value(), id);
        return new Measurement(job, reference, reading, id);
    }

    private static Fitted fit(Measurement source, PageState state) {
        AttenuatorFit fit = AttenuatorFit.of(source.job.measured(), options(state));
        return new Fitted(source, fit, fit.comparison(), source.job.toKit(fit, LocalDate.now(ZoneId.systemDefault())));
    }

    private Trial trial(Fitted model, PageState state) {
        Measurement source = model.source;
        CalibrationFile reference = AGAINST.find(state).orElse(source.reference).value();
        Optional<Item<CalibrationFile>> other = LAR.find(state);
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
