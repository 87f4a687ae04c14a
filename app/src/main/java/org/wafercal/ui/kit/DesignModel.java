package org.wafercal.ui.kit;

import static org.wafercal.ui.kit.DesignInput.ATTENUATIONS;
import static org.wafercal.ui.kit.DesignInput.COUNT;
import static org.wafercal.ui.kit.DesignInput.FROM;
import static org.wafercal.ui.kit.DesignInput.GAP;
import static org.wafercal.ui.kit.DesignInput.GROUND_WIDTH;
import static org.wafercal.ui.kit.DesignInput.HEIGHT;
import static org.wafercal.ui.kit.DesignInput.LINES;
import static org.wafercal.ui.kit.DesignInput.LONGEST;
import static org.wafercal.ui.kit.DesignInput.LOSS;
import static org.wafercal.ui.kit.DesignInput.MATCHED_TO;
import static org.wafercal.ui.kit.DesignInput.PERMITTIVITY;
import static org.wafercal.ui.kit.DesignInput.SERIES_WIDTH;
import static org.wafercal.ui.kit.DesignInput.SHEET_RESISTANCE;
import static org.wafercal.ui.kit.DesignInput.SHUNT_LENGTH;
import static org.wafercal.ui.kit.DesignInput.THRU;
import static org.wafercal.ui.kit.DesignInput.TO;
import static org.wafercal.ui.kit.DesignInput.WANTED_IMPEDANCE;
import static org.wafercal.ui.kit.DesignInput.WIDTH;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.wafercal.InputException;
import org.wafercal.design.AttenuatorDesign;
import org.wafercal.design.CoplanarLine;
import org.wafercal.design.KitDesign;
import org.wafercal.design.LinePlan;
import org.wafercal.kit.Kit;
import org.wafercal.network.Band;
import org.wafercal.support.DesignText;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.PageState;
import org.wafercal.workflow.LinePlanning;

/** The designer's fields as typed, and what follows from them. */
final class DesignModel {
    final StringProperty name = new SimpleStringProperty();
    /** Whether the gap follows from a wanted impedance, and not the other way round. */
    final BooleanProperty findsGap = new SimpleBooleanProperty();

    final ObjectProperty<AttenuatorDesign.Topology> topology = new SimpleObjectProperty<>();
    final ObjectProperty<Checked<CoplanarLine>> line = new SimpleObjectProperty<>();
    final ObjectProperty<Checked<List<Sized>>> attenuators = new SimpleObjectProperty<>();
    final ObjectProperty<Checked<LinePlan>> plan = new SimpleObjectProperty<>(Checked.failed(""));
    final ObjectProperty<Checked<Kit>> kit = new SimpleObjectProperty<>();
    final StringProperty proposalProblem = new SimpleStringProperty("");

    private final Map<DesignInput, StringProperty> texts = new EnumMap<>(DesignInput.class);
    private final Background.Latest predictions;
    private final Background.Latest proposals;

    /** An attenuator with its resistors. */
    record Sized(AttenuatorDesign design, AttenuatorDesign.Film film) {}

    DesignModel(PageState state, Background background) {
        predictions = background.latest();
        proposals = background.latest();
        name.set(state.value("name", "Designed kit"));
        findsGap.set(state.value("given", "").equals("impedance"));
        topology.set(
                state.value("topology", "").equals("pi")
                        ? AttenuatorDesign.Topology.PI
                        : AttenuatorDesign.Topology.TEE);
        for (DesignInput input : DesignInput.values()) {
            texts.put(input, new SimpleStringProperty(state.value(input.id(), input.initial)));
        }
        Stream.<ObservableValue<?>>concat(texts.values().stream(), Stream.of(name, findsGap, topology))
                .forEach(value -> value.subscribe((before, now) -> update()));
        update();
    }

    StringProperty text(DesignInput input) {
        return Objects.requireNonNull(texts.get(input));
    }

    Map<String, String> state() {
        Map<String, String> state = new LinkedHashMap<>();
        state.put("name", name.get());
        state.put("given", findsGap.get() ? "impedance" : "gap");
        state.put("topology", topology.get().id());
        texts.forEach((input, text) -> state.put(input.id(), text.get()));
        return state;
    }

