package org.wafercal.workflow;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Deembedding;
import org.wafercal.io.Recipe;
import org.wafercal.kit.Kit;
import org.wafercal.workflow.evidence.FitStudy;

/** A saved calibration at the plane and the impedance that an analysis needs. */
record RestatedCalibration(Calibration calibration, List<Finding> notes) {
    /**
     * Solves again from the raw files that it holds, unless it already is as needed. An empty impedance stays as it is.
     * The bare warnings of release 0.2.0 have no severity and no bands, so they too call for a new solve.
     */
    static RestatedCalibration at(CalibrationFile file, ReferencePlane plane, Optional<ReferenceImpedance> impedance) {
        Calibration saved = file.calibration();
        Kit kit = impedance.equals(Optional.of(ReferenceImpedance.NATIVE)) ? withoutOhms(file) : file.kit();
        if (kit.equals(file.kit())
                && saved.plane().fromCentre(saved.thruLength()).equals(plane.fromCentre(saved.thruLength()))
                && impedance.map(saved.impedance()::equals).orElse(true)
                && isBare(file.recipe())
                && saved.findings().stream().noneMatch(FindingKind.STORED_WARNING::is)) {
            return new RestatedCalibration(saved, List.of());
        }
        SolveJob job = job(file, plane, impedance.orElse(saved.impedance()));
        Calibration again = job.with(job.recipe(), kit).solve().calibration();
        return new RestatedCalibration(
                again,
                List.of(FindingKind.SOLVED_AGAIN.of(
                        saved.method().id(),
                        plane.describe(),
                        again.describeImpedance(),
                        isBare(file.recipe()) ? "" : ", with nothing removed beyond it")));
    }

    /** The calibration's own job for that plane and impedance, without a substrate capacitance or de-embedding. */
    static SolveJob job(CalibrationFile file, ReferencePlane plane, ReferenceImpedance impedance) {
        Settings saved = file.recipe().settings();
        Settings bare = saved.withPlane(plane)
                .withImpedance(impedance)
                .withSubstrateCapacitance(0)
                .withUncertainty(saved.uncertainty().with(UncertaintySource.SUBSTRATE_CAPACITANCE, 0));
        return SolveJob.of(file).with(file.recipe().withSettings(bare).withDeembedding(Deembedding.NONE), file.kit());
    }

    /**
     * Through the kit's capacitance, a general fit bends its terms toward any standard that is known in ohms. A
     * measurement of the capacitance in the lines' own Zc would then only return the kit's value.
     */
    private static Kit withoutOhms(CalibrationFile file) {
        Kit kit = file.kit();
        return file.recipe().measurements().keySet().stream().anyMatch(id -> FitStudy.restsOn(file, id))
                ? new Kit(
                        kit.name(),
                        kit.line().map(line -> line.withCapacitance(OptionalDouble.empty(), List.of())),
                        kit.standards())
                : kit;
    }

    private static boolean isBare(Recipe recipe) {
        return recipe.settings().substrateCapacitance() == 0
                && recipe.deembedding().equals(Deembedding.NONE);
    }
}
