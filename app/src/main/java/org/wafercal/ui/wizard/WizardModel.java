package org.wafercal.ui.wizard;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.jspecify.annotations.Nullable;
import org.wafercal.InputException;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Settings;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Deembedding;
import org.wafercal.io.InputFiles;
import org.wafercal.io.Reading;
import org.wafercal.io.Recipe;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.ui.calibration.VerifyModel;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.instrument.InstrumentSession;
import org.wafercal.ui.instrument.Measured;
import org.wafercal.workflow.Kits;
import org.wafercal.workflow.SolveJob;

/** The state of one calibration in the making. Any change drops the result at once, so that none is ever stale. */
public final class WizardModel {
    private static final String TYPED_KIT = "typed in the wizard";

    final KitDraft draft = new KitDraft();
    final SettingsDraft settings = new SettingsDraft();
    final ObjectProperty<Method> method = new SimpleObjectProperty<>(Method.MULTILINE_TRL);
    final ObjectProperty<Step> step = new SimpleObjectProperty<>(Step.KIT);
    final ObjectProperty<@Nullable CalibrationFile> result = new SimpleObjectProperty<>();
    final StringProperty solveProblem = new SimpleStringProperty("");
    final Intake intake;
    final Assignments assignments;
    final InstrumentSession session;

    /** Counts the changes to the inputs, for views to follow. */
    final IntegerProperty revision = new SimpleIntegerProperty();

    private final Services services;
    private final Background.Latest solving;
    private final Background.Latest listing;
    private final VerifyModel verify;
    private final Keeping keeping;
    private final Arrivals arrivals = new Arrivals(this::offerFolder);

    /** Every recipe is derived from the one that was loaded, so that keys without a control survive. */
    private Recipe loaded =
            new Recipe(Settings.of(method.get()), "", Map.of(), Optional.empty(), Optional.empty(), Recipe.Band.WHOLE);

    /** Keeps the files that the last solve parsed. */
    private SolveJob job;

    private boolean kitChosen;
    private boolean loading;

    public WizardModel(Services services) {
        this.services = services;
        solving = services.background().latest();
        listing = services.background().latest();
        verify = new VerifyModel(services);
        keeping = new Keeping(services);
        intake = new Intake(services, this::changed);
        assignments = intake.assignments;
        session = new InstrumentSession(services, this::kit);
        String first = Kits.bundledNames().get(0);
        loaded = loaded.withPaths(first, path -> path);
        draft.load(Kits.bundled(first));
        job = SolveJob.of(loaded, draft.loaded(), Path.of(""));
        draft.onChange(() -> {
            kitChosen = true;
            changed();
        });
        settings.onChange(this::changed);
        method.subscribe((before, now) -> atOnce(() -> settings.followDefaults(before, now)));
        step.subscribe((before, now) -> {
            if (result.get() == null) {
                changed();
            } else {
                followStep();
                offerResult();
            }
        });
    }

    public VerifyModel verify() {
        return verify;
    }

    /** Whether something has been solved since the last save. */
    public boolean isUnsaved() {
        return keeping.isUnsaved();
    }

    /** The source is the kit's path or its bundled name. */
    public void useKit(String source, Kit kit) {
        kitChosen = true;
        loaded = loaded.withPaths(source, path -> path);
        atOnce(() -> draft.load(kit));
    }

    /** Fills every step from a recipe whose paths start in this folder. */
    public void useRecipe(SolveJob source, Path folder) {
        String kit = source.recipe().kit();
        Recipe recipe = source.recipe()
                .withPaths(
                        Kits.bundledNames().contains(kit)
                                ? kit
                                : InputFiles.resolve(folder, kit).toString(),
                        path -> InputFiles.resolve(folder, path).toString());
        atOnce(() -> {
            load(recipe, source.kit());
            assignments.load(recipe);
        });
        recipe.paths().stream()
                .findFirst()
                .ifPresent(path -> offerFolder(Path.of(path).resolveSibling("")));
    }

    /** Offers a folder's files, and proposes which is which. Choices made in another folder give way. */
    public void useFolder(Path folder) {
        listing.run(
                "Listing " + folder,
                () -> RawFolder.read(folder),
                found -> atOnce(() -> useFiles(found)),
                services.dialogs()::error);
    }

    void useKit(Item<Kit> item) {
        useKit(
                item.origin().map(Path::toString).orElse(Item.BUNDLED_KITS.contains(item) ? item.name() : TYPED_KIT),
                item.value());
    }

