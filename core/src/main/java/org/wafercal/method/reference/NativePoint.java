package org.wafercal.method.reference;

import org.wafercal.calibration.Quality;
import org.wafercal.math.Complex;
import org.wafercal.method.roots.EigenPair;

/** One solved frequency, with the plane at the thru's centre and the impedance that the standards define. */
public record NativePoint(ErrorBoxes boxes, Complex gamma, Complex reflect, Complex attenuator, Quality quality) {
    public static final NativePoint UNSOLVED = new NativePoint(
            ErrorBoxes.UNSOLVED,
            Complex.NAN,
            Complex.NAN,
            Complex.NAN,
            new Quality(Quality.Status.UNSOLVED, 0, Double.NaN, Double.NaN, ""));

    /** For a point that is well solved, but referred by a doubtful impedance. */
    public Quality weakenedQuality() {
        return quality.status() == Quality.Status.GOOD ? illConditioned(quality) : quality;
    }

    public static Quality illConditioned(Quality quality) {
        return new Quality(
                Quality.Status.ILL_CONDITIONED,
                quality.effectivePhase(),
                quality.normalisedDeviation(),
                quality.residual(),
                quality.commonLine());
    }

    /** Poor conditioning comes first, because it explains any inconsistency that goes with it. */
    public static Quality.Status status(double separation, boolean consistent) {
        if (separation < EigenPair.WELL_CONDITIONED) {
            return Quality.Status.ILL_CONDITIONED;
        }
        return consistent ? Quality.Status.GOOD : Quality.Status.INCONSISTENT;
    }
}
