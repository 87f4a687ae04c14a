package org.wafercal.cli;

import java.util.function.Supplier;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.io.CalibrationFile;
import org.wafercal.workflow.headers.Conditions;

/** What --json says of a calibration, in every command that makes or reads one. */
final class CalibrationValues {
    private CalibrationValues() {}

    /** Worked out only if it is printed. */
    static Supplier<Values> of(CalibrationFile file) {
        return () -> values(file);
    }

    private static Values values(CalibrationFile file) {
        Calibration calibration = file.calibration();
        Values points = new Values();
        for (Quality.Status status : Quality.Status.values()) {
            points.put(status.id(), calibration.count(status));
        }
        return Values.of("method", calibration.method().id())
                .put("kit", file.kit().name())
                .put("simulated", file.isSimulated())
                .put("plane", plane(calibration))
                .put("impedance", impedance(calibration))
                .put("substrateCapacitance", file.recipe().settings().substrateCapacitance())
                .put("port", calibration.onlyPort())
                .put("sweep", calibration.grid())
                .put("conditions", Conditions.of(file).describe())
                .put("points", points)
                .put(
                        "fitted",
                        calibration.fitted().stream()
                                .map(figure -> Values.of("name", figure.name()).put("value", figure.value()))
                                .toList())
                .put("verdict", Verdict.of(calibration.findings()))
                .put("sha256", file.sha256());
    }

    /** From the thru's centre toward the device. Beyond a de-embedded two-port there is no such distance. */
    private static Values plane(Calibration calibration) {
        ReferencePlane plane = calibration.plane();
        ReferencePlane.Shifted shift = plane.fromCentre(calibration.thruLength());
        return Values.of("text", plane.describe())
                .put(
                        "port1",
                        plane instanceof ReferencePlane.Deembedded beyond && beyond.port1()
                                ? Double.NaN
                                : shift.port1())
                .put(
                        "port2",
                        plane instanceof ReferencePlane.Deembedded beyond && beyond.port2()
                                ? Double.NaN
                                : shift.port2());
    }

    private static Values impedance(Calibration calibration) {
        return Values.of("text", calibration.describeImpedance())
                .put(
                        "ohms",
                        calibration.impedance() instanceof ReferenceImpedance.Real real ? real.ohms() : Double.NaN);
    }
}
