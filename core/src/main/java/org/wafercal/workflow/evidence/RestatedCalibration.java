package org.wafercal.workflow.evidence;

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
import org.wafercal.workflow.SolveJob;

/** A saved calibration at the plane and the impedance that an analysis needs. */
public record RestatedCalibration(CalibrationFile file, List<Finding> notes) {
    /**
     * Solves again from the raw files that it holds, unless it already is as needed. An empty impedance stays as it is.
     * The bare warnings of release 0.2.0 have no severity and no bands, so they too call for a new solve.
     */
    public static RestatedCalibration at(
            CalibrationFile file, ReferencePlane plane, Optional<ReferenceImpedance> impedance) {
        boolean bends = impedance.equals(Optional.of(ReferenceImpedance.NATIVE)) && restsOnOhms(file);
        return at(file, bends ? withoutOhms(file.kit()) : file.kit(), plane, impedance);
    }

    /** In the lines' own Zc, and free of whatever the kit says about that Zc, and of the findings on it. */
    public static RestatedCalibration ofUnknownLines(CalibrationFile file, ReferencePlane plane) {
        return at(file, withoutOhms(file.kit()), plane, Optional.of(ReferenceImpedance.NATIVE));
    }

    public Calibration calibration() {
        return file.calibration();
    }

    private static RestatedCalibration at(
            CalibrationFile file, Kit kit, ReferencePlane plane, Optional<ReferenceImpedance> impedance) {
        Calibration saved = file.calibration();
        if (kit.equals(file.kit())
                && saved.plane().fromCentre(saved.thruLength()).equals(plane.fromCentre(saved.thruLength()))
                && impedance.map(saved.impedance()::equals).orElse(true)
                && isBare(file.recipe())
                && saved.findings().stream().noneMatch(FindingKind.STORED_WARNING::is)) {
            return new RestatedCalibration(file, List.of());
        }
        SolveJob job = job(file, plane, impedance.orElse(saved.impedance()));
        CalibrationFile again = job.with(job.recipe(), kit).solve();
        return new RestatedCalibration(
                again,
                List.of(FindingKind.SOLVED_AGAIN.of(
                        saved.method().id(),
                        plane.describe(),
                        again.calibration().describeImpedance(),
                        isBare(file.recipe()) ? "" : ", with nothing removed beyond it")));
    }

    /** The calibration's own job for that plane and impedance, without a substrate capacitance or de-embedding. */
    public static SolveJob job(CalibrationFile file, ReferencePlane plane, ReferenceImpedance impedance) {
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
    private static boolean restsOnOhms(CalibrationFile file) {
        return file.recipe().measurements().keySet().stream().anyMatch(id -> FitStudy.restsOn(file, id));
    }

    private static Kit withoutOhms(Kit kit) {
        return new Kit(
                kit.name(),
                kit.line()
                        .map(line -> line.withCapacitance(OptionalDouble.empty(), List.of())
                                .withImpedance(Optional.empty())),
                kit.standards());
    }

    private static boolean isBare(Recipe recipe) {
        return recipe.settings().substrateCapacitance() == 0
                && recipe.deembedding().equals(Deembedding.NONE);
    }
}
