package org.wafercal.ui.analysis;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Controls;

/** A result that is worked out in the background whenever its input changes. The last one stays until the next is ready. */
public final class Outcome<T> {
    private final Form form;
    private final ObjectProperty<Optional<T>> value = new SimpleObjectProperty<>(Optional.empty());
    private final StringProperty problem = new SimpleStringProperty("");
    private final BooleanProperty settled = new SimpleBooleanProperty();
    private final BooleanBinding current;
    private final ObservableValue<String> inputProblem;

    private record Both<A, B>(A first, B second) {}

    <K> Outcome(
            Form form,
            String title,
            ObservableValue<Optional<K>> input,
            Function<K, T> work,
            BooleanExpression inputIsCurrent,
            ObservableValue<String> inputProblem) {
        this.inputProblem = inputProblem;
        this.form = form;
        this.current = inputIsCurrent.and(settled);
        Background.Latest latest = form.services().background().latest();
        form.onDispose(input.subscribe(now -> {
                    settled.set(false);
                    if (now.isEmpty()) {
                        latest.drop();
                        finish(Optional.empty(), "");
                    } else {
                        latest.run(
                                title,
                                () -> work.apply(now.get()),
                                result -> finish(Optional.of(result), ""),
                                reason -> finish(Optional.empty(), form.files().plain(reason)));
                    }
                })
                .and(latest::drop));
    }

    /** A further result from this one and another input. It is empty while this one is. */
    public <K, U> Outcome<U> then(String title, ObservableValue<K> more, BiFunction<T, K, U> work) {
        ObservableValue<Optional<Both<T, K>>> input = Bindings.createObjectBinding(
                () -> {
                    K second = more.getValue();
                    return value.get().map(first -> new Both<>(first, second));
                },
                value,
                more);
        return new Outcome<>(form, title, input, both -> work.apply(both.first, both.second), current, firstProblem());
    }

    public ObservableValue<Optional<T>> value() {
        return value;
    }

    public Optional<T> get() {
        return value.get();
    }

    /** What is missing or wrong, or nothing. */
    public ObservableValue<String> problem() {
        return problem;
    }

    /** The first problem on the way to this result. */
    ObservableValue<String> firstProblem() {
        return Bindings.createStringBinding(() -> inputProblem.getValue() + problem.get(), inputProblem, problem);
    }

    /** A button that acts on the result, and only while that is the one of the present input. */
    public Button button(String key, String text, Consumer<T> action, String... styles) {
        Button button = Controls.button(form.id(key), text, () -> value.get().ifPresent(action), styles);
        button.disableProperty().bind(current.not());
        return button;
    }

    private void finish(Optional<T> result, String reason) {
        problem.set(reason);
        value.set(result);
        settled.set(result.isPresent());
    }
}
