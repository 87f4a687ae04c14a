package org.wafercal.ui.training;

import java.util.function.Consumer;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;
import org.wafercal.ui.common.Background;

/** One lesson in progress. Moving a control withdraws the verdict, so that none is ever stale. */
final class LessonModel {
    final Lesson lesson;
    final ObjectProperty<@Nullable Outcome> outcome = new SimpleObjectProperty<>();

    /** The outcome that Check was pressed for. */
    final ObjectProperty<@Nullable Outcome> checked = new SimpleObjectProperty<>();

    final StringProperty problem = new SimpleStringProperty("");

    private final Background.Latest work;
    private Positions positions = Positions.START;

    LessonModel(Lesson lesson, Background background) {
        this.lesson = lesson;
        this.work = background.latest();
        evaluate(done -> {});
    }

    void move(Knob knob, double position) {
        if (Double.compare(position, positions.of(knob)) != 0) {
            positions = positions.with(knob, position);
            evaluate(done -> {});
        }
    }

    void check() {
        evaluate(checked::set);
    }

    void dispose() {
        work.drop();
    }

    private void evaluate(Consumer<Outcome> afterwards) {
        checked.set(null);
        Positions at = positions;
        work.run(
                "Solving",
                () -> lesson.evaluate(at),
                done -> {
                    problem.set("");
                    outcome.set(done);
                    afterwards.accept(done);
                },
                problem::set);
    }
}
