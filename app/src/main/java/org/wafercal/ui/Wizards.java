package org.wafercal.ui;

import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.scene.Node;
import org.wafercal.io.CalibrationFile;
import org.wafercal.kit.Kit;
import org.wafercal.support.SampleStudy;
import org.wafercal.ui.calibration.CalibrationPage;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.ItemType;
import org.wafercal.ui.common.Page;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.wizard.WizardModel;
import org.wafercal.ui.wizard.WizardView;
import org.wafercal.workflow.SolveJob;

/** The ways into the wizard. Those that return a supplier read files, and so are not for the JavaFX thread. */
final class Wizards {
    private Wizards() {}

    private record Interim(String title, Node node, PageState state, BooleanSupplier unsaved) implements Page {
        @Override
        public boolean isUnsaved() {
            return unsaved.getAsBoolean();
        }
    }

    static Page fresh(Services services) {
        return wizard("New calibration", services, model -> {});
    }

    static Page ofFolder(Path folder, Services services) {
        return wizard(String.valueOf(folder.getFileName()), services, model -> model.useFolder(folder));
    }

    static Page ofKit(Item<Kit> kit, Services services) {
        return wizard(
                "New calibration",
                services,
                model -> model.useKit(kit.origin().map(Path::toString).orElse(kit.name()), kit.value()));
    }

    static Supplier<Page> ofRecipe(Path recipe, String title, Services services) {
        SolveJob job = SolveJob.read(recipe);
        return () -> wizard(title, services, model -> model.useRecipe(job, recipe.resolveSibling("")));
    }

    static Supplier<Page> sample(Services services) {
        Path folder = services.project().newFolder();
        SampleStudy.simulation().writeTo(folder);
        SolveJob job = SolveJob.read(folder.resolve("multiline-trl.recipe.json"));
        return () -> wizard("Sample study (simulated)", services, model -> {
            model.useRecipe(job, folder);
            model.useFolder(folder.resolve("raw"));
            model.verify().setDevice(folder.resolve("raw/series-capacitor.s2p"));
            model.verify().setReference(folder.resolve("truth/series-capacitor.s2p"));
        });
    }

    static PageState calibration(Item<CalibrationFile> item) {
        return PageState.of("calibration").with("calibration", item);
    }

    static Supplier<Page> loadCalibration(PageState state, Services services) {
        Item<CalibrationFile> item =
                state.item("calibration", ItemType.CALIBRATION).orElseThrow();
        Path path = item.origin().orElseGet(() -> services.project().path(item.file()));
        return () -> new Interim(item.name(), new CalibrationPage(item.value(), path, services), state, () -> false);
    }

    private static Page wizard(String title, Services services, Consumer<WizardModel> fill) {
        WizardModel model = new WizardModel(services);
        fill.accept(model);
        return new Interim(title, new WizardView(model, services), PageState.of("wizard"), model::isUnsaved);
    }
}