    /** Takes all but the readings from a recipe. */
    void load(Recipe recipe, Kit kit) {
        loaded = recipe;
        useKit(recipe.kit(), kit);
        method.set(recipe.settings().method());
        settings.load(recipe);
    }

    /** Offers the other files beside those already chosen. If the folder has gone, the solve names what it misses. */
    void offerFolder(Path folder) {
        listing.run(
                "Listing " + folder, () -> RawFolder.read(folder), found -> atOnce(() -> offer(found)), missing -> {});
    }

    /** Makes several changes with one solve after them. */
    void atOnce(Runnable changes) {
        quietly(changes);
        changed();
    }

    /** Empty while the draft has a mistake. */
    Optional<Kit> kit() {
        try {
            return Optional.of(draft.toKit());
        } catch (InputException e) {
            return Optional.empty();
        }
    }

    /** The user's own choice of a standard's file, which also puts the standard to use. */
    void assign(String id, Optional<Reading> reading) {
        assignments.slot(id).choose(reading);
        tick(id, reading.isPresent());
    }

    /** Takes what the analyser has just measured; with a thru come the switch terms. */
    void take(String id, Measured measured) {
        atOnce(() -> {
            assign(id, Optional.of(measured.reading()));
            measured.switchTerms().ifPresent(terms -> assignments.switchTerms.choose(Optional.of(terms)));
        });
    }

    void choose(Slot slot, Optional<Reading> reading) {
        slot.choose(reading);
        changed();
    }

    void swapSwitchTerms() {
        Slot slot = assignments.switchTerms;
        slot.reading()
                .ifPresent(given -> services.background()
                        .run(
                                "Swapping the switch terms",
                                () -> SwappedSwitchTerms.of(given, services.project()),
                                swapped -> {
                                    if (slot.reading().equals(Optional.of(given))) {
                                        choose(slot, Optional.of(swapped));
                                    }
                                },
                                services.dialogs()::error));
    }

    void tick(String id, boolean used) {
        kit().ifPresent(kit -> assignments.tick(id, used, kit, method.get()));
        changed();
    }

    Map<String, Reading> used() {
        return kit().map(kit -> assignments.used(kit, method.get())).orElse(Map.of());
    }

    /** The standards that the method can take, and any others that a recipe brought along. */
    Map<String, Standard> listed() {
        Map<String, Standard> listed =
                new LinkedHashMap<>(kit().orElse(draft.loaded()).standards());
        Set<String> used = used().keySet();
        listed.entrySet().removeIf(each -> !method.get().uses(each.getValue().type()) && !used.contains(each.getKey()));
        return listed;
    }

    /** Why the user cannot go on from a step; empty if they can. */
    String obstacle(Step at) {
        try {
            Kit kit = draft.toKit();
            return Needs.lackOf(method.get(), kit)
                    .or(() -> at == Step.KIT ? Optional.empty() : fileObstacle(kit))
                    .orElse(
                            at.compareTo(Step.SOLVE) < 0 || solveProblem.get().isEmpty()
                                    ? ""
                                    : "The calibration is not solved; the message above says why.");
        } catch (InputException e) {
            return String.valueOf(e.getMessage());
        }
    }

    /** With every assigned reading, used or not, and the settings as they were loaded. */
    Recipe storedRecipe() {
        return loaded.withMeasurements(assignments.all())
                .withSwitchTerms(assignments.switchTerms.reading())
                .withIsolation(assignments.isolation.reading());
    }

    Deembedding deembedding() {
        return loaded.deembedding();
    }

    void deembed(Deembedding twoPorts) {
        loaded = loaded.withDeembedding(twoPorts);
        changed();
    }

    List<Path> inputs() {
        return job.inputs();
    }

    /** Whether the result leaves out the switch terms that were given, because the data is already corrected. */
    boolean droppedSwitchTerms(CalibrationFile solved) {
        return solved.recipe().switchTerms().isEmpty() && usedSwitchTerms().isPresent();
    }

    void saveCalibration() {
        Optional.ofNullable(result.get()).ifPresent(solved -> keeping.save(solved, job));
    }

    void addToProject() {
        Optional.ofNullable(result.get()).ifPresent(keeping::addToProject);
    }

    void dispose() {
        solving.drop();
        listing.drop();
        intake.dispose();
        arrivals.watch(Optional.empty());
        session.close();
        verify.dispose();
    }

