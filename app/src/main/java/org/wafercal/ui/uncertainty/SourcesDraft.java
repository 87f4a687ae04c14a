package org.wafercal.ui.uncertainty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.collections.ObservableSet;
import org.jspecify.annotations.Nullable;
import org.wafercal.InputException;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.io.Recipe;
import org.wafercal.kit.Kit;
import org.wafercal.math.Quantity;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.plot.ViewState;

/** The standard uncertainties of a calibration's inputs as the user is typing them. A blank source is zero. */
public final class SourcesDraft {
    /** Those that a user states, rather than those that follow from the data. */
    static final List<UncertaintySource> STATED = Arrays.stream(UncertaintySource.values())
            .filter(source -> source.quantity().isPresent())
            .toList();

    private static final String SOURCE = "source.";
    private static final String DEFINITION = "definition.";
    private static final String EXAMPLE = "example.";

    /** The ids of the standards that may have an uncertainty of their own. */
    final ObservableList<String> standards = FXCollections.observableArrayList();

    /** The sources that still hold an example. */
    final ObservableSet<UncertaintySource> examples =
            FXCollections.observableSet(EnumSet.noneOf(UncertaintySource.class));

    private final Map<UncertaintySource, StringProperty> texts = new EnumMap<>(UncertaintySource.class);
    private final Map<String, StringProperty> definitions = new TreeMap<>();
    private final List<Runnable> listeners = new ArrayList<>();
    private Set<UncertaintySource> relevant = Set.of();

    public SourcesDraft() {
        for (UncertaintySource source : STATED) {
            StringProperty text = new SimpleStringProperty("");
            text.subscribe((before, now) -> {
                examples.remove(source);
                changed();
            });
            texts.put(source, text);
        }
    }

    public void onChange(Runnable listener) {
        listeners.add(listener);
    }

    /** Offers the standards that a recipe uses, and picks the examples that suit them. It is not told as a change. */
    public void fit(Recipe recipe, Kit kit) {
        List<String> used = kit.standards().keySet().stream()
                .filter(id -> recipe.measurements().containsKey(id)
                        && recipe.settings().method().uses(kit.standard(id).type()))
                .toList();
        relevant = Examples.relevantTo(used.stream().map(kit::standard).toList(), kit, recipe.settings());
        List<String> offered = Stream.concat(
                        used.stream(), recipe.settings().uncertainty().definitions().keySet().stream())
                .distinct()
                .toList();
        if (!offered.equals(standards)) {
            standards.setAll(offered);
        }
    }

    /** Replaces what is typed. */
    public void load(InputUncertainty stated) {
        STATED.forEach(
                source -> set(text(source), quantity(source), stated.stated().get(source)));
        Stream.concat(List.copyOf(definitions.keySet()).stream(), stated.definitions().keySet().stream())
                .forEach(id -> set(
                        definition(id), Quantity.NUMBER, stated.definitions().get(id)));
    }

    /**
     * What is typed.
     *
     * @throws InputException naming the first field that is wrong
     */
    public InputUncertainty value() {
        Map<UncertaintySource, Double> stated = new EnumMap<>(UncertaintySource.class);
        STATED.forEach(source ->
                parse(source.title(), text(source), quantity(source)).ifPresent(value -> stated.put(source, value)));
        Map<String, Double> own = new TreeMap<>();
        standards.forEach(id ->
                parse("Definition of " + id, definition(id), Quantity.NUMBER).ifPresent(value -> own.put(id, value)));
        return new InputUncertainty(stated, own);
    }

    /** For a {@link PageState}. */
    public Map<String, String> state() {
        Map<String, String> state = new TreeMap<>();
        texts.forEach((source, text) -> state.put(SOURCE + source.id(), text.get()));
        standards.forEach(id -> state.put(DEFINITION + id, definition(id).get()));
        examples.forEach(source -> state.put(EXAMPLE + source.id(), "true"));
        return state;
    }

    public void restore(PageState state) {
        texts.forEach((source, text) -> text.set(state.value(SOURCE + source.id(), text.get())));
        ViewState.under(DEFINITION, state.values())
                .forEach((id, text) -> definition(id).set(text));
        STATED.stream()
                .filter(source -> state.values().containsKey(EXAMPLE + source.id()))
                .forEach(examples::add);
    }

    StringProperty text(UncertaintySource source) {
        return Objects.requireNonNull(texts.get(source));
    }

    StringProperty definition(String standard) {
        return definitions.computeIfAbsent(standard, id -> {
            StringProperty text = new SimpleStringProperty("");
            text.subscribe((before, now) -> changed());
            return text;
        });
    }

    /** Nothing that the user has typed is replaced. */
    void fillBlanksWithExamples() {
        for (UncertaintySource source : relevant) {
            if (text(source).get().isBlank()) {
                text(source).set(Examples.of(source));
                examples.add(source);
            }
        }
    }

    static Quantity quantity(UncertaintySource source) {
        return source.quantity().orElseThrow();
    }

    private void changed() {
        listeners.forEach(Runnable::run);
    }

    private static Optional<Double> parse(String name, StringProperty text, Quantity kind) {
        if (text.get().isBlank()) {
            return Optional.empty();
        }
        double value = InputException.naming(name, () -> kind.parse(text.get()));
        if (value < 0) {
            throw new InputException(name + ": a standard uncertainty must be zero or more.");
        }
        return Optional.of(value);
    }

    /** With every digit, so that an untouched form equals its recipe. */
    private static void set(StringProperty text, Quantity kind, @Nullable Double value) {
        if (value == null) {
            text.set("");
        } else {
            String readable = kind.format(value);
            text.set(kind.parse(readable) == value ? readable : kind.formatExactly(value));
        }
    }
}
