package org.wafercal.ui.wizard;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.util.Subscription;
import org.jspecify.annotations.Nullable;
import org.wafercal.calibration.Method;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.Reading;
import org.wafercal.io.Recipe;
import org.wafercal.io.json.RecipeKeys;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.report.budget.CalibrationUncertainty;
import org.wafercal.ui.calibration.VerifyModel;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.form.Attempt;
import org.wafercal.ui.instrument.InstrumentSession;
import org.wafercal.ui.instrument.SavedMeasurement;
import org.wafercal.workflow.Kits;
import org.wafercal.workflow.SolveJob;
import org.wafercal.workflow.evidence.ExerciseFindings;
import org.wafercal.workflow.sets.StandardSet;

/** The inputs of one calibration in the making. Any change drops the result at once, so that none is ever stale. */
public final class WizardModel {
    private static final String TYPED_KIT = "typed in the wizard";

    final Services services;
    final KitTable draft = new KitTable();
    final SettingsDraft settings;
    final ObjectProperty<Method> method = new SimpleObjectProperty<>(Method.MULTILINE_TRL);
    final ObjectProperty<Step> step = new SimpleObjectProperty<>(Step.KIT);
    final Assignments assignments = new Assignments();
    final FolderIntake intake;
    final LiveSolve solve;
    final InstrumentSession session;

    /** The reading that the Acquire step is asked to bring forward. That step takes it. */
    final ObjectProperty<@Nullable AssignedReading> wanted = new SimpleObjectProperty<>();

    /** Whether the Solve step is asked to unfold the sources of uncertainty. That step takes it. */
    final BooleanProperty sourcesWanted = new SimpleBooleanProperty();

    /** Counts the changes to the inputs, for views to follow. */
    final IntegerProperty revision = new SimpleIntegerProperty();

    /** Every recipe is derived from the one that was loaded, so that keys without a control survive. */
    Recipe loaded =
            RecipeKeys.defaults(method.get()).withPaths(Kits.bundledNames().get(0), path -> path);

    /** Set where a project held checks, since its report needs their calibration whichever step is in front. */
    boolean solvesAtEveryStep;

    private final VerifyModel verify;
    private final Subscription handingIn;
    private boolean loading;

    public WizardModel(Services services) {
        this.services = services;
        verify = new VerifyModel(services);
        verify.onStateSources(this::showSources);
        session = new InstrumentSession(services, this::kit);
        intake = new FolderIntake(this);
        draft.load(Kits.bundled(loaded.kit()));
        solve = new LiveSolve(services, intake.inspector, SolveJob.of(loaded, draft.loaded, Path.of("")));
        solve.result.subscribe((before, now) -> offerResult());
        handingIn = services.project().withheld().revision().subscribe((before, now) -> {
            CalibrationFile solved = solve.result.get();
            if (solved == null || ExerciseFindings.exercise(solved).isPresent()) {
                changed();
            }
        });
        draft.form.onChange(() -> {
            intake.kitChosen = true;
            changed();
        });
        settings = new SettingsDraft(RecipeKeys.ALL, loaded);
        settings.onChange(this::changed);
        method.subscribe((before, now) -> atOnce(() -> settings.followDefaults(before, now)));
        step.subscribe((before, now) -> {
            if (solve.result.get() == null) {
                changed();
            } else {
                intake.followStep();
                offerResult();
            }
        });
    }

    public VerifyModel verify() {
        return verify;
    }

    /** The source is the kit's path or its bundled name. */
    public void useKit(String source, Kit kit) {
        intake.kitChosen = true;
        loaded = loaded.withPaths(source, path -> path);
        atOnce(() -> draft.load(kit));
    }

    /** Fills every step from a recipe whose paths start in this folder. One that is silent on the station gets the default. */
    public void useRecipe(SolveJob source, Path folder) {
        atOnce(() -> {
            useRecipeAsItIs(source, folder);
            if (!CalibrationUncertainty.describesStation(
                    source.recipe().settings().uncertainty())) {
                settings.fromData.resume();
            }
        });
    }

    /** Without any default, as for the recipe of a stored calibration. */
    public void useRecipeAsItIs(SolveJob source, Path folder) {
        String kit = source.recipe().kit();
        UnaryOperator<String> resolve = path -> InputFiles.resolve(folder, path).toString();
        Recipe recipe =
                source.recipe().withPaths(Kits.bundledNames().contains(kit) ? kit : resolve.apply(kit), resolve);
        atOnce(() -> {
            load(recipe, source.kit());
            assignments.load(recipe);
        });
        if (!recipe.paths().isEmpty()) {
            intake.offerFolder(Path.of(recipe.paths().get(0)).resolveSibling(""));
        }
    }

    /** Offers a folder's files, and proposes which is which. Choices made in another folder give way. */
    public void useFolder(Path folder) {
        intake.useFolder(folder);
    }

    void useKit(Item<Kit> item) {
        String name = Item.BUNDLED_KITS.contains(item) ? item.name() : TYPED_KIT;
        useKit(item.origin().map(Path::toString).orElse(name), item.value());
    }

    /** Takes all but the readings from a recipe. */
    void load(Recipe recipe, Kit kit) {
        loaded = recipe;
        useKit(recipe.kit(), kit);
        method.set(recipe.settings().method());
        settings.load(recipe);
    }

    /** Makes several changes with one solve after them. */
    void atOnce(Runnable changes) {
        quietly(changes);
        changed();
    }

    /** Empty while the draft has a mistake. */
    Optional<Kit> kit() {
        return draft.kit().value();
    }

