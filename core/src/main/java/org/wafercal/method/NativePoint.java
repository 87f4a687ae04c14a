package org.wafercal.method;

import org.wafercal.calibration.Quality;
import org.wafercal.math.Complex;

/** One solved frequency, with the plane at the thru's centre and the impedance that the standards define. */
record NativePoint(Boxes boxes, Complex gamma, Complex reflect, Complex attenuator, Quality quality) {
    static final NativePoint UNSOLVED = new NativePoint(
            Boxes.UNSOLVED,
            Complex.NAN,
            Complex.NAN,
            Complex.NAN,
            new Quality(Quality.Status.UNSOLVED, 0, Double.NaN, Double.NaN, ""));

    /** Poor conditioning comes first, because it explains any inconsistency that goes with it. */
    static Quality.Status status(double separation, boolean consistent) {
        if (separation < EigenPair.WELL_CONDITIONED) {
            return Quality.Status.ILL_CONDITIONED;
        }
        return consistent ? Quality.Status.GOOD : Quality.Status.INCONSISTENT;
    }
}