    /** Replaces the lines with proposed ones, unless something is typed before they are found. */
    void propose() {
        try {
            LinePlanning planning = planning();
            double count = required(COUNT);
            double longest = required(LONGEST);
            if (count != Math.rint(count)) {
                throw new InputException("The number of lines must be a whole number.");
            }
            proposalProblem.set("");
            proposals.run(
                    "Searching for line lengths",
                    () -> planning.propose((int) count, longest),
                    lengths -> text(LINES).set(DesignText.lengths(lengths)),
                    proposalProblem::set);
        } catch (InputException e) {
            proposalProblem.set(e.getMessage());
        }
    }

    /** Of resistors that do not fit between the probes. */
    List<String> fitWarnings() {
        double thru = Checked.of(() -> required(THRU)).value().orElse(Double.POSITIVE_INFINITY);
        return attenuators.get().value().orElse(List.of()).stream()
                .flatMap(sized -> DesignText.fitWarnings(sized.design, sized.film, thru).stream())
                .toList();
    }

    void dispose() {
        predictions.drop();
        proposals.drop();
    }

    private void update() {
        dispose();
        proposalProblem.set("");
        line.set(Checked.of(this::coplanarLine));
        attenuators.set(
                Checked.of(() -> attenuatorDesigns().stream().map(this::sized).toList()));
        kit.set(Checked.of(() -> new KitDesign(
                        name.get().isBlank() ? "Designed kit" : name.get().strip(),
                        coplanarLine(),
                        required(THRU),
                        list(LINES),
                        attenuatorDesigns())
                .toKit()));
        try {
            LinePlanning planning = planning();
            List<Double> lines = list(LINES);
            predictions.run(
                    "Predicting the lines' quality",
                    () -> Checked.of(() -> planning.predict(lines)),
                    plan::set,
                    reason -> plan.set(Checked.failed(reason)));
        } catch (InputException e) {
            plan.set(Checked.failed(String.valueOf(e.getMessage())));
        }
    }

    private CoplanarLine coplanarLine() {
        return findsGap.get()
                ? CoplanarLine.ofImpedance(
                        required(WIDTH),
                        required(WANTED_IMPEDANCE),
                        required(PERMITTIVITY),
                        optional(HEIGHT),
                        optional(GROUND_WIDTH))
                : new CoplanarLine(
                        required(WIDTH),
                        required(GAP),
                        required(PERMITTIVITY),
                        optional(HEIGHT),
                        optional(GROUND_WIDTH));
    }

    private List<AttenuatorDesign> attenuatorDesigns() {
        return list(ATTENUATIONS).stream()
                .map(decibels -> new AttenuatorDesign(topology.get(), decibels, required(MATCHED_TO)))
                .toList();
    }

    private Sized sized(AttenuatorDesign design) {
        return new Sized(
                design,
                design.film(
                        required(SHEET_RESISTANCE),
                        optional(SERIES_WIDTH).orElseGet(() -> coplanarLine().width()),
                        optional(SHUNT_LENGTH).orElseGet(() -> coplanarLine().gap())));
    }

    private LinePlanning planning() {
        return new LinePlanning(
                new Band(required(FROM), required(TO)),
                KitDesign.medium(coplanarLine()),
                optional(LOSS),
                required(THRU));
    }

    private double required(DesignInput input) {
        return optional(input).orElseThrow(() -> new InputException("Fill in \"" + input.label + "\"."));
    }

    private OptionalDouble optional(DesignInput input) {
        String text = text(input).get();
        return text.isBlank() ? OptionalDouble.empty() : OptionalDouble.of(parse(input, text));
    }

    private List<Double> list(DesignInput input) {
        return DesignText.split(text(input).get()).stream()
                .map(text -> parse(input, text))
                .toList();
    }

    private static double parse(DesignInput input, String text) {
        return InputException.naming(input.label, () -> input.kind.parse(text));
    }
}
