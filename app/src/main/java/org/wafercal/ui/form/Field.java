package org.wafercal.ui.form;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.math.Quantity;
import org.wafercal.ui.common.EmbeddedFile;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;

/** One entry of a form, declared once. It is immutable: its value lies in a {@link PageState}, under its key. */
public final class Field<V> {
    final Editor<V> editor;
    String prompt = "";
    String help = "";

    private final String key;
    private final String label;
    private final BiFunction<PageState, V, PageState> write;
    private Reader<V> read;
    private String name;
    private String initial = "";
    private String request;
    private Optional<V> whenBlank = Optional.empty();

    /** Finds a field's value in a state. It is empty for a blank. */
    private interface Reader<V> extends BiFunction<Field<V>, PageState, Optional<V>> {}

    private Field(
            String key, String label, Reader<V> read, BiFunction<PageState, V, PageState> write, Editor<V> editor) {
        this.key = key;
        this.label = label;
        this.read = read;
        this.write = write;
        this.editor = editor;
        this.name = label;
        this.request = "Fill in \"" + label + "\".";
    }

    /** Text that is read by {@code parse}, which throws an {@link InputException} for a mistake. */
    public static <V> Field<V> parsed(String key, String label, Function<String, V> parse, Function<V, String> format) {
        Reader<V> read = (field, state) ->
                Optional.of(field.text(state)).filter(text -> !text.isBlank()).map(parse);
        return new Field<>(key, label, read, (state, value) -> state.with(key, format.apply(value)), Editor::text);
    }

    public static Field<String> text(String key, String label) {
        return parsed(key, label, text -> text, text -> text).orElse("");
    }

    /** A value with its unit, such as "550um" or "0,55 mm", which is read in SI units. */
    public static Field<Double> quantity(String key, String label, Quantity kind) {
        return parsed(key, label, kind::parse, value -> exactly(value, kind));
    }

    public static Field<OptionalDouble> optionalQuantity(String key, String label, Quantity kind) {
        Function<OptionalDouble, String> format = value -> value.isPresent() ? exactly(value.getAsDouble(), kind) : "";
        return parsed(key, label, text -> OptionalDouble.of(kind.parse(text)), format)
                .orElse(OptionalDouble.empty());
    }

    public static Field<Boolean> flag(String key, String label) {
        Reader<Boolean> read = (field, state) -> Optional.of(Boolean.parseBoolean(field.text(state)));
        return new Field<>(key, label, read, (state, value) -> state.with(key, value.toString()), Editor::check);
    }

    /** One of a few options, each kept under its {@code stored} text. Unless it starts otherwise, it is the first. */
    public static <E> Field<E> choice(
            String key, String label, List<E> options, Function<E, String> stored, Function<E, String> title) {
        // A stored text that is none of the options, as a later release may write it, stands for the initial one.
        Reader<E> read = (field, state) -> Stream.of(field.text(state), field.initial)
                .flatMap(text ->
                        options.stream().filter(option -> stored.apply(option).equals(text)))
                .findFirst();
        BiFunction<PageState, E, PageState> write = (state, value) -> state.with(key, stored.apply(value));
        return new Field<>(key, label, read, write, Editor.choice(options, title))
                .initially(stored.apply(options.get(0)));
    }

    /** One of an enum's constants, which is kept under its name. */
    public static <E extends Enum<E>> Field<E> choice(String key, String label, E initial, Function<E, String> title) {
        return choice(key, label, List.of(initial.getDeclaringClass().getEnumConstants()), E::name, title)
                .initially(initial.name());
    }

    /** A whole number from {@code least} to {@code most}, or none, which is kept as a blank. */
    public static Field<OptionalInt> optionalInt(
            String key, String label, int least, int most, String none, String prefix) {
        Function<OptionalInt, String> digits = number -> number.isPresent() ? Integer.toString(number.getAsInt()) : "";
        List<OptionalInt> options = new ArrayList<>(List.of(OptionalInt.empty()));
        IntStream.rangeClosed(least, most).forEach(number -> options.add(OptionalInt.of(number)));
        return choice(key, label, options, digits, number -> number.isEmpty() ? none : prefix + digits.apply(number));
    }

    /** A kit, measurement or calibration, from the project or from a file. */
    public static <T> Field<Item<T>> item(String key, String label, ItemType<T> type) {
        Reader<Item<T>> read = (field, state) -> state.item(key, type);
        return new Field<>(key, label, read, (state, item) -> state.with(key, item), Editor.chooser(type));
    }

