package org.wafercal.ui.wizard;

import java.util.Optional;
import java.util.OptionalDouble;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;
import org.wafercal.InputException;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.math.Quantity;
import org.wafercal.network.Band;

/** One standard of a kit that is being typed, with its main dimension as text. The rest of its definition is kept. */
final class StandardRow {
    final StringProperty id;
    final ObjectProperty<Standard.Type> type;
    final StringProperty value;

    /** Its id in the kit that was loaded, or empty. */
    final String origin;

    private final Optional<Standard> loaded;

    StandardRow(String id, Standard.Type type, String origin, Optional<Standard> loaded) {
        this.id = new SimpleStringProperty(id);
        this.type = new SimpleObjectProperty<>(type);
        this.value = new SimpleStringProperty(loaded.map(StandardRow::valueOf).orElse(""));
        this.origin = origin;
        this.loaded = loaded;
    }

    /** The definition that was loaded, unless the type has been changed. */
    Optional<Standard> kept() {
        return loaded.filter(standard -> standard.type() == type.get());
    }

    /** False for a definition, such as by data, that typing a dimension would lose. */
    boolean isEditable() {
        try {
            return loaded.map(standard ->
                            build(standard.type(), valueOf(standard), standard).equals(standard))
                    .orElse(true);
        } catch (InputException hasNoDimension) {
            return false;
        }
    }

    Standard toStandard() {
        String text = value.get().strip();
        return kept().filter(standard -> text.equals(valueOf(standard)))
                .orElseGet(() -> build(type.get(), text, kept().orElse(null)));
    }

    /** What the field holds. */
    static String meaning(Standard.Type type) {
        return switch (type) {
            case THRU, LINE -> "length, tip to tip";
            case SHORT, OPEN -> "offset from the tip; empty for half the thru";
            case MATCH -> "resistance";
            case ATTENUATOR -> "nominal attenuation";
            case RECIPROCAL -> "rough delay";
        };
    }

    /** Empty for a standard that has no main dimension. */
    static String valueOf(Standard standard) {
        if (standard instanceof Standard.Line line) {
            return Fields.text(line.length(), Quantity.LENGTH);
        }
        if (standard instanceof Standard.Reflect reflect && reflect.offset().isPresent()) {
            return Fields.text(reflect.offset().getAsDouble(), Quantity.LENGTH);
        }
        if (standard instanceof Standard.Match match) {
            return Fields.text(match.resistance(), Quantity.RESISTANCE);
        }
        if (standard instanceof Standard.Attenuator attenuator) {
            return Fields.text(attenuator.attenuation(), Quantity.ATTENUATION);
        }
        return standard instanceof Standard.Reciprocal reciprocal ? Fields.text(reciprocal.delay(), Quantity.TIME) : "";
    }

    /** What is known of an attenuator's impedance, in words; empty for other standards. */
    static String describeModel(Standard standard) {
        if (!(standard instanceof Standard.Attenuator pad)) {
            return "";
        }
        return pad.model()
                .map(model -> "Model: " + model.kind().id() + ", "
                        + (model.band().equals(Band.ALL) ? "any frequency" : model.band())
                        + (model instanceof MeasuredModel measured
                                ? ", " + (measured.origin().simulated() ? "SIMULATED " : "measured ")
                                        + measured.origin().date()
                                        + (measured.relativeToLines() ? ", relative to the lines" : "")
                                : ""))
                .orElse(pad.dcResistance().isPresent() ? "DC resistances are known; no model" : "");
    }

    private static Standard build(Standard.Type type, String text, @Nullable Standard kept) {
        return switch (type) {
            case THRU, LINE -> new Standard.Line(type, required(text, Quantity.LENGTH, "length"));
            case SHORT, OPEN ->
                new Standard.Reflect(
                        type,
                        optional(text, Quantity.LENGTH),
                        kept instanceof Standard.Reflect old ? old.parasitic() : 0);
            case MATCH ->
                kept instanceof Standard.Match old
                        ? new Standard.Match(
                                required(text, Quantity.RESISTANCE, "resistance"), old.inductance(), old.offset())
                        : new Standard.Match(
                                required(text, Quantity.RESISTANCE, "resistance"), 0, OptionalDouble.empty());
            case ATTENUATOR ->
                kept instanceof Standard.Attenuator old
                        ? new Standard.Attenuator(
                                required(text, Quantity.ATTENUATION, "attenuation"), old.dcResistance(), old.model())
                        : new Standard.Attenuator(
                                required(text, Quantity.ATTENUATION, "attenuation"),
                                Optional.empty(),
                                Optional.empty());
            case RECIPROCAL -> new Standard.Reciprocal(required(text, Quantity.TIME, "delay"));
        };
    }

    static double required(String text, Quantity kind, String what) {
        return optional(text, kind).orElseThrow(() -> new InputException("Type its " + what + "."));
    }

    static OptionalDouble optional(String text, Quantity kind) {
        return text.isBlank() ? OptionalDouble.empty() : OptionalDouble.of(kind.parse(text));
    }
}
