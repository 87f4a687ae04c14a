package org.wafercal.uncertainty;

import java.util.Optional;
import org.wafercal.calibration.UncertaintySource;

/**
 * The kind of an uncertain input. Each input is independent of the others.
 *
 * @param group names the inputs whose variances were estimated together, as one standard's repeats are
 */
record Input(UncertaintySource source, String group, double degreesOfFreedom) {
    /** One term of Welch and Satterthwaite's sum, which may span several sources. */
    record Estimate(String group, double degreesOfFreedom) {}

    static Input stated(UncertaintySource source) {
        return new Input(source, source.id(), Double.POSITIVE_INFINITY);
    }

    /** Empty if the variance is known exactly. */
    Optional<Estimate> estimate() {
        return Optional.of(new Estimate(group, degreesOfFreedom)).filter(known -> Double.isFinite(degreesOfFreedom));
    }
}
