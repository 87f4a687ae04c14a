package org.wafercal.ui.wizard;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.wafercal.InputException;
import org.wafercal.calibration.Estimator;
import org.wafercal.calibration.LarCorrection;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.io.DifferingGrids;
import org.wafercal.io.Recipe;
import org.wafercal.math.Quantity;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.uncertainty.SourcesDraft;

/** The solve step's settings as the user is typing them. */
final class SettingsDraft {
    enum Plane {
        CENTRE("Centre of the thru"),
        TIPS("Probe tips or connectors"),
        SHIFTED("Shifted from the centre");

        final String title;

        Plane(String title) {
            this.title = title;
        }

        static Plane of(ReferencePlane plane) {
            return plane instanceof ReferencePlane.Shifted shifted ? (shifted.isCentre() ? CENTRE : SHIFTED) : TIPS;
        }
    }

    enum Impedance {
        AUTOMATIC("50 Ω if the kit allows"),
        STATED("A real impedance"),
        NATIVE("Native: the standards' own");

        final String title;

        Impedance(String title) {
            this.title = title;
        }
    }

    /** Each field under the key that a page's state gives it. */
    private final Map<String, Field> fields = new LinkedHashMap<>();

    private record Field(ObservableValue<?> value, Consumer<String> restore) {}

    final ObjectProperty<Plane> plane = choice("plane", Plane.CENTRE);
    final StringProperty shift1 = text("shift-1", "0 µm");
    final StringProperty shift2 = text("shift-2", "0 µm");
    final ObjectProperty<Impedance> impedance = choice("impedance", Impedance.AUTOMATIC);
    final StringProperty ohms = text("ohms", "50 Ω");
    final StringProperty from = text("band-from", "");
    final StringProperty to = text("band-to", "");
    final ObjectProperty<LarCorrection> larCorrection = choice("lar-correction", LarCorrection.PER_PORT);
    final StringProperty larDegree = text("lar-degree", "");
    final BooleanProperty extrapolatesModel = flag("extrapolates-model");
    final StringProperty substrateCapacitance = text("substrate-capacitance", "");
    final ObjectProperty<Estimator> estimator = choice("estimator", Estimator.GAUSS_MARKOV);
    final StringProperty port = text("solve-port", "1");
    final ObjectProperty<DifferingGrids> differingGrids = choice("differing-grids", DifferingGrids.REFUSE);

    final SourcesDraft uncertainty = new SourcesDraft();

    void onChange(Runnable listener) {
        uncertainty.onChange(listener);
        fields.values().forEach(field -> field.value.subscribe((before, now) -> listener.run()));
    }

    /** A plane that was one method's default gives way to the next method's. */
    void followDefaults(Method before, Method now) {
        if (plane.get() == Plane.of(before.defaultPlane())) {
            plane.set(Plane.of(now.defaultPlane()));
        }
    }

    void load(Recipe recipe) {
        Settings settings = recipe.settings();
        plane.set(Plane.of(settings.plane()));
        if (settings.plane() instanceof ReferencePlane.Shifted shifted) {
            shift1.set(Fields.text(shifted.port1(), Quantity.LENGTH));
            shift2.set(Fields.text(shifted.port2(), Quantity.LENGTH));
        }
        if (settings.impedance().orElse(null) instanceof ReferenceImpedance.Real real) {
            impedance.set(Impedance.STATED);
            ohms.set(Fields.text(real.ohms(), Quantity.RESISTANCE));
        } else {
            impedance.set(settings.impedance().isPresent() ? Impedance.NATIVE : Impedance.AUTOMATIC);
        }
        from.set(recipe.band().from() > 0 ? Fields.text(recipe.band().from(), Quantity.FREQUENCY) : "");
        to.set(Double.isFinite(recipe.band().to()) ? Fields.text(recipe.band().to(), Quantity.FREQUENCY) : "");
        uncertainty.load(settings.uncertainty());
        estimator.set(settings.estimator());
        port.set(Integer.toString(settings.port()));
        differingGrids.set(recipe.differingGrids());
        larCorrection.set(settings.larCorrection());
        larDegree.set(
                settings.larDegree().isPresent()
                        ? Integer.toString(settings.larDegree().getAsInt())
                        : "");
        extrapolatesModel.set(settings.extrapolatesModel());
        substrateCapacitance.set(
                settings.substrateCapacitance() == 0
                        ? ""
                        : Fields.text(settings.substrateCapacitance(), Quantity.CAPACITANCE));
    }

