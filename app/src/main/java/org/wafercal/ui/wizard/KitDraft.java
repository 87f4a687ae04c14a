package org.wafercal.ui.wizard;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;
import org.wafercal.InputException;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.math.Quantity;

/** A kit as the user is typing it. What the form does not show of a standard, such as its model, is kept. */
final class KitDraft {
    final StringProperty name = new SimpleStringProperty("");
    final StringProperty permittivity = new SimpleStringProperty("");
    final StringProperty capacitance = new SimpleStringProperty("");
    final ObservableList<Row> rows =
            FXCollections.observableArrayList(row -> new javafx.beans.Observable[] {row.id, row.type, row.value});

    private boolean edited;

    /** One standard, with its main dimension as text. */
    static final class Row {
        final StringProperty id;
        final ObjectProperty<Standard.Type> type;
        final StringProperty value;
        private final @Nullable Standard loaded;

        Row(String id, Standard.Type type, @Nullable Standard loaded) {
            this.id = new SimpleStringProperty(id);
            this.type = new SimpleObjectProperty<>(type);
            this.value = new SimpleStringProperty(loaded == null ? "" : valueOf(loaded));
            this.loaded = loaded;
        }

        Standard toStandard() {
            Standard kept = loaded != null && loaded.type() == type.get() ? loaded : null;
            String text = value.get().strip();
            if (kept != null && text.equals(valueOf(kept))) {
                return kept;
            }
            return switch (type.get()) {
                case THRU, LINE -> new Standard.Line(type.get(), required(text, Quantity.LENGTH, "length"));
                case SHORT, OPEN ->
                    new Standard.Reflect(
                            type.get(),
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
                                    required(text, Quantity.ATTENUATION, "attenuation"),
                                    old.dcResistance(),
                                    old.model())
                            : new Standard.Attenuator(
                                    required(text, Quantity.ATTENUATION, "attenuation"),
                                    Optional.empty(),
                                    Optional.empty());
                case RECIPROCAL -> new Standard.Reciprocal(required(text, Quantity.TIME, "delay"));
            };
        }
    }

    KitDraft() {
        onChange(() -> edited = true);
    }

    /** Whether something has been typed since the kit was loaded or saved. */
    boolean isEdited() {
        return edited;
    }

    void markSaved() {
        edited = false;
    }

    void onChange(Runnable listener) {
        Stream.of(name, permittivity, capacitance).forEach(text -> text.subscribe((before, now) -> listener.run()));
        rows.subscribe(listener);
    }

    void load(Kit kit) {
        name.set(kit.name());
        permittivity.set(kit.line()
                .map(line -> Quantity.NUMBER.formatExactly(line.effectivePermittivity()))
                .orElse(""));
        capacitance.set(kit.line()
                .map(line -> text(line.capacitance(), Quantity.CAPACITANCE_PER_LENGTH))
                .orElse(""));
        rows.setAll(kit.standards().entrySet().stream()
                .map(each -> new Row(each.getKey(), each.getValue().type(), each.getValue()))
                .toList());
        edited = false;
    }

    /** A thru, a line and a short, with their dimensions still to be typed. */
    void startNew() {
        load(new Kit("My kit", Optional.empty(), Map.of()));
        rows.setAll(List.of(new Row("thru", Standard.Type.THRU, null), new Row("short", Standard.Type.SHORT, null)));
        addLine();
        edited = false;
    }

    void addLine() {
        String id = IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> "line-" + n)
                .filter(candidate -> rows.stream().noneMatch(row -> row.id.get().equals(candidate)))
                .findFirst()
                .orElseThrow();
        rows.add(new Row(id, Standard.Type.LINE, null));
    }

    /** The kit, or an error that names the first field that is wrong. */
    Kit toKit() {
        Map<String, Standard> standards = new LinkedHashMap<>();
        for (Row row : rows) {
            String id = row.id.get().strip();
            if (id.isEmpty() || standards.containsKey(id)) {
                throw new InputException("Give each standard a name of its own.");
            }
            standards.put(id, InputException.naming(id, row::toStandard));
        }
        Optional<LineMedium> line =
                permittivity.get().isBlank() && capacitance.get().isBlank()
                        ? Optional.empty()
                        : Optional.of(InputException.naming(
                                "Line",
                                () -> new LineMedium(
                                        required(permittivity.get(), Quantity.NUMBER, "estimate of ε_eff"),
                                        optional(capacitance.get(), Quantity.CAPACITANCE_PER_LENGTH))));
        return new Kit(name.get().isBlank() ? "Unnamed kit" : name.get().strip(), line, standards);
    }

    /** What a standard's one field holds. */
    static String meaning(Standard.Type type) {
        return switch (type) {
            case THRU, LINE -> "length, tip to tip";
            case SHORT, OPEN -> "offset from the tip; empty for half the thru";
            case MATCH -> "resistance";
            case ATTENUATOR -> "nominal attenuation";
            case RECIPROCAL -> "rough delay";
        };
    }

    static String valueOf(Standard standard) {
        if (standard instanceof Standard.Line line) {
            return Fields.text(line.length(), Quantity.LENGTH);
        }
        if (standard instanceof Standard.Reflect reflect) {
            return text(reflect.offset(), Quantity.LENGTH);
        }
        if (standard instanceof Standard.Match match) {
            return Fields.text(match.resistance(), Quantity.RESISTANCE);
        }
        if (standard instanceof Standard.Attenuator attenuator) {
            return Fields.text(attenuator.attenuation(), Quantity.ATTENUATION);
        }
        return standard instanceof Standard.Reciprocal reciprocal
                ? Fields.text(reciprocal.delay(), Quantity.TIME)
                : ((Standard.Tabulated) standard).file();
    }

    private static String text(OptionalDouble value, Quantity kind) {
        return value.isPresent() ? Fields.text(value.getAsDouble(), kind) : "";
    }

    private static double required(String text, Quantity kind, String what) {
        return optional(text, kind).orElseThrow(() -> new InputException("Type its " + what + "."));
    }

    private static OptionalDouble optional(String text, Quantity kind) {
        return text.isBlank() ? OptionalDouble.empty() : OptionalDouble.of(kind.parse(text));
    }
}
