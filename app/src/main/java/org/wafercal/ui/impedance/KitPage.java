package org.wafercal.ui.impedance;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Settings;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.KitFormat;
import org.wafercal.io.OutputFiles;
import org.wafercal.io.Recipe;
import org.wafercal.kit.Kit;
import org.wafercal.ui.analysis.AnalysisModel;
import org.wafercal.ui.analysis.AnalysisPage;
import org.wafercal.ui.analysis.Computation;
import org.wafercal.ui.analysis.ResultText;
import org.wafercal.ui.analysis.Suggestions;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.wizard.WizardView;

/** A page that measures a value for a kit, with what the user can then do with that kit. */
public abstract class KitPage<M extends AnalysisModel> extends AnalysisPage<M> {
    public static final Field<Item<Kit>> KIT = Field.item("kit", "Kit", ItemType.KIT);
    private static final String SUFFIX = " (characterised)";

    private final Services services = model.services;

    protected KitPage(M model, String title) {
        super(model, title);
    }

    /** Suggests the reference calibration, and the kit that it was solved with. */
    public static PageState suggest(PageState state, Field<Item<CalibrationFile>> reference, Project project) {
        PageState chosen = reference.suggest(state, () -> Suggestions.reference(project));
        return KIT.suggest(chosen, () -> reference.find(chosen).map(item -> Suggestions.kitOf(item.value(), project)));
    }

    /**
     * Adds the buttons for the kit that follows from a result. The wizard opens with this method.
     *
     * @param doubt why a result without a fault is not fit to keep, which the user then has to overrule
     */
    protected final <T> void addKitActions(
            Computation<T> computed,
            Function<T, Kit> kit,
            Function<T, List<Finding>> findings,
            Function<T, Optional<String>> doubt,
            Method method) {
        Function<Consumer<Kit>, Consumer<T>> ifWanted = action -> result -> {
            Optional<String> why = ResultText.firstFault(findings.apply(result))
                    .map(fault ->
                            "The verdict is FAIL, and calibrations that use this result will fail too.\n\n" + fault)
                    .or(() -> doubt.apply(result));
            Kit changed = kit.apply(result);
            if ((why.isEmpty() || services.dialogs().confirm(why.get() + "\n\nSave it all the same?"))
                    && mayReplaceTable(changed)) {
                action.accept(changed);
            }
        };
        Consumer<Kit> calibrate = found -> services.project().open(wizard(keep(found), method));
        addAction("save", "Save to kit", computed, ifWanted.apply(this::keep));
        addAction("calibrate", "Calibrate with this kit", computed, ifWanted.apply(calibrate));
        addAction("write", "Save kit as file…", computed, ifWanted.apply(this::write));
    }

    /** A Zc table from other calibrations may be that of another substrate. */
    private boolean mayReplaceTable(Kit changed) {
        Item<Kit> chosen = form.get(KIT);
        Function<Kit, Optional<List<String>>> source =
                kit -> kit.impedance().map(table -> table.origin().sha256());
        return source.apply(chosen.value()).isEmpty()
                || source.apply(chosen.value()).equals(source.apply(changed))
                || services.dialogs()
                        .confirm(
                                "The kit \"%s\" has a Zc table that did not come from these two calibrations. Replace it?"
                                        .formatted(chosen.name()));
    }

    /** A wizard that has its kit and method, and no reading yet. */
    private static PageState wizard(Item<Kit> kit, Method method) {
        Recipe recipe = new Recipe(
                Settings.of(method), "kit.json", Map.of(), Optional.empty(), Optional.empty(), Recipe.Band.WHOLE);
        return WizardView.with(kit, recipe);
    }

    /** The original stays as it is. Its characterised copy becomes the page's kit, and collects what is saved next. */
    private Item<Kit> keep(Kit kit) {
        Item<Kit> chosen = form.get(KIT);
        Project project = services.project();

        Item<Kit> saved;
        if (chosen.name().contains(SUFFIX)
                && chosen.origin().isEmpty()
                && project.kits().contains(chosen)) {
            saved = Item.of(chosen.name(), kit);
            project.replace("Save to " + chosen.name(), chosen, saved);
        } else {
            saved = project.add(Item.of(chosen.stem().replace(SUFFIX, "") + SUFFIX, kit));
        }
        form.set(KIT, saved);
        services.background().say("Saved to the project's kit \"" + saved.name() + "\"");
        return saved;
    }

    private void write(Kit kit) {
        services.dialogs()
                .saveFile("Save the kit", Dialogs.Kind.KIT, "kit-characterised.json")
                .ifPresent(target -> write(kit, target));
    }

    /** A kit file that the project has read is replaced only after a question, and no other input ever. */
    private void write(Kit kit, Path target) {
        Path whole = target.toAbsolutePath().normalize();
        Predicate<Path> isTarget = path -> path.toAbsolutePath().normalize().equals(whole);
        boolean isKit = services.project().kits().stream()
                .flatMap(item -> item.origin().stream())
                .anyMatch(isTarget);
        String question = target + " is a kit file that this project has read. Replace it with the characterised kit?";
        if (!isKit || services.dialogs().confirm(question)) {
            List<Path> inputs = new ArrayList<>(model.inputs());
            inputs.addAll(services.project().now().origins());
            inputs.removeIf(path -> isKit && isTarget.test(path));
            Runnable write = () -> OutputFiles.write(target, KitFormat.toBytes(kit), inputs);
            services.background().save(target, write, () -> keep(kit), services.dialogs()::error);
        }
    }
}
