package org.wafercal.ui.form;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.CheckBox;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextField;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.EmbeddedFile;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemChooser;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;

/** How one sort of {@link Field} is kept in a state, and which control edits it. */
interface FieldType<V> {
    /** Empty for a blank. */
    Optional<V> read(Field<V> field, PageState state);

    PageState write(Field<V> field, PageState state, V value);

    Region control(Field<V> field, Form form, String id);

    record Typed<V>(Function<String, V> parse, Function<V, String> format) implements FieldType<V> {
        @Override
        public Optional<V> read(Field<V> field, PageState state) {
            return Optional.of(field.text(state))
                    .filter(text -> !text.isBlank())
                    .map(parse);
        }

        @Override
        public PageState write(Field<V> field, PageState state, V value) {
            return state.with(field.key(), format.apply(value));
        }

        @Override
        public Region control(Field<V> field, Form form, String id) {
            TextField input = Controls.field(id, form.text(field), field.prompt(), 8);
            ObservableValue<String> problem = form.watch(field::problem);
            problem.subscribe(now -> {
                input.pseudoClassStateChanged(Styles.STATE_DANGER, !now.isEmpty());
                input.setAccessibleHelp(now.isEmpty() ? field.help() : now);
            });
            return new VBox(2, input, Controls.message(id + "-problem", problem, Styles.DANGER, Styles.TEXT_SMALL));
        }
    }

    record Flag() implements FieldType<Boolean> {
        @Override
        public Optional<Boolean> read(Field<Boolean> field, PageState state) {
            return Optional.of(Boolean.parseBoolean(field.text(state)));
        }

        @Override
        public PageState write(Field<Boolean> field, PageState state, Boolean value) {
            return state.with(field.key(), value.toString());
        }

        @Override
        public Region control(Field<Boolean> field, Form form, String id) {
            CheckBox box = Controls.check(id, field.label());
            box.setWrapText(true);
            form.link(box.selectedProperty(), field::in, field::set);
            return box;
        }
    }

    /** A stored text that is none of the options, as a later release may write it, stands for the initial one. */
    record Options<E>(List<E> options, Function<E, String> stored, Function<E, String> title) implements FieldType<E> {
        @Override
        public Optional<E> read(Field<E> field, PageState state) {
            return Stream.of(field.text(state), field.initial())
                    .flatMap(text -> options.stream()
                            .filter(option -> stored.apply(option).equals(text)))
                    .findFirst();
        }

        @Override
        public PageState write(Field<E> field, PageState state, E value) {
            return state.with(field.key(), stored.apply(value));
        }

        @Override
        public Region control(Field<E> field, Form form, String id) {
            ComboBox<E> box = Controls.choice(id, options, title);
            box.setAccessibleText(field.label());
            form.link(box.valueProperty(), field::in, field::set);
            return box;
        }
    }

    record Attached() implements FieldType<EmbeddedFile> {
        @Override
        public Optional<EmbeddedFile> read(Field<EmbeddedFile> field, PageState state) {
            return state.file(field.key());
        }

        @Override
        public PageState write(Field<EmbeddedFile> field, PageState state, EmbeddedFile value) {
            return state.with(field.key(), value);
        }

        @Override
        public Region control(Field<EmbeddedFile> field, Form form, String id) {
            return Controls.label(
                    id,
                    form.watch(
                            state -> field.find(state).map(EmbeddedFile::name).orElse(field.prompt())));
        }
    }

    /** Each value is shown with a cross, {@code <id>-remove}, that takes it out. */
    record Listed<V>(IntFunction<Field<V>> at, Function<V, String> name) implements FieldType<List<V>> {
        @Override
        public Optional<List<V>> read(Field<List<V>> field, PageState state) {
            return Optional.of(Stream.iterate(0, n -> n + 1)
                    .map(n -> at.apply(n).find(state))
                    .takeWhile(Optional::isPresent)
                    .flatMap(Optional::stream)
                    .toList());
        }

        @Override
        public PageState write(Field<List<V>> field, PageState state, List<V> values) {
            PageState changed = state.only(key -> !field.owns(key));
            List<V> distinct = values.stream().distinct().toList();
            for (int n = 0; n < distinct.size(); n++) {
                changed = at.apply(n).set(changed, distinct.get(n));
            }
            return changed;
        }

        @Override
        public Region control(Field<List<V>> field, Form form, String id) {
            VBox rows = new VBox();
            Function<V, Node> row =
                    value -> Controls.removable(id + "-remove", name.apply(value), () -> form.remove(field, value));
            form.watch(field::in)
                    .subscribe(values ->
                            rows.getChildren().setAll(values.stream().map(row).toList()));
            return rows;
        }
    }

    record Chosen<T>(ItemType<T> type) implements FieldType<Item<T>> {
        @Override
        public Optional<Item<T>> read(Field<Item<T>> field, PageState state) {
            return state.item(field.key(), type);
        }

        @Override
        public PageState write(Field<Item<T>> field, PageState state, Item<T> value) {
            return state.with(field.key(), value);
        }

        @Override
        public Region control(Field<Item<T>> field, Form form, String id) {
            ItemChooser<T> chooser = new ItemChooser<>(id, type, form.services());
            chooser.getChildren().get(0).setAccessibleText(field.label());
            form.link(chooser.chosen(), field::find, (state, item) -> state.with(field.key(), item));
            return chooser;
        }
    }
}
