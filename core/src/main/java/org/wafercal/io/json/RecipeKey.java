package org.wafercal.io.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.io.Recipe;

/** One row of {@link RecipeKeys}. The methods that describe it are for that table alone. */
public final class RecipeKey<T> {
    private final String name;
    private final KeyType<T> type;
    private final Function<Recipe, T> getter;
    private final BiFunction<Recipe, T, Recipe> setter;
    private Optional<Method.Option> option = Optional.empty();
    private boolean alwaysWritten;
    private Group group = Group.METHOD;
    private String label;
    private String stateKey;
    private Optional<String> reportLabel = Optional.empty();
    private BiFunction<T, Calibration, String> words;

    /** Where a form shows the key's {@link KeyType.Input}. */
    public enum Group {
        METHOD,
        BAND,
        REMOVED_FROM_DEVICE
    }

    public RecipeKey(String name, KeyType<T> type, Function<Recipe, T> getter, BiFunction<Recipe, T, Recipe> setter) {
        this.name = name;
        this.type = type;
        this.getter = getter;
        this.setter = setter;
        label = name;
        stateKey = name.replaceAll("(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
        words = (value, solved) -> type.words().apply(value);
    }

    /** Only the methods that take this option show and report it. A file keeps it under any method. */
    RecipeKey<T> takenWith(Method.Option needed) {
        option = Optional.of(needed);
        return this;
    }

    RecipeKey<T> alwaysWritten() {
        alwaysWritten = true;
        return this;
    }

    RecipeKey<T> labelled(String text) {
        label = text;
        return this;
    }

    RecipeKey<T> in(Group other) {
        group = other;
        return this;
    }

    /** In place of its name with hyphens. */
    RecipeKey<T> storedAs(String key) {
        stateKey = key;
        return this;
    }

    RecipeKey<T> reportedAs(String text) {
        reportLabel = Optional.of(text);
        return this;
    }

    /** In place of its type's words. An empty text leaves the key out of the report. */
    RecipeKey<T> worded(BiFunction<T, Calibration, String> other) {
        words = other;
        return this;
    }

    /** In a file. */
    public String name() {
        return name;
    }

    public Optional<KeyType.Input<T>> input() {
        return type.input();
    }

    public Group group() {
        return group;
    }

    public String label() {
        return label;
    }

    /** In a page's state, and the id of its control. */
    public String stateKey() {
        return stateKey;
    }

    public boolean isTakenBy(Method method) {
        return option.map(method::takes).orElse(true);
    }

    public boolean dependsOnMethod() {
        return option.isPresent();
    }

    public T of(Recipe recipe) {
        return getter.apply(recipe);
    }

    public Recipe with(Recipe recipe, T value) {
        return setter.apply(recipe, value);
    }

    public T defaultFor(Method method) {
        return of(RecipeKeys.defaults(method));
    }

    /** The recipe with this key as a file states it, if it does. */
    public Recipe read(Json root, Recipe recipe) {
        return root.find(name)
                .map(json -> json.checked(() -> with(recipe, type.read(json))))
                .orElse(recipe);
    }

    /** Leaves out a value that is the method's default. */
    public void write(Recipe recipe, ObjectNode root) {
        T value = of(recipe);
        if (alwaysWritten || !Objects.equals(value, defaultFor(recipe.settings().method()))) {
            root.set(name, type.write(value));
        }
    }

    /** Its label and value in a report, unless there is nothing to tell. */
    public Optional<Map.Entry<String, String>> fact(Recipe recipe, Calibration solved) {
        return Optional.of(words.apply(of(recipe), solved))
                .filter(text -> !text.isEmpty() && isTakenBy(solved.method()))
                .map(text -> Map.entry(reportLabel.orElse(label), text));
    }
}
