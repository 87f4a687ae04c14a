package org.wafercal.ui.training;

import atlantafx.base.theme.Styles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;

/** The course: one lesson at a time, and which of them are done. */
public final class LessonsPage extends TrainingPage {
    public static final String KIND = "lessons";

    private final Services services;
    private final List<Lesson> lessons = Lesson.course();
    private final Map<Lesson, ToggleButton> buttons = new HashMap<>();
    private final Map<Lesson, LessonView> views = new HashMap<>();

    private final Set<String> passed = new TreeSet<>();
    private final Label progress = Controls.withId("lessons-done", Controls.label("", Styles.TEXT_MUTED));

    private Lesson current;

    public LessonsPage(PageState state, Services services) {
        super(KIND, "Lessons", "lessons");
        this.services = services;
        List<String> ids = lessons.stream().map(lesson -> lesson.id).toList();
        Stream.of(state.value("passed", "").split(" ", -1))
                .filter(ids::contains)
                .forEach(passed::add);
        current = lessons.get(Math.max(0, ids.indexOf(state.value("lesson", ""))));
        HBox numbers = new HBox(4, lessons.stream().map(this::button).toArray(Node[]::new));

        headingControls.getChildren().addAll(progress, numbers);
        show(current);
    }

    @Override
    public PageState state() {
        return PageState.of(KIND).with("lesson", current.id).with("passed", String.join(" ", passed));
    }

    @Override
    public boolean isUnsaved() {
        return !passed.isEmpty();
    }

    @Override
    public String closingQuestion() {
        return "Close the lessons, and forget which of them are done?";
    }

    private ToggleButton button(Lesson lesson) {
        ToggleButton button = Controls.toggle("lesson-" + (lessons.indexOf(lesson) + 1), "", "lesson-number");
        Controls.described(button, lesson.texts.get("title"));
        button.setOnAction(event -> show(lesson));

        buttons.put(lesson, button);
        return button;
    }

    private void show(Lesson lesson) {
        current = lesson;
        setCenter(views.computeIfAbsent(lesson, this::view));
        refresh();
    }

    private LessonView view(Lesson lesson) {
        LessonModel model = new LessonModel(lesson, services.background());
        jobs.add(model.work);
        model.checked.subscribe(outcome -> {
            if (outcome != null && outcome.isPassed()) {
                passed.add(lesson.id);
                refresh();
            }
        });
        return new LessonView(model);
    }

    private void refresh() {
        buttons.forEach((lesson, button) -> {
            button.setText((lessons.indexOf(lesson) + 1) + (passed.contains(lesson.id) ? " ✓" : ""));
            button.setSelected(lesson.equals(current));
        });
        progress.setText(passed.size() + " of " + lessons.size() + " done");
    }
}
