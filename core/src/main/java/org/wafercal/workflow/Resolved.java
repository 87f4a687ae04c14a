package org.wafercal.workflow;

import java.util.List;
import java.util.Optional;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.io.CalibrationFile;

/** A saved calibration at the plane and the impedance that an analysis needs. */
record Resolved(Calibration calibration, List<String> notes) {
    /** Solves again from the raw files that it holds, unless it already is as needed. An empty impedance stays as it is. */
    static Resolved at(CalibrationFile file, ReferencePlane plane, Optional<ReferenceImpedance> impedance) {
        Calibration saved = file.calibration();
        if (saved.plane().fromCentre(saved.thruLength()).equals(plane.fromCentre(saved.thruLength()))
                && impedance.map(saved.impedance()::equals).orElse(true)
                && file.recipe().settings().substrateCapacitance() == 0) {
            return new Resolved(saved, List.of());
        }
        Calibration again = SolveJob.of(file)
                .with(settings -> settings(settings, plane).withImpedance(impedance.orElse(saved.impedance())))
                .solve()
                .calibration();
        return new Resolved(
                again,
                List.of(
                        "The %s calibration was solved again from its own raw files, for the plane %s and the impedance %s%s."
                                .formatted(
                                        saved.method().id(),
                                        plane.describe(),
                                        again.describeImpedance(),
                                        file.recipe().settings().substrateCapacitance() == 0
                                                ? ""
                                                : ", without its substrate capacitance")));
    }

    static Settings settings(Settings saved, ReferencePlane plane) {
        return saved.withPlane(plane).withSubstrateCapacitance(0);
    }
}
