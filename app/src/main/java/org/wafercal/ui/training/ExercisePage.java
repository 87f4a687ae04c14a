package org.wafercal.ui.training;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.RadioButton;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleGroup;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import org.wafercal.support.Numbers;
import org.wafercal.ui.common.ChoiceList;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.FindingsView;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.form.Form;

/** Find the fault: the story and the seed on the left, the diagnosis and its explanation on the right. */
public final class ExercisePage extends TrainingPage {
    public static final String KIND = "exercise";

    private final TextCatalogue texts = new TextCatalogue("exercise");
    private final ExerciseModel model;
    private final Form form;

    public ExercisePage(PageState state, Services services) {
        super(KIND, "Find the fault", "exercise");
        model = new ExerciseModel(state, services);
        form = model.form;
        jobs.addAll(List.of(model.work, model.review));
        TextField seed = form.textField(ExerciseModel.SEED, 11);
        seed.setAccessibleText(ExerciseModel.SEED.label());
        seed.setOnAction(event -> model.start());
        Button draw = Controls.button("draw-seed", "Any", model::drawSeed);
        Button start = Controls.button("start-exercise", "Open in the wizard", model::start, Styles.ACCENT);
        setLeft(Controls.sidePanel(
                450,
                Controls.paragraph(texts.get("story")),
                Controls.row(Controls.label("Seed"), seed, draw, start),
                Controls.problem("exercise-problem", model.problem),
                Controls.heading(texts.get("advice-title")),
                Controls.paragraph(texts.get("advice"))));
        setCenter(Controls.sidePanel(
                380, diagnosis(), Controls.shownWhile(form.watch(ExerciseModel.HANDED_IN::in), explanation())));
    }

    @Override
    public PageState state() {
        return PageState.of(KIND).with(model.entries());
    }

    @Override
    public boolean isUnsaved() {
        return model.isUnsaved();
    }

    @Override
    public String closingQuestion() {
        return "Your result is not exported. Close the exercise, and drop it?";
    }

    private Node diagnosis() {
        Button handIn = Controls.button(
                "hand-in", "Hand in, and see the answer", () -> form.set(ExerciseModel.HANDED_IN, true), Styles.ACCENT);
        handIn.disableProperty().bind(form.watch(ExerciseModel::diagnosis).map(Optional::isEmpty));
        Label heading = Controls.heading("");
        VBox entries = new VBox(
                8,
                heading,
                faults(),
                Controls.labelled(ExerciseModel.LINE.label(), lines()),
                form.row(ExerciseModel.EVIDENCE),
                Controls.shownWhile(form.watch(now -> !ExerciseModel.HANDED_IN.in(now)), handIn));
        form.watch(now -> now).subscribe(now -> {
            Optional<Integer> seed = ExerciseModel.STARTED.find(now);
            heading.setText("Your diagnosis"
                    + seed.map(number -> " of exercise " + number).orElse(""));
            entries.setDisable(seed.isEmpty() || ExerciseModel.HANDED_IN.in(now));
        });
        return entries;
    }

    private Node faults() {
        VBox buttons = new VBox(5);
        ToggleGroup group = new ToggleGroup();
        for (Fault fault : Fault.values()) {
            RadioButton button = Controls.withId("fault-" + fault.id(), new RadioButton(texts.get(fault.id())));
            button.setToggleGroup(group);
            form.link(
                    button.selectedProperty(),
                    now -> ExerciseModel.FAULT.in(now).equals(fault.id()),
                    (now, selected) -> selected ? ExerciseModel.FAULT.set(now, fault.id()) : now);
            buttons.getChildren().add(button);
        }
        return buttons;
    }

    private Region lines() {
        ComboBox<String> line = new ChoiceList<>("blamed-line", TrainingBench.LINES, id -> id);
        line.setPromptText(texts.get("line-prompt"));
        form.watch(ExerciseModel.LINE::in).subscribe(id -> line.setValue(TrainingBench.LINES.contains(id) ? id : null));
        line.valueProperty().orElse("").subscribe(id -> form.set(ExerciseModel.LINE, id));
        ObservableValue<Optional<Fault>> fault =
                form.watch(ExerciseModel.FAULT::in).map(Fault::named);
        fault.subscribe(named -> line.setDisable(named.filter(Fault::isInALine).isEmpty()));
        return line;
    }

    private Node explanation() {
        Label mark = Controls.paragraph("");
        Label why = Controls.paragraph("");
        form.watch(ExerciseModel.HANDED_IN::in).subscribe(handedIn -> {
            Optional<Diagnosis> result = ExerciseModel.diagnosis(form.state()).filter(any -> handedIn);
            Optional<Exercise.Mark> earned = result.map(Diagnosis::mark);
            String colour = earned.equals(Optional.of(Exercise.Mark.RIGHT)) ? "pass" : "caution";
            mark.getStyleClass().setAll("label", "note", Styles.TEXT_BOLD, colour);
            mark.setText(earned.map(TextCatalogue::keyOf).map(texts::get).orElse(""));
            why.setText(result.map(given -> explain(Exercise.of(given.seed()))).orElse(""));
        });
        Button export = Controls.button("export-result", "Export result…", model::export);
        export.disableProperty().bind(form.watch(ExerciseModel.STUDENT::in).map(String::isEmpty));
        HBox name = Controls.row(Controls.stretched(form.textField(ExerciseModel.STUDENT, 16)), export);
        FindingsView findings = Controls.shownWhile(model.findings.map(Optional::isPresent), new FindingsView());
        model.findings.subscribe(found -> findings.show(found.orElse(List.of())));
        return Controls.withId(
                "explanation",
                new VBox(
                        8,
                        mark,
                        why,
                        Controls.labelled(ExerciseModel.STUDENT.label(), name),
                        Controls.heading(texts.get("findings-title")),
                        findings,
                        Controls.problem("exercise-refusal", model.refusal)));
    }

    private String explain(Exercise exercise) {
        double size = Math.abs(exercise.size());
        return texts.get(
                exercise.fault().id() + ".why",
                Map.of(
                        "lines", String.join(" and ", exercise.lines()),
                        "direction", texts.get(exercise.size() > 0 ? "more" : "less"),
                        "micrometres", Numbers.fixed(size * 1e6, 0),
                        "ohms", Numbers.fixed(size, 0),
                        "picoseconds", Numbers.fixed(size * 1e12, 2),
                        "femtofarads", Numbers.fixed(size * 1e15, 1)));
    }
}
