package org.wafercal.ui.wizard;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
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
import org.wafercal.ui.common.PageState;

/** A kit as the user is typing it. What the form does not show of a standard, such as its model, is kept. */
final class KitDraft {
    final StringProperty name = new SimpleStringProperty("");
    final StringProperty permittivity = new SimpleStringProperty("");
    final StringProperty capacitance = new SimpleStringProperty("");
    final ObservableList<StandardRow> rows =
            FXCollections.observableArrayList(row -> new javafx.beans.Observable[] {row.id, row.type, row.value});

    private final Map<String, StringProperty> texts =
            Map.of("kit.name", name, "kit.permittivity", permittivity, "kit.capacitance", capacitance);
    private Kit loaded = new Kit("", Optional.empty(), Map.of());
    private @Nullable Kit parsed;
    private boolean edited;

    KitDraft() {
        onChange(() -> {
            edited = true;
            parsed = null;
        });
    }

    /** The kit that the typing started from. */
    Kit loaded() {
        return loaded;
    }

    /** Whether something has been typed since the kit was loaded or saved. */
    boolean isEdited() {
        return edited;
    }

    void markSaved() {
        edited = false;
    }

    void onChange(Runnable listener) {
        texts.values().forEach(text -> text.subscribe((before, now) -> listener.run()));
        rows.subscribe(listener);
    }

    void load(Kit kit) {
        loaded = kit;
        name.set(kit.name());
        permittivity.set(kit.line()
                .map(line -> Quantity.NUMBER.formatExactly(line.effectivePermittivity()))
                .orElse(""));
        capacitance.set(kit.line()
                .map(LineMedium::capacitance)
                .filter(OptionalDouble::isPresent)
                .map(value -> Fields.text(value.getAsDouble(), Quantity.CAPACITANCE_PER_LENGTH))
                .orElse(""));
        rows.setAll(kit.standards().entrySet().stream()
                .map(each -> row(each.getKey(), each.getValue().type(), each.getKey()))
                .toList());
        parsed = kit;
        edited = false;
    }

    /** A thru, a line and a short, with their dimensions still to be typed. */
    void startNew() {
        load(new Kit("My kit", Optional.empty(), Map.of()));
        rows.setAll(List.of(row("thru", Standard.Type.THRU, ""), row("short", Standard.Type.SHORT, "")));
        addLine();
        edited = false;
    }

    void addLine() {
        String id = IntStream.iterate(1, n -> n + 1)
                .mapToObj(n -> "line-" + n)
                .filter(candidate -> rows.stream().noneMatch(row -> row.id.get().equals(candidate)))
                .findFirst()
                .orElseThrow();
        rows.add(row(id, Standard.Type.LINE, ""));
    }

    /** The kit, or an error that names the first field that is wrong. */
    Kit toKit() {
        if (parsed == null) {
            parsed = parse();
        }
        return parsed;
    }

    /** The fields as typed; nothing while they show the kit that was loaded. */
    Map<String, String> state() {
        Map<String, String> state = new TreeMap<>();
        if (!loaded.equals(parsed)) {
            texts.forEach((key, text) -> state.put(key, text.get()));
            for (int n = 0; n < rows.size(); n++) {
                StandardRow row = rows.get(n);
                String key = "kit." + n;
                state.putAll(Map.of(
                        key + ".id",
                        row.id.get(),
                        key + ".type",
                        row.type.get().name(),
                        key + ".value",
                        row.value.get(),
                        key + ".origin",
                        row.origin));
            }
        }
        return state;
    }

    /** After the same kit has been loaded again. */
    void restore(PageState state) {
        if (state.values().containsKey("kit.name")) {
            texts.forEach((key, text) -> text.set(state.value(key, "")));
            rows.clear();
            for (String key = "kit.0"; state.values().containsKey(key + ".id"); key = "kit." + rows.size()) {
                StandardRow row = row(
                        state.value(key + ".id", ""),
                        Fields.constant(Standard.Type.LINE, state.value(key + ".type", "")),
                        state.value(key + ".origin", ""));
                row.value.set(state.value(key + ".value", ""));
                rows.add(row);
            }
        }
    }

    private StandardRow row(String id, Standard.Type type, String origin) {
        return new StandardRow(
                id, type, origin, Optional.ofNullable(loaded.standards().get(origin)));
    }

    private Kit parse() {
        Map<String, Standard> standards = new LinkedHashMap<>();
        for (StandardRow row : rows) {
            String id =
                    row.id.get().equals(row.origin) ? row.origin : row.id.get().strip();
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
                                        StandardRow.required(permittivity.get(), Quantity.NUMBER, "estimate of ε_eff"),
                                        StandardRow.optional(capacitance.get(), Quantity.CAPACITANCE_PER_LENGTH))));
        return new Kit(name.get().isBlank() ? "Unnamed kit" : name.get().strip(), line, standards);
    }
}
