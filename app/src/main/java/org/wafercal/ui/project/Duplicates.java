package org.wafercal.ui.project;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.VBox;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Recipe;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.form.Form;
import org.wafercal.workflow.RecipeExport;
import org.wafercal.workflow.SolveJob;

/** Solves a calibration again from its own copies of the raw files, with one thing changed. */
public final class Duplicates {
    private Duplicates() {}

    /** Asks what to change, solves in the background, lists the result in the project and hands it on. */
    public static void ask(Item<CalibrationFile> original, Services services, Consumer<Item<CalibrationFile>> listed) {
        List<RecipeChange> changes = RecipeChange.of(original.value().recipe());
        Field<RecipeChange> chosen =
                Field.choice("change", "Change", changes, RecipeChange::title, RecipeChange::title);
        Form form = new Form("duplicate-");
        VBox valueRow = new VBox();
        // The dialog keeps its size, so there is room for the field and its error from the start.
        valueRow.setMinHeight(64);
        form.watch(chosen::in).subscribe(change -> {
            change.value().ifPresent(form::clear);
            valueRow.getChildren().setAll(change.value().map(form::row).stream().toList());
        });
        String advice = "A copy of \"%s\" is solved with one change. For any other change, reopen it in the wizard.";
        VBox content = new VBox(10, Controls.paragraph(advice.formatted(original.name())), form.row(chosen), valueRow);
        content.setPrefWidth(520);
        ObservableValue<Boolean> complete =
                form.problem(now -> chosen.in(now).amount(now)).map(String::isEmpty);
        if (services.dialogs().show("Duplicate with a change", content, "Solve the copy", complete)) {
            RecipeChange change = form.get(chosen);
            double amount = change.amount(form.state());
            String name = original.stem() + ": " + change.describe(amount);
            services.run(
                    "Solving " + name,
                    () -> solve(original.value(), recipe -> change.change().apply(recipe, amount), services.project()),
                    copy -> listed.accept(services.project().add(Item.of(name, copy))));
        }
    }

    /** Writes a calibration's recipe, kit and raw files as real files. Not for the JavaFX thread. */
    public static Path unpack(CalibrationFile calibration, Project project) {
        Path recipe = project.newFolder().resolve("calibration.recipe.json");
        RecipeExport.write(calibration, recipe, List.of());
        return recipe;
    }

    private static CalibrationFile solve(CalibrationFile original, UnaryOperator<Recipe> change, Project project) {
        Path recipe = unpack(original, project);
        SolveJob job = SolveJob.read(recipe);
        return project.withheld()
                .from(SolveJob.of(change.apply(job.recipe()), job.kit(), recipe.resolveSibling(""))
                        .solve());
    }
}
