package org.wafercal.ui.wizard;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;
import org.wafercal.InputException;
import org.wafercal.calibration.Method;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.OutputFiles;
import org.wafercal.io.Reading;
import org.wafercal.io.Recipe;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.ui.calibration.VerifyModel;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Services;
import org.wafercal.workflow.Kits;
import org.wafercal.workflow.NetworkFiles;
import org.wafercal.workflow.SolveJob;

/** The state of one calibration in the making. Any change drops the result at once, so that none is ever stale. */
public final class WizardModel {
    final KitDraft draft = new KitDraft();
    final SettingsDraft settings = new SettingsDraft();
    final ObjectProperty<Method> method = new SimpleObjectProperty<>(Method.MULTILINE_TRL);
    final ObjectProperty<Step> step = new SimpleObjectProperty<>(Step.KIT);
    final ObjectProperty<Optional<Reading>> switchTerms = new SimpleObjectProperty<>(Optional.empty());
    final ObjectProperty<Optional<Reading>> isolation = new SimpleObjectProperty<>(Optional.empty());
    final ObservableList<Path> files = FXCollections.observableArrayList();
    final StringProperty folderName = new SimpleStringProperty("");
    final ObjectProperty<@Nullable CalibrationFile> result = new SimpleObjectProperty<>();
    final StringProperty solveProblem = new SimpleStringProperty("");

    /** Counts the changes to the inputs, for views to follow. */
    final IntegerProperty revision = new SimpleIntegerProperty();

    private final Assignments assignments = new Assignments();
    private final Services services;
    private final Background.Latest solving;
    private final VerifyModel verify;
    private String kitSource = "";
    private Kit loadedKit = new Kit("", Optional.empty(), Map.of());
    private Supplier<List<Path>> inputs = List::of;
    private boolean unsaved;

    public WizardModel(Services services) {
        this.services = services;
        this.solving = services.background().latest();
        this.verify = new VerifyModel(services);
        draft.onChange(this::changed);
        settings.onChange(this::changed);
        Stream.<ObservableValue<?>>of(method, switchTerms, isolation)
                .forEach(value -> value.subscribe((before, now) -> changed()));
        step.subscribe((before, now) -> {
            if (before == Step.KIT) {
                proposeStandards();
            } else if (result.get() == null) {
                changed();
            }
        });
        String first = Kits.bundledNames().get(0);
        useKit(first, Kits.bundled(first));
    }

    public VerifyModel verify() {
        return verify;
    }

    /** Whether something has been solved since the last save. */
    public boolean isUnsaved() {
        return unsaved;
    }

    /** The source is the kit's path or its bundled name. */
    public void useKit(String source, Kit kit) {
        kitSource = source;
        loadedKit = kit;
        draft.load(kit);
    }

    /** Fills every step from a recipe whose paths start in this folder. */
    public void useRecipe(SolveJob job, Path folder) {
        Recipe recipe = job.recipe()
                .withPaths(
                        job.recipe().kit(),
                        path -> InputFiles.resolve(folder, path).toString());
        useKit(
                Kits.bundledNames().contains(recipe.kit())
                        ? recipe.kit()
                        : folder.resolve(recipe.kit()).toString(),
                job.kit());
        method.set(recipe.settings().method());
        settings.load(recipe);
        recipe.measurements().forEach((id, reading) -> assignments.assign(id, Optional.of(reading)));
        switchTerms.set(recipe.switchTerms());
        isolation.set(recipe.isolation());
        recipe.paths().stream()
                .findFirst()
                .map(path -> Path.of(path).resolveSibling(""))
                .ifPresent(rawFolder -> {
                    folderName.set(rawFolder.toString());
                    // A missing folder is reported by the solve, which names the file.
                    services.background()
                            .run(
                                    "Listing " + rawFolder,
                                    () -> NetworkFiles.in(rawFolder),
                                    verify::offer,
                                    ignored -> {});
                });
        changed();
    }

    /** Offers a folder's files, and proposes which is which. Choices made in another folder give way. */
    public void useFolder(Path folder) {
        services.background()
                .run(
                        "Listing " + folder,
                        () -> NetworkFiles.in(folder),
                        found -> useFiles(folder, found),
                        services.dialogs()::error);
    }

