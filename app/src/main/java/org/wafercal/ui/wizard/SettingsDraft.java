package org.wafercal.ui.wizard;

import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.wafercal.InputException;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.io.Recipe;
import org.wafercal.math.Quantity;

/** The plane, the impedance and the band as the user is typing them. */
final class SettingsDraft {
    enum Plane {
        CENTRE("Centre of the thru"),
        TIPS("Probe tips"),
        SHIFTED("Shifted from the centre");

        final String title;

        Plane(String title) {
            this.title = title;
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

    final ObjectProperty<Plane> plane = new SimpleObjectProperty<>(Plane.CENTRE);
    final StringProperty shift1 = new SimpleStringProperty("0 µm");
    final StringProperty shift2 = new SimpleStringProperty("0 µm");
    final ObjectProperty<Impedance> impedance = new SimpleObjectProperty<>(Impedance.AUTOMATIC);
    final StringProperty ohms = new SimpleStringProperty("50 Ω");
    final StringProperty from = new SimpleStringProperty("");
    final StringProperty to = new SimpleStringProperty("");

    void onChange(Runnable listener) {
        Stream.<ObservableValue<?>>of(plane, shift1, shift2, impedance, ohms, from, to)
                .forEach(value -> value.subscribe((before, now) -> listener.run()));
    }

    void load(Recipe recipe) {
        if (recipe.settings().plane() instanceof ReferencePlane.Shifted shifted) {
            plane.set(shifted.isCentre() ? Plane.CENTRE : Plane.SHIFTED);
            shift1.set(Fields.text(shifted.port1(), Quantity.LENGTH));
            shift2.set(Fields.text(shifted.port2(), Quantity.LENGTH));
        } else {
            plane.set(Plane.TIPS);
        }
        if (recipe.settings().impedance().orElse(null) instanceof ReferenceImpedance.Real real) {
            impedance.set(Impedance.STATED);
            ohms.set(Fields.text(real.ohms(), Quantity.RESISTANCE));
        } else {
            impedance.set(recipe.settings().impedance().isPresent() ? Impedance.NATIVE : Impedance.AUTOMATIC);
        }
        from.set(recipe.band().from() > 0 ? Fields.text(recipe.band().from(), Quantity.FREQUENCY) : "");
        to.set(Double.isFinite(recipe.band().to()) ? Fields.text(recipe.band().to(), Quantity.FREQUENCY) : "");
    }

    Settings toSettings(Method method) {
        Settings settings = Settings.of(method).withPlane(InputException.naming("Plane", () -> switch (plane.get()) {
            case CENTRE -> ReferencePlane.THRU_CENTRE;
            case TIPS -> ReferencePlane.PROBE_TIPS;
            case SHIFTED ->
                new ReferencePlane.Shifted(Quantity.LENGTH.parse(shift1.get()), Quantity.LENGTH.parse(shift2.get()));
        }));
        return InputException.naming("Impedance", () -> switch (impedance.get()) {
            case AUTOMATIC -> settings;
            case NATIVE -> settings.withImpedance(ReferenceImpedance.NATIVE);
            // A bare number can only mean ohms.
            case STATED ->
                settings.withImpedance(new ReferenceImpedance.Real(
                        Quantity.RESISTANCE.parse(ohms.get().strip().replaceFirst("\\d$", "$0 Ω"))));
        });
    }

    Recipe.Band toBand() {
        return InputException.naming(
                "Band",
                () -> new Recipe.Band(
                        from.get().isBlank() ? Recipe.Band.WHOLE.from() : Quantity.FREQUENCY.parse(from.get()),
                        to.get().isBlank() ? Recipe.Band.WHOLE.to() : Quantity.FREQUENCY.parse(to.get())));
    }
}
