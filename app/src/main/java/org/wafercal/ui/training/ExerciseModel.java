package org.wafercal.ui.training;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.wafercal.calibration.Finding;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.form.Attempt;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.form.Form;
import org.wafercal.ui.wizard.WizardView;

/** A student's way through one exercise: start, diagnose, hand in, export. */
final class ExerciseModel {
    static final Field<String> SEED = Field.text("seed", "Seed").prompt("From your instructor");
    static final Field<String> STUDENT = Field.text("student", "Your name").prompt("Needed to export");
    static final Field<String> EVIDENCE = Field.text("evidence", "Evidence").prompt("What showed it?");
    static final Field<String> FAULT = Field.text("diagnosis", "Your diagnosis");
    static final Field<String> LINE = Field.text("line", "Which line");

    /** The seed of the exercise in hand, whatever has been typed since. */
    static final Field<Integer> STARTED = Field.parsed("started", "Seed", Exercise::parseSeed, String::valueOf);

    /** Once it is, the answer is shown and the diagnosis is fixed. */
    static final Field<Boolean> HANDED_IN = Field.flag("handed-in", "Handed in").initially("false");

    final Form form;
    final StringProperty problem = new SimpleStringProperty("");
    final Background.Latest work;

    /** What WaferCal finds in the files as they were handed out. Empty until the diagnosis is handed in. */
    final ObjectProperty<Optional<List<Finding>>> findings = new SimpleObjectProperty<>(Optional.empty());

    /** Why it does not solve them, if it does not. */
    final StringProperty refusal = new SimpleStringProperty("");

    final Background.Latest review;

    private final Services services;
    private boolean exported;

    ExerciseModel(PageState state, Services services) {
        this.services = services;
        this.work = services.background().latest();
        this.form = new Form(diagnosis(state).isPresent() ? state : state.without(HANDED_IN.key()), "");
        review = services.background().latest();
        form.watch(now -> List.of(STARTED.find(now), HANDED_IN.in(now))).subscribe(now -> followHandingIn());
    }

    /** Empty until the student has said all that the chosen fault asks for. */
    static Optional<Diagnosis> diagnosis(PageState state) {
        Optional<Integer> seed = STARTED.find(state);
        Optional<Fault> fault = Fault.named(FAULT.in(state));
        boolean inALine = fault.filter(Fault::isInALine).isPresent();
        String line = inALine ? LINE.in(state) : "";
        if (seed.isEmpty() || (inALine && !TrainingBench.LINES.contains(line))) {
            return Optional.empty();
        }
        return fault.map(
                named -> new Diagnosis(STUDENT.in(state).strip(), seed.get(), named, line, EVIDENCE.in(state)));
    }

    Map<String, String> entries() {
        return form.texts(List.of(SEED, STUDENT, EVIDENCE, FAULT, LINE, STARTED, HANDED_IN));
    }

    /** Only a student who has given a name means to export. */
    boolean isUnsaved() {
        return form.get(HANDED_IN) && !form.get(STUDENT).isEmpty() && !exported;
    }

    void drawSeed() {
        form.set(SEED, Integer.toString(ThreadLocalRandom.current().nextInt(1000, 10_000)));
    }

    void start() {
        Attempt<Integer> seed = Attempt.of(() -> Exercise.parseSeed(form.get(SEED)));
        problem.set(seed.problem());
        seed.value().ifPresent(this::start);
    }

    void export() {
        Diagnosis result = diagnosis(form.state()).orElseThrow();
        String name = "exercise-" + result.seed() + "-" + result.student().replaceAll("[^\\p{L}\\p{N}]+", "-") + ".csv";
        services.export(
                "Export the result",
                Dialogs.Kind.TABLE,
                name,
                () -> ResultFiles.toBytes(result),
                List::of,
                () -> exported = true);
    }

    /** Puts the exercise into the project and opens the wizard on it. The same seed again keeps the diagnosis. */
    private void start(int seed) {
        boolean another = !STARTED.find(form.state()).equals(Optional.of(seed));
        String question = "Your result is not exported. Drop it, and start another exercise?";
        if (another && isUnsaved() && !services.dialogs().confirm(question)) {
            return;
        }
        Consumer<Map<String, TouchstoneFile>> open = files -> {
            if (another) {
                exported = false;
                form.change(now -> STARTED.set(now.only(Set.of(SEED.key(), STUDENT.key())::contains), seed));
            }
            services.project().open(wizard(seed, files));
        };
        work.run("Simulating the exercise", () -> ExerciseFiles.of(Exercise.of(seed)), open, problem::set);
    }

    private void followHandingIn() {
        review.drop();
        findings.set(Optional.empty());
        refusal.set("");
        STARTED.find(form.state()).ifPresent(seed -> {
            services.project().withheld().setHandedIn(seed, form.get(HANDED_IN));
            if (form.get(HANDED_IN)) {
                review.run(
                        "Solving the exercise",
                        () -> ExerciseFiles.solve(Exercise.of(seed)).findings(),
                        found -> findings.set(Optional.of(found)),
                        refusal::set);
            }
        });
    }

    private PageState wizard(int number, Map<String, TouchstoneFile> files) {
        Project project = services.project();
        PageState state = WizardView.with(
                        project.add(Item.of("Exercise kit", ExerciseFiles.KIT)), ExerciseFiles.recipe())
                .with("title", "Exercise " + number + " (simulated)");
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
