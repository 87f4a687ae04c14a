package org.wafercal.ui.wizard;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wafercal.calibration.Calibration;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Recipe;
import org.wafercal.kit.Kit;
import org.wafercal.ui.common.Dialogs;
import org.wafercal.ui.common.Item;
import org.wafercal.ui.common.Services;
import org.wafercal.workflow.SolveJob;

/** Saves a wizard's result or adds it to the project, and knows whether the last one has been kept. */
final class Keeping {
    private final Services services;
    private @Nullable List<Object> kept;
    private @Nullable List<Object> lastSolved;

    Keeping(Services services) {
        this.services = services;
    }

    void solved(Recipe recipe, Kit kit, Calibration calibration) {
        lastSolved = List.of(recipe, kit, calibration);
    }

    boolean isUnsaved() {
        return lastSolved != null && !lastSolved.equals(kept);
    }

    void save(CalibrationFile solved, SolveJob job) {
        List<Object> saved = lastSolved;
        services.save(
                "Save the calibration",
                Dialogs.Kind.CALIBRATION,
                solved.calibration().method().id() + ".wcal",
                target -> job.save(solved, target),
                target -> {
                    kept = saved;
                    services.onCalibrationSaved().accept(target);
                });
    }

    void addToProject(CalibrationFile solved) {
        services.dialogs()
                .askText(
                        "Name of the calibration in the project",
                        solved.calibration().method().title())
                .ifPresent(name -> {
                    Item<CalibrationFile> added = services.project().add(Item.of(name, solved));
                    services.background().say("Added " + added.name() + " to the project");
                    kept = lastSolved;
                });
    }
}