    /** The user's own choice of a standard's file, which also puts the standard to use. */
    void assign(String id, Optional<Reading> reading) {
        assignments.slot(id).choose(reading);
        tick(id, reading.isPresent());
    }

    /** Takes what the analyser has just measured; with a thru come the switch terms. */
    void take(String id, SavedMeasurement measured) {
        measured.switchTerms().map(Optional::of).ifPresent(assignments.switchTerms::choose);
        assign(id, Optional.of(measured.reading()));
    }

    void choose(AssignedReading slot, Optional<Reading> reading) {
        slot.choose(reading);
        changed();
    }

    /** Goes to a reading's row in the Acquire step. */
    void acquire(AssignedReading slot) {
        step.set(Step.ACQUIRE);
        wanted.set(slot);
    }

    void showSources() {
        step.set(Step.SOLVE);
        sourcesWanted.set(true);
    }

    /** A standard that is unticked is not used at all, and so is no crosstalk pair either. */
    void tick(String id, boolean used) {
        atOnce(() -> {
            kit().ifPresent(kit -> assignments.tick(id, used, kit, method.get()));
            if (!used && pairs().contains(id)) {
                settings.form.remove(SettingsDraft.CROSSTALK, id);
            }
        });
    }

    Map<String, Reading> used() {
        return kit().map(kit -> used(kit, method.get())).orElse(Map.of());
    }

    Map<String, Reading> used(Kit kit, Method by) {
        return assignments.used(kit, by, settings.pairs(by));
    }

    /** The ids of the crosstalk pairs. */
    List<String> pairs() {
        return settings.pairs(method.get());
    }

    /** The standards that the method can take, the crosstalk pairs, and any others that a recipe brought along. */
    Map<String, Standard> listed() {
        Map<String, Standard> listed =
                new LinkedHashMap<>(kit().orElse(draft.loaded).standards());
        Set<String> used = new HashSet<>(used().keySet());
        used.addAll(pairs());
        listed.entrySet().removeIf(each -> !method.get().uses(each.getValue().type()) && !used.contains(each.getKey()));
        return listed;
    }

    /** Why the user cannot go on from a step; empty if they can. */
    String obstacle(Step at) {
        Kit kit = kit().orElse(null);
        if (kit == null) {
            return draft.kit().problem();
        }
        boolean unsolved = at.needsResult() && !solve.problem.get().isEmpty();
        return MethodRoles.lackOf(method.get(), kit)
                .or(() -> at == Step.KIT ? Optional.empty() : fileObstacle(kit))
                .orElse(unsolved ? "The calibration is not solved; the message above says why." : "");
    }

    /** With every assigned reading, used or not, and the settings as they were loaded. */
    Recipe storedRecipe() {
        return loaded.withMeasurements(assignments.all())
                .withSwitchTerms(assignments.switchTerms.reading)
                .withIsolation(assignments.isolation.reading);
    }

    void dispose() {
        solve.solving.drop();
        handingIn.unsubscribe();
        intake.dispose();
        session.close();
        verify.dispose();
    }

    private Optional<String> fileObstacle(Kit kit) {
        Set<String> used = used().keySet();
        boolean termsGuessed = usedSwitchTerms().isPresent() && assignments.switchTerms.needsConfirming();
        Stream<String> guessed = used.stream().filter(id -> assignments.slot(id).needsConfirming());
        Optional<String> toConfirm = guessed.findFirst()
                .or(() -> termsGuessed ? Optional.of("the switch terms") : Optional.empty())
                .map(name -> "The file for " + name + " is only a guess. Confirm it, or choose another.");
        String request = StandardSet.fitsAnySet(method.get())
                ? "The ticked standards do not determine the error terms. Add %s."
                : "Choose a file for %s, and tick it.";
        return MethodRoles.missing(settings.forChoosingStandards(method.get()), new StandardSet(kit, used))
                .map(request::formatted)
                .or(() -> toConfirm);
    }

    void changed() {
        if (loading) {
            return;
        }
        solve.drop();
        offerResult();
        intake.followStep();
        // The form reports a new list of standards as a change, and that change is already under way.
        quietly(() -> kit().ifPresent(this::fitUncertainty));
        if (step.get().needsResult() || solvesAtEveryStep) {
            solve();
        }
        revision.set(revision.get() + 1);
    }

    private void fitUncertainty(Kit kit) {
        Recipe recipe = withUsedReadings().withSettings(loaded.settings().withMethod(method.get()));
        settings.uncertainty.fit(recipe, kit);
        StandardSet measured = new StandardSet(kit, recipe.measurements().keySet());
        settings.fromData.follow(measured.allowsEstimate(settings.forChoosingStandards(method.get())));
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

    /** A device is corrected only while it is in sight, so that it does not slow a live solve. */
    private void offerResult() {
        kit().ifPresent(kit -> verify.setSpares(assignments.spare(kit, used().keySet())));
        verify.setSwitchTerms(assignments.switchTermFiles());
        verify.setCalibration(step.get() == Step.VERIFY ? solve.result.get() : null, solve::inputs);
    }

    private void solve() {
        String obstacle = obstacle(Step.ACQUIRE);
        Attempt<Recipe> recipe = obstacle.isEmpty() ? Attempt.of(this::recipe) : Attempt.failed(obstacle);
        solve.problem.set(recipe.problem());
        recipe.value().ifPresent(ready -> {
            Kit kit = kit().orElseThrow();
            solve.start(ready.withPaths(kit.equals(draft.loaded) ? loaded.kit() : TYPED_KIT, path -> path), kit);
        });
    }

    private Recipe recipe() {
        CrosstalkPicker.requireUsable(pairs(), used().keySet());
        return settings.applyTo(withUsedReadings(), method.get());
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
