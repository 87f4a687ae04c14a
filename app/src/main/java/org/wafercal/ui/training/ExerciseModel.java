package org.wafercal.ui.training;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;
import org.wafercal.InputException;
import org.wafercal.io.OutputFiles;
import org.wafercal.io.Recipe;
import org.wafercal.io.RecipeFormat;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.EmbeddedFile;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;

/** A student's way through one exercise: start, diagnose, hand in, export. */
final class ExerciseModel {
    final StringProperty seed = new SimpleStringProperty("");
    final StringProperty student = new SimpleStringProperty("");
    final StringProperty evidence = new SimpleStringProperty("");
    final StringProperty problem = new SimpleStringProperty("");
    final ObjectProperty<@Nullable Fault> fault = new SimpleObjectProperty<>();
    final ObjectProperty<@Nullable String> line = new SimpleObjectProperty<>();
    final ObjectProperty<@Nullable Exercise> exercise = new SimpleObjectProperty<>();

    /** Once it is, the answer is shown and the diagnosis is fixed. */
    final BooleanProperty handedIn = new SimpleBooleanProperty();

    final BooleanBinding complete =
            Bindings.createBooleanBinding(() -> diagnosis().isPresent(), exercise, fault, line);

    private final Services services;
    private final Background.Latest work;
    private boolean exported;

    ExerciseModel(PageState state, Services services) {
        this.services = services;
        this.work = services.background().latest();
        seed.set(state.value("seed", ""));
        student.set(state.value("student", ""));
        evidence.set(state.value("evidence", ""));
        fault.set(Fault.named(state.value("diagnosis", "")).orElse(null));
        line.set(Optional.of(state.value("line", ""))
                .filter(TrainingBench.LINES::contains)
                .orElse(null));
        String started = state.value("started", "");
        exercise.set(started.isEmpty() ? null : Exercise.of(Exercise.parseSeed(started)));
        handedIn.set(complete.get() && Boolean.parseBoolean(state.value("handed-in", "")));
    }

    PageState store(PageState page) {
        return page.with("seed", seed.get())
                .with("student", student.get())
                .with("evidence", evidence.get())
                .with("diagnosis", fault.map(Fault::id).orElse("").getValue())
                .with("line", line.orElse("").getValue())
                .with(
                        "started",
                        exercise.map(started -> Integer.toString(started.seed()))
                                .orElse("")
                                .getValue())
                .with("handed-in", Boolean.toString(handedIn.get()));
    }

    /** Only a student who has given a name means to export. */
    boolean isUnsaved() {
        return handedIn.get() && !student.get().isBlank() && !exported;
    }

    void drawSeed() {
        seed.set(Integer.toString(ThreadLocalRandom.current().nextInt(1000, 10_000)));
    }

    /** Puts the exercise into the project and opens the wizard on it. The same seed again keeps the diagnosis. */
    void start() {
        Exercise wanted;
        try {
            wanted = Exercise.of(Exercise.parseSeed(seed.get()));
        } catch (InputException e) {
            problem.set(String.valueOf(e.getMessage()));
            return;
        }
        problem.set("");
        if (!wanted.equals(exercise.get())
                && isUnsaved()
                && !services.dialogs().confirm("Your result is not exported. Drop it, and start another exercise?")) {
            return;
        }
        work.run(
                "Simulating the exercise",
                () -> ExerciseFiles.of(wanted),
                files -> {
                    if (!wanted.equals(exercise.get())) {
                        begin(wanted);
                    }
                    services.project().open(wizard(wanted.seed(), files));
                },
                problem::set);
    }

    /** Empty until the student has said all that the chosen fault asks for. */
    Optional<Diagnosis> diagnosis() {
        Exercise started = exercise.get();
        Fault chosen = fault.get();
        String blamed = chosen != null && chosen.isInALine() ? line.get() : "";
        return started == null || chosen == null || blamed == null
                ? Optional.empty()
                : Optional.of(new Diagnosis(student.get().strip(), started.seed(), chosen, blamed, evidence.get()));
    }

    void export() {
        diagnosis()
                .ifPresent(result -> services.save(
                        "Export the result",
                        Dialogs.Kind.TABLE,
                        "exercise-" + result.seed() + "-" + result.student().replaceAll("[^\\p{L}\\p{N}]+", "-")
                                + ".csv",
                        target -> OutputFiles.write(target, ResultFiles.toBytes(result), List.of()),
                        target -> exported = true));
    }

    void dispose() {
        work.drop();
    }

    private void begin(Exercise next) {
        handedIn.set(false);
        exported = false;
        fault.set(null);
        line.set(null);
        evidence.set("");
        exercise.set(next);
    }

    /** The state in which a project stores a wizard, which is how a page opens one without knowing its classes. */
    private PageState wizard(int number, Map<String, TouchstoneFile> files) {
        Project project = services.project();
        Recipe recipe = ExerciseFiles.recipe();
        PageState state = PageState.of("wizard")
                .with("title", "Exercise " + number + " (simulated)")
                .with("kit", project.add(Item.of("Exercise kit", ExerciseFiles.KIT)))
                .with("recipe", EmbeddedFile.of("recipe.json", recipe, RecipeFormat::toBytes));
        for (Map.Entry<String, TouchstoneFile> each : files.entrySet()) {
            Item<TouchstoneFile> item =
                    project.add(Item.of(each.getKey(), each.getValue()).named(each.getKey() + ", seed " + number));
            state = switch (each.getKey()) {
                case ExerciseFiles.DEVICE -> state.with("device", item.name()).with("device", item.file());
                case ExerciseFiles.REFERENCE ->
                    state.with("reference", item.name()).with("reference", item.file());
                case ExerciseFiles.THRU_AGAIN -> state;
                default -> state.with("raw:" + ExerciseFiles.fileName(each.getKey()), item.file());
            };
        }
        return state;
    }
}
