package org.wafercal.ui.kit;

import static org.wafercal.math.Quantity.ATTENUATION;
import static org.wafercal.math.Quantity.FREQUENCY;
import static org.wafercal.math.Quantity.LENGTH;
import static org.wafercal.math.Quantity.LOSS_PER_LENGTH;
import static org.wafercal.math.Quantity.NUMBER;
import static org.wafercal.math.Quantity.RESISTANCE;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.wafercal.InputException;
import org.wafercal.design.AttenuatorDesign;
import org.wafercal.design.AttenuatorDesign.Topology;
import org.wafercal.design.CoplanarLine;
import org.wafercal.design.KitDesign;
import org.wafercal.design.LinePlan;
import org.wafercal.kit.Kit;
import org.wafercal.math.Quantity;
import org.wafercal.network.Band;
import org.wafercal.support.DesignText;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.form.Attempt;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.form.Form;
import org.wafercal.workflow.LinePlanning;

/** The designer's fields, which start with the thesis's GaAs kit, and what follows from them. */
final class DesignModel {
    static final Field<String> NAME = Field.text("name", "Kit name").initially("Designed kit");
    /** Whether the gap follows from a wanted impedance, and not the other way round. */
    static final Field<Boolean> FINDS_GAP = Field.choice(
            "given",
            "Find",
            List.of(false, true),
            findsGap -> findsGap ? "impedance" : "gap",
            findsGap -> findsGap ? "The gap, from Zc" : "Zc, from the gap");

    static final Field<Topology> TOPOLOGY =
            Field.choice("topology", "Topology", List.of(Topology.values()), Topology::id, Topology::symbol);
    static final Field<Double> WIDTH = needed("width", "Strip width", LENGTH, "64 µm");
    static final Field<Double> GAP = needed("gap", "Gap", LENGTH, "42 µm");
    static final Field<Double> WANTED_IMPEDANCE = needed("wanted-impedance", "Wanted Zc", RESISTANCE, "50 Ω");
    static final Field<Double> PERMITTIVITY = needed("permittivity", "Substrate εr", NUMBER, "12.9");
    static final Field<OptionalDouble> HEIGHT = optional("height", "Substrate height", LENGTH, "infinite");
    static final Field<OptionalDouble> GROUND_WIDTH = optional("ground-width", "Ground width", LENGTH, "infinite");
    static final Field<List<Double>> ATTENUATIONS = list("attenuations", "Attenuations", ATTENUATION, "10 dB, 20 dB");
    static final Field<Double> MATCHED_TO = needed("matched-to", "Matched to", RESISTANCE, "50 Ω");
    static final Field<Double> SHEET_RESISTANCE = needed("sheet-resistance", "Per square", RESISTANCE, "50 Ω");
    static final Field<OptionalDouble> SERIES_WIDTH =
            optional("series-width", "Series width", LENGTH, "the strip's width");
    static final Field<OptionalDouble> SHUNT_LENGTH = optional("shunt-length", "Shunt length", LENGTH, "the gap");
    static final Field<Double> FROM = needed("from", "From", FREQUENCY, "2 GHz");
    static final Field<Double> TO = needed("to", "To", FREQUENCY, "45 GHz");
    static final Field<OptionalDouble> LOSS = optional("loss", "Loss at the top", LOSS_PER_LENGTH, "that of thin gold");
    static final Field<Double> THRU = needed("thru", "Thru", LENGTH, "550 µm");
    static final Field<List<Double>> LINES = list("lines", "Lines", LENGTH, "2.685 mm, 3.75 mm, 7.115 mm");
    static final Field<Double> COUNT = needed("count", "Number of lines", NUMBER, "3");
    static final Field<Double> LONGEST = needed("longest", "Longest line", LENGTH, "10 mm");

    private static final List<Field<?>> STORED = List.of(
            NAME,
            FINDS_GAP,
            TOPOLOGY,
            WIDTH,
            GAP,
            WANTED_IMPEDANCE,
            PERMITTIVITY,
            HEIGHT,
            GROUND_WIDTH,
            ATTENUATIONS,
            MATCHED_TO,
            SHEET_RESISTANCE,
            SERIES_WIDTH,
            SHUNT_LENGTH,
            FROM,
            TO,
            LOSS,
            THRU,
            LINES,
            COUNT,
            LONGEST);

    final Form form;
    final ObservableValue<Attempt<CoplanarLine>> line;
    final ObservableValue<Attempt<List<Sized>>> attenuators;
    final ObservableValue<Attempt<Kit>> kit;
    final ObjectProperty<Attempt<LinePlan>> plan = new SimpleObjectProperty<>(Attempt.failed(""));
    final StringProperty proposalProblem = new SimpleStringProperty("");
    private final Background.Latest predictions;
    private final Background.Latest proposals;

