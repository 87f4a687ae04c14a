package org.wafercal.ui.project;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.scene.control.ComboBox;
import javafx.scene.layout.VBox;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Recipe;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.Project;
import org.wafercal.ui.common.Services;
import org.wafercal.workflow.RecipeExport;
import org.wafercal.workflow.SolveJob;

/** Solves a calibration again from its own copies of the raw files, with one thing changed. */
public final class Duplicates {
    private Duplicates() {}

    /** Asks what to change, solves in the background, lists the result in the project and hands it on. */
    public static void ask(Item<CalibrationFile> original, Services services, Consumer<Item<CalibrationFile>> listed) {
        ComboBox<RecipeChange> choice = Controls.choice(
                "duplicate-change", RecipeChange.of(original.value().recipe()), RecipeChange::title);
        StringProperty typed = new SimpleStringProperty("");
        ObjectProperty<OptionalDouble> value = new SimpleObjectProperty<>(OptionalDouble.empty());
        VBox valueRow = new VBox();
        // The dialog keeps its size, so there is room for the field and its error from the start.
        valueRow.setMinHeight(64);
        choice.getSelectionModel().selectFirst();
        choice.valueProperty().subscribe(variation -> {
            valueRow.getChildren().clear();
            typed.set("");
            variation
                    .unit()
                    .map(unit -> Controls.quantity("duplicate-value", unit, typed, "With its unit"))
                    .ifPresent(field -> {
                        value.bind(field.value());
                        valueRow.getChildren().add(Controls.labelled("Value", field));
                    });
        });
        VBox form = new VBox(
                10,
                Controls.paragraph("A copy of \"" + original.name()
                        + "\" is solved with one change. For any other change, reopen it in the wizard."),
                Controls.labelled("Change", choice),
                valueRow);
        form.setPrefWidth(520);
        BooleanBinding complete = Bindings.createBooleanBinding(
                () -> choice.getValue().unit().isEmpty() || value.get().isPresent(), choice.valueProperty(), value);
        if (services.dialogs().show("Duplicate with a change", form, "Solve the copy", complete)) {
            RecipeChange variation = choice.getValue();
            double amount = value.get().orElse(Double.NaN);
            String name = original.stem() + ": " + variation.title()
                    + variation.unit().map(unit -> " " + unit.format(amount)).orElse("");
            services.background()
                    .run(
                            "Solving " + name,
                            () -> solve(
                                    original.value(),
                                    recipe -> variation.change().apply(recipe, amount),
                                    services.project()),
                            copy -> listed.accept(services.project().add(Item.of(name, copy))),
                            services.dialogs()::error);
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
        return SolveJob.of(change.apply(job.recipe()), job.kit(), recipe.resolveSibling(""))
                .solve();
    }
}
