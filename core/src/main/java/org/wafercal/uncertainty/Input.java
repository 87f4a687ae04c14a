package org.wafercal.uncertainty;

import org.wafercal.calibration.UncertaintySource;

/**
 * One uncertain input, which is common to all frequencies and independent of the others.
 *
 * @param group names the inputs whose variances were estimated together, as one standard's repeats are
 */
record Input(UncertaintySource source, String group, double degreesOfFreedom) {
    static Input stated(UncertaintySource source) {
        return new Input(source, source.id(), Double.POSITIVE_INFINITY);
    }
}