    private Optional<String> fileObstacle(Kit kit) {
        Set<String> used = used().keySet();
        return Needs.missing(method.get(), used.stream().map(kit::standard).toList())
                .map(role -> "Choose a file for " + role + ", and tick it.")
                .or(() -> Stream.concat(
                                used.stream().filter(id -> assignments.slot(id).needsConfirming()),
                                Stream.of("the switch terms")
                                        .filter(name -> usedSwitchTerms().isPresent()
                                                && assignments.switchTerms.needsConfirming()))
                        .findFirst()
                        .map(name -> "The file for " + name + " is only a guess. Confirm it, or choose another."));
    }

    private void useFiles(RawFolder found) {
        boolean holdsChosenFile =
                storedRecipe().rawPaths().stream().map(Path::of).anyMatch(found.files()::contains);
        if (!holdsChosenFile
                && intake.folder
                        .get()
                        .filter(old -> old.path().equals(found.path()))
                        .isEmpty()) {
            if (intake.folder.get().isPresent() || !loaded.measurements().isEmpty()) {
                verify.clearFiles();
                assignments.clearFiles();
            }
        }
        if (!kitChosen) {
            found.kit()
                    .filter(item -> !item.value().equals(draft.loaded()))
                    // In the kit step the change is in plain sight.
                    .filter(item -> step.get() == Step.KIT
                            || services.dialogs()
                                    .confirm("The kit \"%s\" lies beside these files. Use it in place of \"%s\"?"
                                            .formatted(
                                                    item.value().name(),
                                                    draft.loaded().name())))
                    .ifPresent(this::adoptKit);
        }
        offer(found);
    }

    private void adoptKit(Item<Kit> item) {
        useKit(item);
        kitChosen = false;
        services.background()
                .say("Using the kit beside the files: " + item.value().name());
        Needs.methodFor(item.value(), method.get()).ifPresent(method::set);
    }

    private void offer(RawFolder found) {
        intake.use(found);
        verify.offer(found.files());
    }

    private void changed() {
        if (loading) {
            return;
        }
        solving.drop();
        result.set(null);
        solveProblem.set("");
        offerResult();
        followStep();
        offerUncertainties();
        if (step.get().compareTo(Step.SOLVE) >= 0) {
            solve();
        }
        revision.set(revision.get() + 1);
    }

    /** The form reports a new list of standards as a change, and that change is already under way. */
    private void offerUncertainties() {
        quietly(() -> kit().ifPresent(kit -> settings.uncertainty.fit(
                withUsedReadings().withSettings(loaded.settings().withMethod(method.get())), kit)));
    }

    private void quietly(Runnable changes) {
        boolean nested = loading;
        loading = true;
        try {
            changes.run();
        } finally {
            loading = nested;
        }
    }

    private void followStep() {
        arrivals.watch(intake.folder.get().filter(folder -> step.get() == Step.ACQUIRE));
        // Not at each key typed into the kit, nor in the later steps, where no file may change its standard unseen.
        if (step.get() == Step.ACQUIRE || (step.get() == Step.KIT && !draft.isEdited())) {
            kit().ifPresent(intake::propose);
        }
        if (step.get() == Step.ACQUIRE) {
            kit().ifPresent(kit -> intake.inspect(kit, method.get()));
        }
    }

    /** A device is corrected only while it is in sight, so that it does not slow a live solve. */
    private void offerResult() {
        verify.setCalibration(step.get() == Step.VERIFY ? result.get() : null, job::inputs);
    }

    private void solve() {
        try {
            String obstacle = obstacle(Step.ACQUIRE);
            if (!obstacle.isEmpty()) {
                throw new InputException(obstacle);
            }
            Kit kit = draft.toKit();
            Recipe recipe = settings.applyTo(withUsedReadings(), method.get())
                    .withPaths(kit.equals(draft.loaded()) ? loaded.kit() : TYPED_KIT, path -> path);
            SolveJob earlier = job;
            solving.run(
                    "Solving",
                    () -> {
                        SolveJob next = earlier.with(intake.inspector.withSwitchTermsOnce(recipe), kit);
                        return Map.entry(next, next.solve());
                    },
                    solved -> {
                        job = solved.getKey();
                        keeping.solved(recipe, kit, solved.getValue().calibration());
                        result.set(solved.getValue());
                        offerResult();
                    },
                    solveProblem::set);
        } catch (InputException e) {
            solveProblem.set(String.valueOf(e.getMessage()));
        }
    }

    private Recipe withUsedReadings() {
        return loaded.withMeasurements(used())
                .withSwitchTerms(usedSwitchTerms())
                .withIsolation(assignments.used(assignments.isolation, Method.Option.ISOLATION, method.get()));
    }

    private Optional<Reading> usedSwitchTerms() {
        return assignments.used(assignments.switchTerms, Method.Option.SWITCH_TERMS, method.get());
    }
}
