package org.wafercal.ui.wizard;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wafercal.io.json.KitKey;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.form.Attempt;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.form.Form;
import org.wafercal.ui.kit.KitDraft;
import org.wafercal.ui.kit.StandardDraft;

/**
 * The wizard's short form of a {@link KitDraft}: a row for each standard, with its name, type and main dimension. What
 * the rows do not show of the kit that was loaded, such as a model, is kept.
 */
final class KitTable {
    static final Field<String> NAME = Field.text("kit.name", "Name");
    static final Field<Double> PERMITTIVITY =
            Field.quantity("kit.permittivity", "Lines' ε_eff", KitKey.PERMITTIVITY.kind);
    static final Field<Double> CAPACITANCE =
            Field.quantity("kit.capacitance", "Capacitance", KitKey.LINE_CAPACITANCE.kind);

    final Form form = new Form("");
    /** The kit that the typing started from. */
    Kit loaded = new Kit("", Optional.empty(), Map.of());

    private KitDraft loadedDraft = KitDraft.of(loaded);
    private PageState saved = form.state();
    private Map.Entry<PageState, Attempt<Kit>> parsed = Map.entry(saved, Attempt.of(() -> loaded));

    /** The fields of the standard in this row, from 0. */
    record Row(int number) {
        Field<String> id() {
            return Field.text(key("id"), "Name of standard " + (number + 1));
        }

        Field<Standard.Type> type() {
            return Field.choice(key("type"), "Type of standard " + (number + 1), Standard.Type.LINE, Standard.Type::id);
        }

        Field<String> value() {
            return Field.text(key("value"), "");
        }

        /** Its id in the kit that was loaded, or nothing. */
        private Field<String> origin() {
            return Field.text(key("origin"), "");
        }

        private List<Field<?>> fields() {
            return List.of(id(), type(), value(), origin());
        }

        private String key(String part) {
            return "kit." + number + "." + part;
        }
    }

    /** Whether something has been typed since the kit was loaded or saved. */
    boolean isEdited() {
        return !form.state().equals(saved);
    }

    void markSaved() {
        saved = form.state();
    }

    void load(Kit kit) {
        loaded = kit;
        loadedDraft = KitDraft.of(kit);
        saved = PageState.of("")
                .with(NAME.key(), kit.name())
                .with(PERMITTIVITY.key(), loadedDraft.lineText(KitKey.PERMITTIVITY))
                .with(CAPACITANCE.key(), loadedDraft.lineText(KitKey.LINE_CAPACITANCE));
        for (StandardDraft standard : loadedDraft.standards()) {
            saved = adding(saved, standard.id(), standard.type().name(), standard.dimension(), standard.id());
        }
        parsed = Map.entry(saved, Attempt.of(() -> kit));
        form.change(state -> saved);
    }

    /** A thru, a short and a line, with their dimensions still to be typed. */
    void startNew() {
        load(new Kit("My kit", Optional.empty(), Map.of()));
        add("thru", Standard.Type.THRU);
        add("short", Standard.Type.SHORT);
        addLine();
        markSaved();
    }

    List<Row> rows() {
        return rows(form.state());
    }

    void addLine() {
        List<String> taken = rows().stream().map(row -> form.get(row.id())).toList();
        int number = 1;
        while (taken.contains("line-" + number)) {
            number++;
        }
        add("line-" + number, Standard.Type.LINE);
    }

    void remove(Row removed) {
        PageState rest = form.state().only(key -> !key.matches("kit\\.\\d.*"));
        for (Row row : rows()) {
            if (!row.equals(removed)) {
                rest = adding(rest, form.texts(row.fields()).values().toArray(String[]::new));
            }
        }
        PageState without = rest;
        form.change(state -> without);
    }

    /** The definition that the row was loaded from, if there is one. */
    @Nullable
    Standard kept(Row row) {
        return loaded.standards().get(form.get(row.origin()));
    }

    StandardDraft standard(Row row) {
        String id = form.get(row.id());
        String origin = form.get(row.origin());
        return loadedDraft.standards().stream()
                .filter(standard -> standard.id().equals(origin) && standard.type() == form.get(row.type()))
                .findFirst()
                .orElse(StandardDraft.blank(id, form.get(row.type())))
                .named(id.equals(origin) ? id : id.strip())
                .withDimension(form.get(row.value()));
    }

    /** The kit, or the first field that is wrong. */
    Attempt<Kit> kit() {
        if (!parsed.getKey().equals(form.state())) {
            String name = form.get(NAME).strip();
            List<StandardDraft> standards = rows().stream().map(this::standard).toList();
            KitDraft draft = loadedDraft
                    .with(name.isEmpty() ? "Unnamed kit" : name, standards)
                    .withLine(KitKey.PERMITTIVITY, PERMITTIVITY.text(form.state()))
                    .withLine(KitKey.LINE_CAPACITANCE, CAPACITANCE.text(form.state()));
            parsed = Map.entry(form.state(), Attempt.of(draft::toKit));
        }
        return parsed.getValue();
    }

    /** The fields as typed; nothing while they show the kit that was loaded. */
    Map<String, String> state() {
        boolean asLoaded = kit().value().equals(Optional.of(loaded));
        return asLoaded ? Map.of() : form.state().values();
    }

    /** After the same kit has been loaded again. */
    void restore(PageState stored) {
        if (stored.values().containsKey(NAME.key())) {
            form.change(state -> PageState.of("")
                    .with(stored.only(key -> key.startsWith("kit.")).values()));
        }
    }

    private void add(String id, Standard.Type type) {
        form.change(state -> adding(state, id, type.name(), "", ""));
    }

    /** With one more row, whose texts are in the order of its fields. */
    private static PageState adding(PageState state, String... texts) {
        List<Field<?>> fields = new Row(rows(state).size()).fields();
        Map<String, String> row = new HashMap<>();
        fields.forEach(field -> row.put(field.key(), texts[fields.indexOf(field)]));
        return state.with(row);
    }

    private static List<Row> rows(PageState state) {
        Predicate<Row> exists = row -> state.values().containsKey(row.key("id"));
        return Stream.iterate(new Row(0), exists, row -> new Row(row.number + 1))
                .toList();
    }
}
