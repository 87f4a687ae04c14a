package org.wafercal.ui.impedance;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.analysis.FitOptions;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.ImpedancePolynomials;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.math.Quantity;
import org.wafercal.network.Band;
import org.wafercal.ui.analysis.Suggestions;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.form.Field;

/** The fields of the Zref page, and what is suggested for them. */
final class ZrefInputs {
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

    /** In dB. The thesis finds LAR at its best near this attenuation. */
    private static final double USUAL_ATTENUATION = 10;

    /** A drag is no finer than this. */
    private static final MathContext DRAGGED_DIGITS = new MathContext(4);

    private ZrefInputs() {}

    /** Fills in what is needed and not yet chosen. */
    static PageState complete(PageState state, Project project) {
        PageState withKit = KitPage.suggest(state, REFERENCE, project);
        PageState withId = attenuators(withKit).contains(STANDARD.in(withKit))
                ? withKit
                : usualAttenuator(withKit, project)
                        .map(id -> STANDARD.set(withKit, id))
                        .orElse(withKit);
        PageState withReading = READING.suggest(withId, () -> reading(withId, STANDARD.in(withId), project));
        Optional<Item<CalibrationFile>> lar = LAR.find(withReading);
        if (lar.isEmpty()) {
            return withReading.without(AGAINST.key());
        }
        return AGAINST.suggest(
                withReading,
                () -> Suggestions.references(project)
                        .filter(other -> Suggestions.isSameSetUp(other, lar.get()))
                        .findFirst()
                        .or(() -> REFERENCE.find(withReading)));
    }

    /** Another attenuator needs another reading, and another LAR to be tested on. */
    static PageState withAttenuator(PageState state, String id) {
        return id.equals(STANDARD.in(state))
                ? state
                : STANDARD.set(state.without(READING.key()).without(LAR.key()), id);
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
        return attenuation(state, id)
                .flatMap(decibels -> Suggestions.reading(project, id, Quantity.ATTENUATION.format(decibels)));
    }

    /** One whose reading the project holds, if there is any, and the nearest to the usual attenuation. */
    private static Optional<String> usualAttenuator(PageState state, Project project) {
        Comparator<String> read =
                Comparator.comparing(id -> reading(state, id, project).isEmpty());
        ToDoubleFunction<String> distance =
                id -> Math.abs(attenuation(state, id).orElse(Double.POSITIVE_INFINITY) - USUAL_ATTENUATION);
        return attenuators(state).stream().min(read.thenComparingDouble(distance));
    }

    private static Optional<Double> attenuation(PageState state, String id) {
        return KIT.find(state)
                .map(kit ->
                        kit.value().standards().get(id) instanceof Standard.Attenuator pad ? pad.attenuation() : null);
    }
}
