package org.wafercal.ui.analysis;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.binding.StringExpression;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.jspecify.annotations.Nullable;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.PageState;

/** A result that is worked out in the background whenever its input changes. The last one stays until the next is ready. */
public final class Computation<T> {
    private final AnalysisModel model;
    private final ObjectProperty<Optional<T>> value = new SimpleObjectProperty<>(Optional.empty());
    private final StringProperty problem = new SimpleStringProperty("");
    private final BooleanProperty settled = new SimpleBooleanProperty();
    private final BooleanExpression current;
    private final StringExpression firstProblem;

    private record Both<T>(T earlier, PageState state) {}

    /** There is no work while the input is empty, because the computation before it has no result. */
    <K> Computation(
            AnalysisModel model,
            @Nullable Computation<?> before,
            String title,
            ObservableValue<Optional<K>> input,
            Function<K, T> work) {
        this.model = model;
        current = before == null ? settled : before.current.and(settled);
        firstProblem = before == null ? problem : before.firstProblem.concat(problem);
        Background.Latest latest = model.services.background().latest();
        model.onDispose(latest::drop);
        model.onDispose(input.subscribe(now -> {
            settled.set(false);
            if (now.isEmpty()) {
                latest.drop();
                finish(Optional.empty(), "");
            } else {
                latest.run(
                        title,
                        () -> work.apply(now.get()),
                        result -> finish(Optional.of(result), ""),
                        reason -> finish(Optional.empty(), model.files.plain(reason)));
            }
        }));
    }

    /** A further result from this one and more entries. It is empty while this one is. */
    public <U> Computation<U> then(String title, ObservableValue<PageState> more, BiFunction<T, PageState, U> work) {
        ObservableValue<Optional<Both<T>>> input =
                value.flatMap(found -> more.map(state -> found.map(earlier -> new Both<>(earlier, state))));
        return new Computation<>(model, this, title, input, both -> work.apply(both.earlier, both.state));
    }

    public ObservableValue<Optional<T>> value() {
        return value;
    }

    public Optional<T> get() {
        return value.get();
    }

    /** What is missing or wrong in this step, or nothing. */
    public ObservableValue<String> problem() {
        return problem;
    }

    /** The first problem on the way to this result. */
    public ObservableValue<String> firstProblem() {
        return firstProblem;
    }

    /** Whether there is a result, and it is that of the present entries. */
    public BooleanExpression isCurrent() {
        return current;
    }

    private void finish(Optional<T> result, String reason) {
        problem.set(reason);
        value.set(result);
        settled.set(result.isPresent());
    }
}
