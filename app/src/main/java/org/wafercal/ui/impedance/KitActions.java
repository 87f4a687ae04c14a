package org.wafercal.ui.impedance;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import javafx.scene.Node;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Settings;
import org.wafercal.io.KitFormat;
import org.wafercal.io.OutputFiles;
import org.wafercal.io.Recipe;
import org.wafercal.io.RecipeFormat;
import org.wafercal.kit.Kit;
import org.wafercal.ui.analysis.Form;
import org.wafercal.ui.analysis.Outcome;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.EmbeddedFile;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.wizard.WizardView;

/** What the user can do with a kit that has gained a measured value. */
final class KitActions {
    static final String KIT = "kit";
    private static final String SUFFIX = " (characterised)";

    private final Form form;
    private final Services services;

    KitActions(Form form) {
        this.form = form;
        this.services = form.services();
    }

    /**
     * The buttons, for the kit that follows from a result. The wizard opens with this method.
     *
     * @param doubt why a result is not fit to keep, which the user then has to overrule
     */
    <T> List<Node> buttons(
            Outcome<T> outcome, Function<T, Kit> kit, Function<T, Optional<String>> doubt, Method method) {
        Function<Consumer<Kit>, Consumer<T>> ifWanted = action -> result -> {
            if (doubt.apply(result)
                    .map(why -> services.dialogs().confirm(why + "\n\nSave it all the same?"))
                    .orElse(true)) {
                action.accept(kit.apply(result));
            }
        };
        return List.of(
                outcome.button("save", "Save to kit", ifWanted.apply(this::keep), Styles.ACCENT),
                outcome.button(
                        "calibrate",
                        "Calibrate with this kit",
                        ifWanted.apply(found -> services.project().open(wizard(keep(found), method)))),
                outcome.button("write", "Save kit as file…", ifWanted.apply(this::write)));
    }

    /** A wizard that has its kit and method, and no reading yet. */
    private static PageState wizard(Item<Kit> kit, Method method) {
        Recipe recipe = new Recipe(
                Settings.of(method), "kit.json", Map.of(), Optional.empty(), Optional.empty(), Recipe.Band.WHOLE);
        return PageState.of(WizardView.KIND)
                .with(KIT, kit)
                .with("recipe", EmbeddedFile.of("recipe.json", recipe, RecipeFormat::toBytes));
    }

    /** The original stays as it is. Its characterised copy becomes the page's kit, and collects what is saved next. */
    private Item<Kit> keep(Kit kit) {
        Item<Kit> chosen = form.state().item(KIT, ItemType.KIT).orElseThrow();
        Project project = services.project();
        boolean isCopy = chosen.name().contains(SUFFIX)
                && chosen.origin().isEmpty()
                && project.kits().contains(chosen);
        Item<Kit> saved = isCopy
                ? replace(chosen, Item.of(chosen.name(), kit))
                : project.add(Item.of(chosen.stem().replace(SUFFIX, "") + SUFFIX, kit));
        form.change(state -> state.with(KIT, saved));
        services.background().say("Saved to the project's kit \"" + saved.name() + "\"");
        return saved;
    }

    private Item<Kit> replace(Item<Kit> old, Item<Kit> changed) {
        Project.Contents now = services.project().contents().getValue();
        if (!old.equals(changed)) {
            services.project()
                    .history()
                    .change(
                            "Save to " + old.name(),
                            now.withItems(
                                    now.items().stream().<Item<?>>map(item -> item.equals(old) ? changed : item)));
        }
        return changed;
    }

    /** A kit file that the project has read is replaced only after a question, and no other input ever. */
    private void write(Kit kit) {
        services.dialogs()
                .saveFile("Save the kit", Dialogs.Kind.KIT, "kit-characterised.json")
                .ifPresent(target -> {
                    Predicate<Path> isTarget = path -> path.toAbsolutePath()
                            .normalize()
                            .equals(target.toAbsolutePath().normalize());
                    boolean isKit = services.project().kits().stream()
                            .flatMap(item -> item.origin().stream())
                            .anyMatch(isTarget);
                    if (isKit
                            && !services.dialogs()
                                    .confirm(
                                            target
                                                    + " is a kit file that this project has read. Replace it with the characterised kit?")) {
                        return;
                    }
                    List<Path> inputs = form.inputs().stream()
                            .filter(path -> !(isKit && isTarget.test(path)))
                            .toList();
                    services.background()
                            .save(
                                    target,
                                    () -> OutputFiles.write(target, KitFormat.toBytes(kit), inputs),
                                    () -> keep(kit),
                                    services.dialogs()::error);
                });
    }
}
