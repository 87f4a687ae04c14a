package org.wafercal.ui.form;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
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
    private final String key;
    private final FieldType<V> type;
    private final String label;
    private String name;
    private String initial = "";
    private String prompt = "";
    private String help = "";
    private String request;
    private Optional<V> whenBlank = Optional.empty();
    private Function<V, Optional<String>> complaint = value -> Optional.empty();

    private Field(String key, String label, FieldType<V> type) {
        this.key = key;
        this.type = type;
        this.label = label;
        this.name = label;
        this.request = "Fill in \"" + label + "\".";
    }

    /** Text that is read by {@code parse}, which throws an {@link InputException} for a mistake. */
    public static <V> Field<V> parsed(String key, String label, Function<String, V> parse, Function<V, String> format) {
        return new Field<>(key, label, new FieldType.Typed<>(parse, format));
    }

    public static Field<String> text(String key, String label) {
        return parsed(key, label, text -> text, text -> text).orElse("");
    }

    /** A value with its unit, such as "550um" or "0,55 mm", which is read in SI units. */
    public static Field<Double> quantity(String key, String label, Quantity kind) {
        return parsed(key, label, kind::parse, value -> exactly(value, kind));
    }

    public static Field<OptionalDouble> optionalQuantity(String key, String label, Quantity kind) {
        return parsed(
                        key,
                        label,
                        text -> OptionalDouble.of(kind.parse(text)),
                        value -> value.isPresent() ? exactly(value.getAsDouble(), kind) : "")
                .orElse(OptionalDouble.empty());
    }

    public static Field<Boolean> flag(String key, String label) {
        return new Field<>(key, label, new FieldType.Flag());
    }

    /** One of a few options, each kept under its {@code stored} text. Unless it starts otherwise, it is the first. */
    public static <E> Field<E> choice(
            String key, String label, List<E> options, Function<E, String> stored, Function<E, String> title) {
        return new Field<>(key, label, new FieldType.Options<>(options, stored, title))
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
        List<OptionalInt> options = Stream.concat(
                        Stream.of(OptionalInt.empty()),
                        IntStream.rangeClosed(least, most).mapToObj(OptionalInt::of))
                .toList();
        return choice(key, label, options, digits, number -> number.isEmpty() ? none : prefix + digits.apply(number));
    }

    /** A kit, measurement or calibration, from the project or from a file. */
    public static <T> Field<Item<T>> item(String key, String label, ItemType<T> type) {
        return new Field<>(key, label, new FieldType.Chosen<>(type));
    }

    /** A file that is kept inside the project. Its control only names it. */
    public static Field<EmbeddedFile> file(String key, String label) {
        return new Field<>(key, label, new FieldType.Attached());
    }

    /** Distinct values, each in the field for its place from 0 on, whose key is this one with a number. */
    public static <V> Field<List<V>> list(
            String key, String label, IntFunction<Field<V>> at, Function<V, String> name) {
        return new Field<>(key, label, new FieldType.Listed<>(at, name));
    }

    /** A state with these fields alone. */
    public static PageState only(PageState state, Field<?>... fields) {
        return state.only(key -> Stream.of(fields).anyMatch(field -> field.owns(key)));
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
        Function<V, Optional<String>> earlier = complaint;
        return changed(copy -> copy.complaint =
                value -> earlier.apply(value).or(() -> test.test(value) ? Optional.empty() : Optional.of(words)));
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

    /**
     * The value.
     *
     * @throws InputException naming the field, if it is wrong, or blank and needed
     */
    public V in(PageState state) {
        return find(state).or(() -> whenBlank).orElseThrow(() -> new InputException(request));
    }

    /** As {@link #in}, but empty for a blank field. */
    public Optional<V> find(PageState state) {
        return InputException.naming(name, () -> read(state));
    }

    /** A value that a blank stands for is written as a blank, unless the field starts with a text. */
    public PageState set(PageState state, V value) {
        return initial.isEmpty() && whenBlank.equals(Optional.of(value))
                ? state.with(key, "")
                : type.write(this, state, value);
    }

    /** Fills it in if it is blank, and there is a suggestion. */
    public PageState suggest(PageState state, Supplier<Optional<V>> suggestion) {
        return find(state).isPresent()
                ? state
                : suggestion.get().map(value -> set(state, value)).orElse(state);
    }

    /** Whether a state's entry under this key is the field's own. */
    boolean owns(String entry) {
        return key.equals(entry.replaceFirst("[-.]\\d+$", "")) || key.equals(entry);
    }

    /** Empty unless the text is wrong. It does not name the field, since it is shown right below it. */
    String problem(PageState state) {
        return Attempt.of(() -> read(state)).problem();
    }

    String initial() {
        return initial;
    }

    String prompt() {
        return prompt;
    }

    String help() {
        return help;
    }

    FieldType<V> type() {
        return type;
    }

    private Optional<V> read(PageState state) {
        Optional<V> value = type.read(this, state);
        value.flatMap(complaint).ifPresent(words -> {
            throw new InputException(words);
        });
        return value;
    }

    private Field<V> changed(Consumer<Field<V>> change) {
        Field<V> copy = new Field<>(key, label, type);
        copy.name = name;
        copy.initial = initial;
        copy.prompt = prompt;
        copy.help = help;
        copy.request = request;
        copy.whenBlank = whenBlank;
        copy.complaint = complaint;
        change.accept(copy);
        return copy;
    }
}
