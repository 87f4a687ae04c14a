package org.wafercal.calibration;

import org.wafercal.math.Complex;

/** What one port's error box does to a reflection, at one frequency. */
public record PortTerms(Complex directivity, Complex sourceMatch, Complex reflectionTracking) {
    /** The true reflection behind a raw one. */
    public Complex correct(Complex raw) {
        Complex returned = raw.minus(directivity);
        return returned.dividedBy(reflectionTracking.plus(sourceMatch.times(returned)));
    }

    boolean isFinite() {
        return directivity.isFinite() && sourceMatch.isFinite() && reflectionTracking.isFinite();
    }
}
