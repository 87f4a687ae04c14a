package org.wafercal.ui.training;

import java.util.function.Consumer;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.form.Form;

/** One lesson in progress. Moving a control withdraws the verdict, so that none is ever stale. */
final class LessonModel {
    final Lesson lesson;
    final Form form = new Form("knob-");
    final ObjectProperty<@Nullable LessonResult> result = new SimpleObjectProperty<>();

    /** The result that Check was pressed for. */
    final ObjectProperty<@Nullable LessonResult> checked = new SimpleObjectProperty<>();

    final StringProperty problem = new SimpleStringProperty("");
    final Background.Latest work;

    LessonModel(Lesson lesson, Background background) {
        this.lesson = lesson;
        this.work = background.latest();
        form.watch(state -> state).subscribe(state -> evaluate(false));
    }

    void check() {
        evaluate(true);
    }

    private void evaluate(boolean withVerdict) {
        checked.set(null);
        PageState at = form.state();
        Consumer<LessonResult> show = done -> {
            problem.set("");
            result.set(done);
            checked.set(withVerdict ? done : null);
        };
        work.run("Solving", () -> lesson.evaluate(at), show, problem::set);
    }
}
