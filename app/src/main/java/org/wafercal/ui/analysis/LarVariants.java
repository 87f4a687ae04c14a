package org.wafercal.ui.analysis;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Reading;
import org.wafercal.io.Recipe;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.network.Band;
import org.wafercal.workflow.SolveJob;

/** LAR solved again from the raw files that a calibration holds. Not for the JavaFX thread. */
public final class LarVariants {
    private LarVariants() {}

    /** The id of the attenuator that a calibration measured. */
    public static Optional<String> attenuator(CalibrationFile calibration) {
        boolean isLar = MethodDefinition.of(calibration.calibration()).nativeImpedance()
                == MethodDefinition.NativeImpedance.ATTENUATOR;
        return calibration.recipe().measurements().keySet().stream()
                .filter(id -> isLar && calibration.kit().standard(id) instanceof Standard.Attenuator)
                .findFirst();
    }

    /** The recipe of a LAR from a calibration's thru and first reflect, and this reading of an attenuator. */
    public static Recipe recipe(CalibrationFile calibration, String attenuator, Reading reading) {
        // LAR has no redundancy, and would warn that it cannot estimate the station's scatter.
        Settings saved = calibration.recipe().settings();
        Recipe own = calibration
                .recipe()
                .withSettings(saved.withUncertainty(saved.uncertainty().withFromData(false)));
        Map<String, Reading> readings = new LinkedHashMap<>();
        for (Set<Standard.Type> types :
                List.of(Set.of(Standard.Type.THRU), Set.of(Standard.Type.SHORT, Standard.Type.OPEN))) {
            own.measurements().keySet().stream()
                    .filter(id -> types.contains(calibration.kit().standard(id).type()))
                    .findFirst()
                    .ifPresent(id -> readings.put(id, own.measurements().get(id)));
        }
        readings.put(attenuator, reading);
        return own.withMeasurements(readings)
                .withSettings(own.settings().withMethod(Method.LAR).withCrosstalk(List.of()));
    }

    /** Solves with a model, inside its valid band and for the plane and impedance of another calibration. */
    public static CalibrationFile modelled(
            CalibrationFile files, Recipe recipe, String id, Standard.Attenuator attenuator, CalibrationFile like) {
        Band valid = attenuator.model().orElseThrow().band();
        Calibration wanted = like.calibration();
        Settings settings = recipe.settings()
                .withPlane(wanted.plane())
                .withImpedance(wanted.impedance())
                .withSubstrateCapacitance(
                        like.recipe().settings().substrateCapacitance(),
                        like.recipe().settings().substrateFindings());
        double from = Math.max(valid.from(), recipe.band().from());
        double to = Math.min(valid.to(), recipe.band().to());
        Recipe inBand = recipe.withSettings(settings).withBand(new Recipe.Band(from, to));
        Kit kit = files.kit().with(id, attenuator);
        CalibrationFile solved = SolveJob.of(files).with(inBand, kit).solve();
        if (!isCorrected(solved.calibration())) {
            throw new InputException(
                    "A model in ohms cannot be tested against a native impedance. Solve the other calibration for 50 Ω.");
        }
        return solved;
    }

    /** Whether it is referred to something other than an attenuator's own impedance. */
    public static boolean isCorrected(Calibration calibration) {
        return calibration.impedance() instanceof ReferenceImpedance.Real || calibration.isReferredToLines();
    }

    /** Solves without any correction, so that the result is referred to the attenuator. */
    public static CalibrationFile plain(CalibrationFile files, Recipe recipe, String id) {
        Standard.Attenuator pad = (Standard.Attenuator) files.kit().standard(id);
        Kit kit = files.kit().with(id, new Standard.Attenuator(pad.attenuation(), Optional.empty(), Optional.empty()));
        Settings settings =
                recipe.settings().withImpedance(ReferenceImpedance.NATIVE).withSubstrateCapacitance(0);
        return SolveJob.of(files).with(recipe.withSettings(settings), kit).solve();
    }
}