    /** An attenuator with its resistors. */
    record Sized(AttenuatorDesign design, AttenuatorDesign.Film film) {}

    DesignModel(PageState state, Background background) {
        predictions = background.latest();
        proposals = background.latest();
        form = new Form(state, "");
        line = form.watch(now -> Attempt.of(this::coplanarLine));
        attenuators = form.watch(now -> sizedAttenuators());
        kit = form.watch(now -> Attempt.of(this::toKit));
        form.onChange(this::predict);
        predict();
    }

    Map<String, String> state() {
        return form.texts(STORED);
    }

    /** Replaces the lines with proposed ones, unless something is typed before they are found. */
    void propose() {
        try {
            LinePlanning planning = planning();
            double count = form.get(COUNT);
            double longest = form.get(LONGEST);
            if (count != Math.rint(count)) {
                throw new InputException("The number of lines must be a whole number.");
            }
            proposalProblem.set("");
            proposals.run(
                    "Searching for line lengths",
                    () -> planning.propose((int) count, longest),
                    lengths -> form.type(LINES, DesignText.lengths(lengths)),
                    proposalProblem::set);
        } catch (InputException e) {
            proposalProblem.set(e.getMessage());
        }
    }

    /** Of resistors that do not fit between the probes. */
    List<String> fitWarnings() {
        double thru = Attempt.of(() -> form.get(THRU)).value().orElse(Double.POSITIVE_INFINITY);
        return sizedAttenuators().value().orElse(List.of()).stream()
                .flatMap(sized -> DesignText.fitWarnings(sized.design, sized.film, thru).stream())
                .toList();
    }

    void dispose() {
        predictions.drop();
        proposals.drop();
    }

    private void predict() {
        dispose();
        proposalProblem.set("");
        try {
            LinePlanning planning = planning();
            List<Double> lines = form.get(LINES);
            predictions.run(
                    "Predicting the lines' quality",
                    () -> Attempt.of(() -> planning.predict(lines)),
                    plan::set,
                    reason -> plan.set(Attempt.failed(reason)));
        } catch (InputException e) {
            plan.set(Attempt.failed(String.valueOf(e.getMessage())));
        }
    }

    private Kit toKit() {
        String name = form.get(NAME).strip();
        return new KitDesign(
                        name.isEmpty() ? "Designed kit" : name,
                        coplanarLine(),
                        form.get(THRU),
                        form.get(LINES),
                        attenuatorDesigns())
                .toKit();
    }

    private CoplanarLine coplanarLine() {
        double width = form.get(WIDTH);
        double given = form.get(form.get(FINDS_GAP) ? WANTED_IMPEDANCE : GAP);
        double permittivity = form.get(PERMITTIVITY);
        return form.get(FINDS_GAP)
                ? CoplanarLine.ofImpedance(width, given, permittivity, form.get(HEIGHT), form.get(GROUND_WIDTH))
                : new CoplanarLine(width, given, permittivity, form.get(HEIGHT), form.get(GROUND_WIDTH));
    }

    private List<AttenuatorDesign> attenuatorDesigns() {
        return form.get(ATTENUATIONS).stream()
                .map(decibels -> new AttenuatorDesign(form.get(TOPOLOGY), decibels, form.get(MATCHED_TO)))
                .toList();
    }

    private Attempt<List<Sized>> sizedAttenuators() {
        return Attempt.of(() -> attenuatorDesigns().stream().map(this::sized).toList());
    }

    private Sized sized(AttenuatorDesign design) {
        return new Sized(
                design,
                design.film(
                        form.get(SHEET_RESISTANCE),
                        form.get(SERIES_WIDTH).orElseGet(() -> coplanarLine().width()),
                        form.get(SHUNT_LENGTH).orElseGet(() -> coplanarLine().gap())));
    }

    private LinePlanning planning() {
        return new LinePlanning(
                new Band(form.get(FROM), form.get(TO)),
                KitDesign.medium(coplanarLine()),
                form.get(LOSS),
                form.get(THRU));
    }

    private static Field<Double> needed(String key, String label, Quantity kind, String initial) {
        return Field.quantity("design-" + key, label, kind).initially(initial);
    }

    private static Field<OptionalDouble> optional(String key, String label, Quantity kind, String whenBlank) {
        return Field.optionalQuantity("design-" + key, label, kind).prompt(whenBlank);
    }

    private static Field<List<Double>> list(String key, String label, Quantity kind, String initial) {
        return Field.<List<Double>>parsed(
                        "design-" + key,
                        label + ", parted by commas",
                        text -> DesignText.split(text).stream().map(kind::parse).toList(),
                        values -> values.stream().map(kind::format).collect(Collectors.joining(", ")))
                .named(label)
                .initially(initial)
                .orElse(List.of())
                .prompt("none");
    }
}