    /** A file that is kept inside the project. Its control only names it. */
    public static Field<EmbeddedFile> file(String key, String label) {
        Reader<EmbeddedFile> read = (field, state) -> state.file(key);
        return new Field<>(key, label, read, (state, file) -> state.with(key, file), Editor::fileName);
    }

    /** Distinct values, each in the field for its place from 0 on, whose key is this one with a number. */
    public static <V> Field<List<V>> list(
            String key, String label, IntFunction<Field<V>> at, Function<V, String> name) {
        Reader<List<V>> read = (field, state) -> Optional.of(Stream.iterate(0, n -> n + 1)
                .map(n -> at.apply(n).find(state))
                .takeWhile(Optional::isPresent)
                .flatMap(Optional::stream)
                .toList());
        BiFunction<PageState, List<V>, PageState> write = (state, values) -> {
            PageState changed = state.only(entry -> !owns(key, entry));
            List<V> distinct = values.stream().distinct().toList();
            for (int n = 0; n < distinct.size(); n++) {
                changed = at.apply(n).set(changed, distinct.get(n));
            }
            return changed;
        };
        return new Field<>(key, label, read, write, Editor.list(name));
    }

    /** A state with these fields alone. */
    public static PageState only(PageState state, Field<?>... fields) {
        return state.only(key -> Stream.of(fields).anyMatch(field -> owns(field.key, key)));
    }

    /** How most pages store an enum's constant. */
    public static String lowerCase(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** With every digit, so that showing a value does not change it. */
    public static String exactly(double value, Quantity kind) {
        return kind.formatExactly(value).replace("um", "µm").replace("ohm", "Ω");
    }

    /** The text that it holds until the state has another. */
    public Field<V> initially(String text) {
        return changed(copy -> copy.initial = text);
    }

    /** What a blank field stands for. Without it, the field must be filled in. */
    public Field<V> orElse(V value) {
        return changed(copy -> copy.whenBlank = Optional.of(value));
    }

    /** The error for a field that is needed and blank. */
    public Field<V> asking(String words) {
        return changed(copy -> copy.request = words);
    }

    /** The grey text of a blank field. */
    public Field<V> prompt(String words) {
        return changed(copy -> copy.prompt = words);
    }

    /** Its tooltip, which a screen reader announces too. */
    public Field<V> help(String words) {
        return changed(copy -> copy.help = words);
    }

    /** What an error calls it, where its label alone would not do. */
    public Field<V> named(String words) {
        return changed(copy -> copy.name = words);
    }

    /** Refuses a typed value that fails the test, with these words. */
    public Field<V> checked(Predicate<V> test, String words) {
        return changed(copy -> copy.read = (field, state) -> {
            Optional<V> value = read.apply(field, state);
            if (value.isPresent() && !test.test(value.get())) {
                throw new InputException(words);
            }
            return value;
        });
    }

    public String key() {
        return key;
    }

    public String label() {
        return label;
    }

    /** As typed, or as a choice is stored. */
    public String text(PageState state) {
        return state.value(key, initial);
    }

    /** The value. An {@link InputException} names the field if it is wrong, or blank and needed. */
    public V in(PageState state) {
        return find(state).or(() -> whenBlank).orElseThrow(() -> new InputException(request));
    }

    /** As {@link #in}, but empty for a blank field. */
    public Optional<V> find(PageState state) {
        return InputException.naming(name, () -> read.apply(this, state));
    }

    /** A value that a blank stands for is written as a blank, unless the field starts with a text. */
    public PageState set(PageState state, V value) {
        return initial.isEmpty() && whenBlank.equals(Optional.of(value))
                ? state.with(key, "")
                : write.apply(state, value);
    }

    /** Fills it in if it is blank, and there is a suggestion. */
    public PageState suggest(PageState state, Supplier<Optional<V>> suggestion) {
        return find(state).isPresent()
                ? state
                : suggestion.get().map(value -> set(state, value)).orElse(state);
    }

    /** Whether a state's entry belongs to the field with this key. */
    static boolean owns(String key, String entry) {
        return key.equals(entry.replaceFirst("[-.]\\d+$", "")) || key.equals(entry);
    }

    /** Empty unless the text is wrong. It does not name the field, since it is shown right below it. */
    String problem(PageState state) {
        return Attempt.of(() -> read.apply(this, state)).problem();
    }

    private Field<V> changed(Consumer<Field<V>> change) {
        Field<V> copy = new Field<>(key, label, read, write, editor);
        copy.name = name;
        copy.initial = initial;
        copy.prompt = prompt;
        copy.help = help;
        copy.request = request;
        copy.whenBlank = whenBlank;

        change.accept(copy);
        return copy;
    }
}