    /** Empty while the draft has a mistake. */
    Optional<Kit> kit() {
        try {
            return Optional.of(draft.toKit());
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    Optional<Reading> reading(String id) {
        return assignments.reading(id);
    }

    void assign(String id, Optional<Reading> reading) {
        assignments.assign(id, reading);
        changed();
    }

    void tick(String id, boolean used) {
        assignments.tick(id, used);
        changed();
    }

    Map<String, Reading> used() {
        return kit().map(kit -> assignments.used(kit, method.get())).orElse(Map.of());
    }

    /** Why the user cannot go on from a step; empty if they can. */
    String obstacle(Step at) {
        Kit kit;
        try {
            kit = draft.toKit();
        } catch (InputException e) {
            return String.valueOf(e.getMessage());
        }
        List<Standard> used = assignments.used(kit, method.get()).keySet().stream()
                .map(kit::standard)
                .toList();
        for (Assignments.Role role : Assignments.Role.neededBy(method.get())) {
            if (kit.standards().values().stream().noneMatch(role::isFilledBy)) {
                return method.get().title() + " needs " + role.words
                        + ". Add one to the kit, or choose another method.";
            }
            if (at != Step.KIT && used.stream().noneMatch(role::isFilledBy)) {
                return "Choose a file for " + role.words + ", and tick it.";
            }
        }
        if (kit.line().isEmpty() && method.get().uses(Standard.Type.LINE)) {
            return "Type a rough estimate of the lines' ε_eff.";
        }
        if (at.compareTo(Step.SOLVE) < 0 || result.get() != null) {
            return "";
        }
        return solveProblem.get().isEmpty() ? "Solving…" : "The calibration is not solved; the message above says why.";
    }

    List<Path> inputs() {
        return inputs.get();
    }

    void saveCalibration() {
        CalibrationFile solved = result.get();
        if (solved == null) {
            return;
        }
        Supplier<List<Path>> itsInputs = inputs;
        services.save(
                "Save the calibration",
                Dialogs.Kind.CALIBRATION,
                method.get().id() + ".wcal",
                target -> OutputFiles.write(target, solved.toBytes(), itsInputs.get()),
                target -> {
                    unsaved &= !solved.equals(result.get());
                    services.onCalibrationSaved().accept(target);
                });
    }

    private void useFiles(Path folder, List<Path> found) {
        if (found.isEmpty()) {
            services.dialogs()
                    .error(folder + " holds no Touchstone files (.s1p, .s2p or .ts)."
                            + " Choose the folder that has the raw files.");
            return;
        }
        if (!folderName.get().isEmpty() && !folderName.get().equals(folder.toString())) {
            assignments.clearFiles();
            verify.clearFiles();
            switchTerms.set(Optional.empty());
            isolation.set(Optional.empty());
        }
        folderName.set(folder.toString());
        files.setAll(found);
        verify.offer(found);
        switchTerms.set(switchTerms.get().or(() -> FileMatcher.switchTerms(found)));
        proposeStandards();
    }

    private void proposeStandards() {
        kit().ifPresent(kit -> {
            Set<String> taken = kit.standards().keySet().stream()
                    .flatMap(id -> reading(id).stream())
                    .flatMap(reading -> reading.paths().stream())
                    .collect(Collectors.toSet());
            FileMatcher.standards(kit, files).forEach((id, file) -> {
                if (!taken.contains(file.toString())) {
                    assignments.propose(id, new Reading.Single(file.toString()));
                }
            });
        });
        changed();
    }

    private void changed() {
        solving.drop();
        result.set(null);
        solveProblem.set("");
        verify.setCalibration(null, List::of);
        if (step.get().compareTo(Step.SOLVE) >= 0 && obstacle(Step.ACQUIRE).isEmpty()) {
            solve();
        }
        revision.set(revision.get() + 1);
    }

    private void solve() {
        try {
            Kit kit = draft.toKit();
            String source = kit.equals(loadedKit) ? kitSource : "typed in the wizard";
            Recipe recipe = new Recipe(
                    settings.toSettings(method.get()),
                    source,
                    used(),
                    switchTerms.get(),
                    isolation.get(),
                    settings.toBand());
            SolveJob job = SolveJob.of(recipe, kit, Path.of(""));
            solving.run(
                    "Solving",
                    job::solve,
                    solved -> {
                        inputs = job::inputs;
                        unsaved = true;
                        result.set(solved);
                        verify.setCalibration(solved, inputs);
                    },
                    solveProblem::set);
        } catch (InputException e) {
            solveProblem.set(String.valueOf(e.getMessage()));
        }
    }
}
