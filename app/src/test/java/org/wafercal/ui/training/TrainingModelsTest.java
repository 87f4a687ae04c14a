package org.wafercal.ui.training;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.wafercal.ui.ModelTest;
import org.wafercal.ui.common.PageState;

class TrainingModelsTest extends ModelTest {
    @Test
    void theSameSeedKeepsTheDiagnosisAndAnotherAsksBeforeItDropsIt() {
        PageState handedIn = PageState.of(ExercisePage.KIND)
                .with(Map.of("seed", "4", "started", "4", "student", "A", "diagnosis", "drift", "handed-in", "true"));
        ExerciseModel model = make(() -> new ExerciseModel(handedIn, services));
        act(model::start);
        assertThat(model.entries()).containsAllEntriesOf(handedIn.values());

        act(() -> model.form.set(ExerciseModel.SEED, "5"));
        act(model::start);
        assertThat(dialogs.told).singleElement().asString().contains("not exported");
        assertThat(model.entries()).containsEntry("started", "4");

        dialogs.replies.add("OK");
        act(model::start);
        assertThat(model.entries())
                .isEqualTo(Map.of(
                        "seed",
                        "5",
                        "started",
                        "5",
                        "student",
                        "A",
                        "evidence",
                        "",
                        "diagnosis",
                        "",
                        "line",
                        "",
                        "handed-in",
                        "false"));
    }

    @Test
    void aStoredDiagnosisThatLacksItsLineIsNotHandedIn() {
        PageState stored = PageState.of(ExercisePage.KIND)
                .with(Map.of("started", "4", "diagnosis", "bad-contact", "line", "line-9", "handed-in", "true"));
        assertThat(make(() -> new ExerciseModel(stored, services)).entries()).containsEntry("handed-in", "false");
    }

    @Test
    void aMistypedAnswerLeavesTheLessonsPlotsInPlace() {
        LessonModel model = make(() -> new LessonModel(new TrlLesson(), services.background()));
        act(() ->
                model.form.change(now -> now.with(Map.of("root", "lagging", "sign", "negative", "permittivity", "x"))));
        act(model::check);
        assertThat(model.problem.get()).isEmpty();
        assertThat(model.checked.get().verdict).isEqualTo("hint-permittivity");
    }
}