    /** Changes what the fields hold and keeps the rest, or names the first field that is wrong. */
    Recipe applyTo(Recipe recipe, Method method) {
        Settings settings = recipe.settings()
                .withMethod(method)
                .withPlane(InputException.naming("Plane", this::toPlane))
                .withUncertainty(InputException.naming("Uncertainty", uncertainty::value))
                .withEstimator(estimator.get())
                .withPort(port.get().equals("2") ? 2 : 1)
                .withLarCorrection(larCorrection.get())
                .withModelExtrapolated(extrapolatesModel.get())
                .withSubstrateCapacitance(
                        InputException.naming("ΔCp", () -> parse(substrateCapacitance, Quantity.CAPACITANCE, 0)));
        Settings referred = InputException.naming("Impedance", () -> withImpedance(settings));
        return recipe.withSettings(referred.withLarDegree(
                        larDegree.get().matches("\\d{1,2}")
                                ? OptionalInt.of(Integer.parseInt(larDegree.get()))
                                : OptionalInt.empty()))
                .withDifferingGrids(differingGrids.get())
                .withBand(InputException.naming(
                        "Band",
                        () -> new Recipe.Band(
                                parse(from, Quantity.FREQUENCY, Recipe.Band.WHOLE.from()),
                                parse(to, Quantity.FREQUENCY, Recipe.Band.WHOLE.to()))));
    }

    Map<String, String> state() {
        Map<String, String> state = new LinkedHashMap<>(uncertainty.state());
        fields.forEach((key, field) -> state.put(key, String.valueOf(field.value.getValue())));
        return state;
    }

    void restore(PageState state) {
        uncertainty.restore(state);
        fields.forEach((key, field) -> field.restore.accept(state.value(key, String.valueOf(field.value.getValue()))));
    }

    private ReferencePlane toPlane() {
        return switch (plane.get()) {
            case CENTRE -> ReferencePlane.THRU_CENTRE;
            case TIPS -> ReferencePlane.PROBE_TIPS;
            case SHIFTED ->
                new ReferencePlane.Shifted(parse(shift1, Quantity.LENGTH, 0), parse(shift2, Quantity.LENGTH, 0));
        };
    }

    private Settings withImpedance(Settings settings) {
        return switch (impedance.get()) {
            case AUTOMATIC -> settings.withoutImpedance();
            case NATIVE -> settings.withImpedance(ReferenceImpedance.NATIVE);
            case STATED -> settings.withImpedance(new ReferenceImpedance.Real(Quantity.RESISTANCE.parse(ohms.get())));
        };
    }

    private static double parse(StringProperty text, Quantity kind, double whenBlank) {
        return text.get().isBlank() ? whenBlank : kind.parse(text.get());
    }

    private StringProperty text(String key, String initial) {
        StringProperty property = new SimpleStringProperty(initial);
        fields.put(key, new Field(property, property::set));
        return property;
    }

    private BooleanProperty flag(String key) {
        BooleanProperty property = new SimpleBooleanProperty();
        fields.put(key, new Field(property, stored -> property.set(Boolean.parseBoolean(stored))));
        return property;
    }

    private <E extends Enum<E>> ObjectProperty<E> choice(String key, E initial) {
        ObjectProperty<E> property = new SimpleObjectProperty<>(initial);
        fields.put(key, new Field(property, stored -> property.set(Fields.constant(initial, stored))));
        return property;
    }
}
