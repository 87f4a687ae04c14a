package org.wafercal.ui.training;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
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
    private final List<LessonModel> models = new ArrayList<>();
    private final Set<String> passed = new TreeSet<>();
    private final Label progress = Controls.label("", Styles.TEXT_MUTED);

    private Lesson current;

    public LessonsPage(PageState state, Services services) {
        super(KIND, "Lessons", "lessons");
        this.services = services;
        List<String> stored = List.of(state.value("passed", "").split(" ", -1));
        lessons.stream().map(lesson -> lesson.id).filter(stored::contains).forEach(passed::add);
        current = lessons.stream()
                .filter(lesson -> lesson.id.equals(state.value("lesson", "")))
                .findFirst()
                .orElse(lessons.get(0));
        HBox numbers = new HBox(4);
        lessons.forEach(lesson -> numbers.getChildren().add(button(lesson)));
        progress.setId("lessons-done");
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

    @Override
    public void dispose() {
        models.forEach(LessonModel::dispose);
    }

    private ToggleButton button(Lesson lesson) {
        ToggleButton button = new ToggleButton();
        button.setId("lesson-" + (lessons.indexOf(lesson) + 1));
        button.setTooltip(new Tooltip(lesson.texts.get("title")));
        button.setAccessibleText(lesson.texts.get("title"));
        button.setOnAction(event -> show(lesson));
        button.getStyleClass().add("lesson-number");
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
        models.add(model);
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
