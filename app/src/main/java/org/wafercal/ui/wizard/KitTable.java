package org.wafercal.ui.wizard;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.wafercal.io.json.KitKey;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.kit.shared.ProbeTipKit;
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

    static final Field<Boolean> WAVEGUIDE = Field.flag("kit.waveguide", "Waveguide");
    static final Field<Double> WIDTH = Field.quantity("kit.width", "Width", KitKey.WAVEGUIDE_WIDTH.kind);
    static final Field<Double> HEIGHT = Field.quantity("kit.height", "Height", KitKey.WAVEGUIDE_HEIGHT.kind);

    private static final Map<KitKey, Field<Double>> OF_LINE = Map.of(
            KitKey.PERMITTIVITY, PERMITTIVITY,
            KitKey.LINE_CAPACITANCE, CAPACITANCE,
            KitKey.WAVEGUIDE_WIDTH, WIDTH,
            KitKey.WAVEGUIDE_HEIGHT, HEIGHT);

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

        /** The inductance or capacitance from a probe's box. */
        Field<String> parasitic() {
            return Field.text(key("parasitic"), "");
        }

        /** Its id in the kit that was loaded, or nothing. */
        private Field<String> origin() {
            return Field.text(key("origin"), "");
        }

        private List<Field<?>> fields() {
            return List.of(id(), type(), value(), origin(), parasitic());
        }

        private String key(String part) {
            return "kit." + number + "." + part;
        }
    }

    /** Whether something has been typed since the kit was loaded or saved. */
    boolean isEdited() {
        return !form.state().equals(saved);
    }

    boolean isEditedBesidesCapacitance() {
        return !form.state().without(CAPACITANCE.key()).equals(saved.without(CAPACITANCE.key()));
    }

    /** Empty while it is that of the kit that was loaded. */
    Optional<String> typedCapacitance() {
        return Optional.of(CAPACITANCE.text(form.state()))
                .filter(text -> !text.equals(loadedDraft.lineText(KitKey.LINE_CAPACITANCE)));
    }

    void markSaved() {
        saved = form.state();
    }

    void load(Kit kit) {
        loaded = kit;
        loadedDraft = KitDraft.of(kit);
        saved = withLine(PageState.of("").with(NAME.key(), kit.name()), loadedDraft);
        for (StandardDraft standard : loadedDraft.standards()) {
            String parasitic = parasiticKey(standard).map(standard::text).orElse("");
            saved = adding(
                    saved, standard.id(), standard.type().name(), standard.dimension(), standard.id(), parasitic);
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

    /** A thru, a short, an open and a match at the probe tips, with the values from the probe's box still to be typed. */
    void startProbeTip() {
        load(new ProbeTipKit(0, 0, 0, 0).named("My substrate"));
        form.type(rows().get(0).value(), "");
        markSaved();
    }

    /** Whether the thru is given by its delay, so that the other standards hold at the tips. */
    boolean isProbeTip() {
        return loaded.standards().values().stream().anyMatch(Standard.DelayThru.class::isInstance);
    }

    /** A probe-tip substrate needs none until a line is added to it. */
    boolean mayHaveLine() {
        return !isProbeTip()
                || form.get(WAVEGUIDE)
                || OF_LINE.values().stream()
                        .anyMatch(field -> !field.text(form.state()).isEmpty())
                || rows().stream().anyMatch(row -> form.get(row.type()) == Standard.Type.LINE);
    }

    /** What the row's second field holds, if it has one. */
    Optional<KitKey> parasiticKey(StandardDraft standard) {
        KitKey key = standard.type() == Standard.Type.OPEN ? KitKey.CAPACITANCE : KitKey.INDUCTANCE;
        boolean lumped = standard.type() == Standard.Type.SERIES_RESISTOR
                || (isProbeTip() && standard.type().isOnePort());
        return Optional.of(key).filter(any -> lumped && standard.hasDimension());
    }

    List<Row> rows() {
        return rows(form.state());
    }

    void addLine() {
        add(Standard.Type.LINE);
    }

    /** Under the name of its type. Lines have a number, and so has any other whose name is taken. */
    void add(Standard.Type type) {
        List<String> taken = rows().stream().map(row -> form.get(row.id())).toList();
        Stream<String> numbered = Stream.iterate(1, n -> n + 1).map(n -> type.id() + "-" + n);
        Stream<String> names = Stream.concat(Stream.of(type.id()).filter(id -> type != Standard.Type.LINE), numbered);
        add(names.filter(id -> !taken.contains(id)).findFirst().orElseThrow(), type);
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
        StandardDraft typed = loadedDraft.standards().stream()
                .filter(standard -> standard.id().equals(origin) && standard.type() == form.get(row.type()))
                .findFirst()
                .orElse(StandardDraft.blank(id, form.get(row.type())))
                .named(id.equals(origin) ? id : id.strip())
                .withDimension(form.get(row.value()));
        return parasiticKey(typed)
                .map(key -> typed.with(key, form.get(row.parasitic())))
                .orElse(typed);
    }

    KitDraft draft() {
        String name = form.get(NAME).strip();
        KitDraft draft = (form.get(WAVEGUIDE)
                        ? loadedDraft.withWaveguide(Optional.empty())
                        : loadedDraft.withoutWaveguide())
                .with(
                        name.isEmpty() ? "Unnamed kit" : name,
                        rows().stream().map(this::standard).toList());
        for (Map.Entry<KitKey, Field<Double>> each : OF_LINE.entrySet()) {
            draft = draft.withLine(each.getKey(), each.getValue().text(form.state()));
        }
        return draft;
    }

    void changeLine(UnaryOperator<KitDraft> change) {
        form.change(state -> withLine(state, change.apply(draft())));
    }

    /** The field of one of the draft's {@link KitDraft#estimateKeys}. */
    static Field<Double> field(KitKey key) {
        return Objects.requireNonNull(OF_LINE.get(key));
    }

    /** The kit, or the first field that is wrong. */
    Attempt<Kit> kit() {
        if (!parsed.getKey().equals(form.state())) {
            parsed = Map.entry(form.state(), Attempt.of(draft()::toKit));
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
        form.change(state -> adding(state, id, type.name(), "", "", ""));
    }

    private static PageState withLine(PageState state, KitDraft draft) {
        Map<String, String> texts = new TreeMap<>();
        OF_LINE.forEach((key, field) -> texts.put(field.key(), draft.lineText(key)));
        return WAVEGUIDE.set(state.with(texts), draft.isWaveguide());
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
