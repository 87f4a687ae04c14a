package org.wafercal.ui;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.wafercal.support.SampleStudy;
import org.wafercal.ui.common.Page;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.wizard.WizardModel;
import org.wafercal.ui.wizard.WizardView;
import org.wafercal.workflow.SolveJob;

/** The ways into the wizard. Those that return a supplier read files, and so are not for the JavaFX thread. */
final class Wizards {
    private Wizards() {}

    static Page fresh(Services services) {
        return new WizardView(new WizardModel(services), services);
    }

    static Page ofFolder(Path folder, Services services) {
        // With its parent, since such folders are often all called "raw".
        int names = folder.getNameCount();
        Path title = names > 2 ? folder.subpath(names - 2, names) : folder;
        return wizard(title.toString(), services, model -> model.useFolder(folder));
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

    private static Page wizard(String title, Services services, Consumer<WizardModel> fill) {
        WizardModel model = new WizardModel(services);
        fill.accept(model);
        return new WizardView(title, model, services);
    }
}
