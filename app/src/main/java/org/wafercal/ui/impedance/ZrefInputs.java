package org.wafercal.ui.impedance;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.analysis.FitOptions;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.ImpedancePolynomials;
import org.wafercal.kit.Standard;
import org.wafercal.math.Quantity;
import org.wafercal.network.Band;
import org.wafercal.ui.analysis.Choice;
import org.wafercal.ui.analysis.Entries;
import org.wafercal.ui.analysis.Suggestions;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Project;

/** What the Zref page's state means. */
final class ZrefInputs {
    static final String REFERENCE = "reference";
    static final String STANDARD = "standard";
    static final String READING = "reading";
    static final String LAR = "lar";
    static final String AGAINST = "against";
    static final String FROM = "from";
    static final String TO = "to";
    static final String EXCLUDED = "excluded";

    static final Choice<AttenuatorModel.Kind> MODEL = new Choice<>(
            "model",
            List.of(AttenuatorModel.Kind.POLYNOMIAL, AttenuatorModel.Kind.CIRCUIT, AttenuatorModel.Kind.TABLE),
            AttenuatorModel.Kind::id,
            kind -> switch (kind) {
                case CIRCUIT -> "Circuit, R + jωL";
                case POLYNOMIAL -> "Polynomials";
                case TABLE -> "Table, as measured";
            });

    static final Choice<OptionalInt> DEGREE = new Choice<>(
            "degree",
            Stream.concat(
                            Stream.of(OptionalInt.empty()),
                            IntStream.rangeClosed(0, ImpedancePolynomials.MAX_DEGREE)
                                    .mapToObj(OptionalInt::of))
                    .toList(),
            degree -> degree.isPresent() ? Integer.toString(degree.getAsInt()) : "",
            degree -> degree.isPresent() ? Integer.toString(degree.getAsInt()) : "As suggested");

    /** In dB. The thesis finds LAR at its best near this attenuation. */
    private static final double USUAL_ATTENUATION = 10;

    /** A drag is no finer than this. */
    private static final MathContext DRAGGED_DIGITS = new MathContext(4);

    private ZrefInputs() {}

    /** Fills in what is needed and not yet chosen. */
    static PageState complete(PageState state, Project project) {
        PageState withReference = Entries.suggest(state, REFERENCE, () -> Suggestions.reference(project));
        PageState withKit = Entries.suggest(
                withReference,
                KitActions.KIT,
                () -> withReference
                        .item(REFERENCE, ItemType.CALIBRATION)
                        .map(item -> Suggestions.kitOf(item.value(), project)));
        PageState withId = attenuators(withKit).contains(id(withKit))
                ? withKit
                : usualAttenuator(withKit, project)
                        .map(id -> withKit.with(STANDARD, id))
                        .orElse(withKit);
        PageState withReading = id(withId).isEmpty()
                ? withId
                : Entries.suggest(withId, READING, () -> reading(withId, id(withId), project));
        return withReading
                .item(LAR, ItemType.CALIBRATION)
                .map(lar -> Entries.suggest(
                        withReading,
                        AGAINST,
                        () -> Suggestions.references(project)
                                .filter(other -> Suggestions.isSameSetUp(other, lar))
                                .findFirst()
                                .or(() -> withReading.item(REFERENCE, ItemType.CALIBRATION))))
                .orElseGet(() -> Entries.without(withReading, AGAINST));
    }

    /** Another attenuator needs another reading, and another LAR to be tested on. */
    static PageState withAttenuator(PageState state, String id) {
        return id.equals(id(state))
                ? state
                : Entries.without(Entries.without(state, READING), LAR).with(STANDARD, id);
    }

    static String id(PageState state) {
        return state.value(STANDARD, "");
    }

    static List<String> attenuators(PageState state) {
        return state.item(KitActions.KIT, ItemType.KIT)
                .map(kit -> Suggestions.ids(kit.value(), Standard.Type.ATTENUATOR))
                .orElse(List.of());
    }

    static FitOptions options(PageState state) {
        AttenuatorModel.Kind kind = MODEL.in(state);
        double from =
                Entries.quantity(state, FROM, Quantity.FREQUENCY, "Fit from").orElse(0);
        double to = Entries.quantity(state, TO, Quantity.FREQUENCY, "Fit to").orElse(Double.POSITIVE_INFINITY);
        return new FitOptions(
                kind,
                kind == AttenuatorModel.Kind.POLYNOMIAL ? DEGREE.in(state) : OptionalInt.empty(),
                InputException.naming("The fit band", () -> new Band(from, to)),
                InputException.naming(
                        "Bands to leave out",
                        () -> Stream.of(state.value(EXCLUDED, "").split(";"))
                                .filter(text -> !text.isBlank())
                                .map(ZrefInputs::band)
                                .toList()));
    }

    static PageState excluding(PageState state, double fromHertz, double toHertz) {
        String before = state.value(EXCLUDED, "").strip();
        return state.with(
                EXCLUDED,
                (before.isEmpty() ? "" : before + "; ")
                        + new Band(rounded(Math.max(fromHertz, 0)), rounded(Math.max(toHertz, 0))));
    }

    private static double rounded(double hertz) {
        return BigDecimal.valueOf(hertz).round(DRAGGED_DIGITS).doubleValue();
    }

    private static Band band(String text) {
        String[] ends = text.strip().split("\\s+to\\s+|:", 2);
        return new Band(Quantity.FREQUENCY.parse(ends[0]), Quantity.FREQUENCY.parse(ends[ends.length - 1]));
    }

    /** One that is named after the attenuator's id or its attenuation. */
    private static Optional<Item<TouchstoneFile>> reading(PageState state, String id, Project project) {
        return state.item(KitActions.KIT, ItemType.KIT)
                .map(kit -> kit.value().standards().get(id))
                .flatMap(standard -> standard instanceof Standard.Attenuator pad
                        ? Suggestions.reading(project, id, Quantity.ATTENUATION.format(pad.attenuation()))
                        : Optional.empty());
    }

    /** One whose reading the project holds, if there is any, and the nearest to the usual attenuation. */
    private static Optional<String> usualAttenuator(PageState state, Project project) {
        return state.item(KitActions.KIT, ItemType.KIT)
                .flatMap(kit -> attenuators(state).stream()
                        .min(Comparator.comparing((String id) ->
                                        reading(state, id, project).isEmpty())
                                .thenComparingDouble(id -> kit.value().standard(id) instanceof Standard.Attenuator pad
                                        ? Math.abs(pad.attenuation() - USUAL_ATTENUATION)
                                        : Double.POSITIVE_INFINITY)));
    }
}
