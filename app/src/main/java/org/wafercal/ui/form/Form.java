package org.wafercal.ui.form;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.Property;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.TextField;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;

/** The state that is being edited, and the controls that edit it. Until a control is asked for, it needs no window. */
public final class Form {
    private final String idPrefix;
    private final @Nullable Services services;
    private final UnaryOperator<PageState> complete;
    private final ObjectProperty<PageState> state;

    /** For a form that is not stored, or is restored later. A control's id is the prefix and its field's key. */
    public Form(String idPrefix) {
        this(PageState.of(""), idPrefix);
    }

    public Form(PageState stored, String idPrefix) {
        this(stored, idPrefix, null, state -> state);
    }

    /**
     * @param services for the controls of {@link Field#item items}
     * @param complete fills in, at first and after each change, what follows from the other entries
     */
    public Form(PageState stored, String idPrefix, @Nullable Services services, UnaryOperator<PageState> complete) {
        this.idPrefix = idPrefix;
        this.services = services;
        this.complete = complete;
        this.state = new SimpleObjectProperty<>(complete.apply(stored));
    }

    /** An immutable value, which background work may read. A field that was never changed has no entry. */
    public PageState state() {
        return state.get();
    }

    /** The texts of these fields, changed or not, for a page that stores more than its form. */
    public Map<String, String> texts(Collection<? extends Field<?>> fields) {
        Map<String, String> texts = new LinkedHashMap<>();
        fields.forEach(field -> texts.put(field.key(), field.text(state())));
        return texts;
    }

    /** Takes over, in one change, those texts of these fields that a stored state has. */
    public void restore(PageState stored, Collection<? extends Field<?>> fields) {
        change(now -> now.with(stored.only(texts(fields)::containsKey).values()));
    }

    /** See {@link Field#in}. */
    public <V> V get(Field<V> field) {
        return field.in(state());
    }

    public <V> void set(Field<V> field, V value) {
        change(now -> field.set(now, value));
    }

    public <V> void add(Field<List<V>> list, V value) {
        set(list, Stream.concat(get(list).stream(), Stream.of(value)).toList());
    }

    public <V> void remove(Field<List<V>> list, V value) {
        set(list, get(list).stream().filter(other -> !other.equals(value)).toList());
    }

    /** Takes a field back to how it starts. */
    public void clear(Field<?> field) {
        change(now -> now.only(key -> !Field.owns(field.key(), key)));
    }

    public void type(Field<?> field, String text) {
        change(now -> now.with(field.key(), text));
    }

    /** However many fields it sets, listeners hear of one change. */
    public void change(UnaryOperator<PageState> change) {
        PageState changed = complete.apply(change.apply(state()));
        if (!changed.equals(state())) {
            state.set(changed);
        }
    }

    public void onChange(Runnable listener) {
        state.subscribe((before, now) -> listener.run());
    }

    /** Something that follows from the state, such as {@code watch(CHOICE::in)}. It must not throw. */
    public <V> ObservableValue<V> watch(Function<PageState, V> value) {
        return state.map(value);
    }

    /** The state with these fields alone, so that a change elsewhere starts no work. */
    public ObservableValue<PageState> part(Field<?>... fields) {
        return watch(now -> Field.only(now, fields));
    }

    /** Why the entries cannot be read in this way, or nothing. */
    public ObservableValue<String> problem(Function<PageState, ?> read) {
        return watch(now -> Attempt.of(() -> read.apply(now)).problem());
    }

    public Services services() {
        return Objects.requireNonNull(services, "This form was given no services");
    }

    public String id(String key) {
        return idPrefix + key;
    }

    /** The field's control after its label, or a check box with its own. */
    public Region row(Field<?> field) {
        return row(field, id(field.key()));
    }

    public <V> Region row(Field<V> field, String id) {
        Region control = field.editor.control(field, this, id);
        return explained(field, control instanceof CheckBox ? control : Controls.labelled(field.label(), control));
    }

    /** The field's control under its label, for one that needs the panel's whole width. */
    public Region titled(Field<?> field) {
        return Controls.titled(field.label(), control(field));
    }

    /** Without a label. A mistake in a typed text is explained right below it, by the node {@code <id>-problem}. */
    public Region control(Field<?> field) {
        return control(field, id(field.key()));
    }

    public <V> Region control(Field<V> field, String id) {
        return explained(field, field.editor.control(field, this, id));
    }

    /** A bare text field, for a place that has no room to explain a mistake. */
    public TextField textField(Field<?> field, int columns) {
        return Controls.field(id(field.key()), text(field), field.prompt, columns);
    }

    /** The field's text as typed, to bind to a control of one's own. */
    public StringProperty text(Field<?> field) {
        StringProperty text = new SimpleStringProperty("");
        link(text, field::text, (now, typed) -> now.with(field.key(), typed));
        return text;
    }

    /** Shows some rows only while the state passes a test. */
    public Region shownIf(Predicate<PageState> test, Node... rows) {
        return Controls.shownWhile(watch(test::test), new VBox(6, rows));
    }

    /** Keeps a control's property and the state in step, starting from the state. */
    public <V> void link(Property<V> control, Function<PageState, V> read, BiFunction<PageState, V, PageState> write) {
        state.subscribe(now -> {
            if (!read.apply(state()).equals(control.getValue())) {
                control.setValue(read.apply(state()));
            }
        });
        control.subscribe((before, value) -> {
            if (value != null && !value.equals(read.apply(state()))) {
                change(now -> write.apply(now, value));
            }
        });
    }

    private static Region explained(Field<?> field, Region node) {
        if (!field.help.isEmpty()) {
            Tooltip.install(node, new Tooltip(field.help));
        }
        return node;
    }
}
