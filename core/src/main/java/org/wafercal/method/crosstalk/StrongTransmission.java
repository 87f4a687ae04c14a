package org.wafercal.method.crosstalk;

import static org.wafercal.calibration.findings.FindingLog.rough;

import java.util.Arrays;
import java.util.Optional;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.Bands;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.kit.Standard;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Cores;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/**
 * Warns of a device that the crosstalk terms do not mend. A method that takes its thru as known has put the thru's
 * crosstalk into the error terms already, so for a device like the thru it is removed a second time.
 */
public final class StrongTransmission {
    /** −10 dB each way. What is removed twice grows with S21·S12, so below this it is under a tenth of the crosstalk. */
    private static final double STRONG = 0.1;

    /** A change that is lost in the contacts of the best stations. */
    private static final double NEGLIGIBLE = 1e-3;

    private StrongTransmission() {}

    /** The caution on a raw measurement, if it has one. */
    public static Optional<Finding> of(Calibration calibration, String name, Network raw) {
        // A method that can take an unknown thru leaves its crosstalk out of the error terms.
        if (raw.ports() != 2
                || calibration.method().uses(Standard.Type.RECIPROCAL)
                || !calibration.removesCrosstalk()) {
            return Optional.empty();
        }
        FrequencyGrid grid = calibration.grid();
        double[] changes = Cores.values(
                grid.size(),
                i -> raw.grid().indexOf(grid.hertz(i)).stream()
                        .mapToDouble(own ->
                                changeIfStrong(calibration.points().get(i).terms(), raw.s(own)))
                        .sum());
        Bands bands = Bands.where(grid, i -> changes[i] > NEGLIGIBLE);
        if (bands.isEmpty()) {
            return Optional.empty();
        }
        String text =
                "The device in %s transmits strongly at %s, where removing crosstalk changes it by up to %s and does not mend it. Correct such a device without \"crosstalk\", or solve with general-fit."
                        .formatted(
                                name, bands, rough(Arrays.stream(changes).max().orElseThrow()));
        return Optional.of(FindingKind.CROSSTALK_DOUBTFUL.of(text, bands));
    }

    private static double changeIfStrong(EightTerms terms, Matrix2 raw) {
        Matrix2 device = terms.correct(raw);
        return device.m21().times(device.m12()).abs() > STRONG
                ? terms.crosstalk().addTo(device).minus(device).maxAbs()
                : 0;
    }
}
