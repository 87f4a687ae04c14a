package org.wafercal.ui.wizard;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
    private Kit loaded = new Kit("", Optional.empty(), Map.of());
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

    /** The kit that the typing started from. */
    Kit loaded() {
        return loaded;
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
        add(
                Stream.iterate(1, n -> n + 1)
                        .map(n -> "line-" + n)
                        .filter(id -> !taken.contains(id))
                        .findFirst()
                        .orElseThrow(),
                Standard.Type.LINE);
    }

    void remove(Row removed) {
        form.change(state -> {
            PageState rest = state.only(key -> !key.matches("kit\\.\\d.*"));
            for (Row row : rows()) {
                rest = row.equals(removed)
                        ? rest
                        : adding(rest, form.texts(row.fields()).values().toArray(String[]::new));
            }
            return rest;
        });
    }

    /** The definition that was loaded, unless the type has been changed. */
    Optional<Standard> kept(Row row) {
        return Optional.ofNullable(loaded.standards().get(form.get(row.origin())))
                .filter(standard -> standard.type() == form.get(row.type()));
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
            KitDraft draft = new KitDraft(
                            name.isEmpty() ? "Unnamed kit" : name,
                            rows().stream().map(this::standard).toList())
                    .withLine(KitKey.PERMITTIVITY, PERMITTIVITY.text(form.state()))
                    .withLine(KitKey.LINE_CAPACITANCE, CAPACITANCE.text(form.state()));
            parsed = Map.entry(form.state(), Attempt.of(draft::toKit));
        }
        return parsed.getValue();
    }

    /** The fields as typed; nothing while they show the kit that was loaded. */
    Map<String, String> state() {
        return kit().value().equals(Optional.of(loaded))
                ? Map.of()
                : form.state().values();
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
        return state.with(IntStream.range(0, texts.length)
                .boxed()
                .collect(Collectors.toMap(n -> fields.get(n).key(), n -> texts[n])));
    }

    private static List<Row> rows(PageState state) {
        return Stream.iterate(
                        new Row(0), row -> state.values().containsKey(row.key("id")), row -> new Row(row.number + 1))
                .toList();
    }
}
