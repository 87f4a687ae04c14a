package org.wafercal.ui.training;

import atlantafx.base.theme.Styles;
import java.util.Map;
import java.util.Optional;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.RadioButton;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Page;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;

/** Find the fault: the story and the seed on the left, the diagnosis and its explanation on the right. */
public final class ExercisePage implements Page {
    public static final String KIND = "exercise";

    private final Texts texts = new Texts("exercise");
    private final ExerciseModel model;
    private final BorderPane root;

    public ExercisePage(PageState state, Services services) {
        model = new ExerciseModel(state, services);
        root = Looks.page(title(), "exercise");
        TextField seed = Controls.field("seed", model.seed, "From your instructor", 11);
        seed.setAccessibleText("Seed");
        seed.setOnAction(event -> model.start());
        root.setLeft(Controls.sidePanel(
                450,
                Controls.paragraph(texts.get("story")),
                Controls.row(
                        Controls.label("Seed"),
                        seed,
                        Controls.button("draw-seed", "Any", model::drawSeed),
                        Controls.button("start-exercise", "Open in the wizard", model::start, Styles.ACCENT)),
                Controls.message("exercise-problem", model.problem, "note", "fail"),
                Controls.heading(texts.get("advice-title")),
                Controls.paragraph(texts.get("advice"))));
        root.setCenter(Controls.sidePanel(380, form(), Controls.shownWhile(model.handedIn, explanation())));
    }

    @Override
    public String title() {
        return "Find the fault";
    }

    @Override
    public Node node() {
        return root;
    }

    @Override
    public PageState state() {
        return model.store(PageState.of(KIND));
    }

    @Override
    public boolean isUnsaved() {
        return model.isUnsaved();
    }

    @Override
    public String closingQuestion() {
        return "Your result is not exported. Close the exercise, and drop it?";
    }

    @Override
    public void dispose() {
        model.dispose();
    }

    private Node form() {
        ComboBox<String> line = Controls.choice("blamed-line", TrainingBench.LINES, id -> id);
        line.valueProperty().bindBidirectional(model.line);
        line.setPromptText(texts.get("line-prompt"));
        line.disableProperty().bind(model.fault.map(fault -> !fault.isInALine()).orElse(true));
        Button handIn = Controls.button(
                "hand-in", "Hand in, and see the answer", () -> model.handedIn.set(true), Styles.ACCENT);
        handIn.disableProperty().bind(model.complete.not());
        Label heading = Controls.heading("");
        heading.textProperty()
                .bind(model.exercise
                        .map(started -> "Your diagnosis of exercise " + started.seed())
                        .orElse("Your diagnosis"));
        VBox form = new VBox(
                8,
                heading,
                faults(),
                Controls.labelled("Which line", line),
                Controls.labelled(
                        "Evidence", Controls.field("evidence", model.evidence, texts.get("evidence-prompt"), 20)),
                Controls.shownWhile(model.handedIn.not(), handIn));
        form.disableProperty().bind(model.exercise.isNull().or(model.handedIn));
        return form;
    }

    private Node faults() {
        VBox buttons = new VBox(5);
        ToggleGroup group = new ToggleGroup();
        for (Fault fault : Fault.values()) {
            RadioButton button = new RadioButton(texts.get(fault.id()));
            button.setId("fault-" + fault.id());
            button.setToggleGroup(group);
            button.selectedProperty().subscribe(selected -> {
                if (selected) {
                    model.fault.set(fault);
                }
            });
            model.fault.subscribe(chosen -> button.setSelected(chosen == fault));
            buttons.getChildren().add(button);
        }
        return buttons;
    }

    private Node explanation() {
        Label mark = Controls.paragraph("", "note", Styles.TEXT_BOLD);
        Label why = Controls.paragraph("");
        model.handedIn.subscribe(handedIn -> {
            Optional<Diagnosis> result = model.diagnosis().filter(any -> handedIn);
            mark.setText(
                    result.map(given -> texts.get(Texts.keyOf(given.mark()))).orElse(""));
            why.setText(result.map(given -> explain(Exercise.of(given.seed()))).orElse(""));
            Looks.judge(
                    mark,
                    result.filter(given -> given.mark() == Exercise.Mark.RIGHT).isPresent());
        });
        Button export = Controls.button("export-result", "Export result…", model::export);
        export.disableProperty().bind(model.student.map(String::isBlank));
        VBox box = new VBox(
                8,
                mark,
                why,
                Controls.labelled(
                        "Your name",
                        Controls.row(
                                Controls.stretched(Controls.field("student", model.student, "Needed to export", 16)),
                                export)));
        box.setId("explanation");
        return box;
    }

    private String explain(Exercise exercise) {
        double size = Math.abs(exercise.size());
        return texts.get(
                exercise.fault().id() + ".why",
                Map.of(
                        "lines", String.join(" and ", exercise.lines()),
                        "direction", texts.get(exercise.size() > 0 ? "more" : "less"),
                        "micrometres", Texts.number(size * 1e6, 0),
                        "ohms", Texts.number(size, 0),
                        "picoseconds", Texts.number(size * 1e12, 2),
                        "femtofarads", Texts.number(size * 1e15, 1)));
    }
}
