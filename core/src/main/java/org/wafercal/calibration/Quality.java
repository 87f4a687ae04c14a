package org.wafercal.calibration;

import org.wafercal.kit.shared.Words;

/**
 * How far one frequency of a calibration can be trusted. Figures that do not apply are NaN.
 *
 * @param effectivePhase of the best pair of standards, in degrees: 90 is ideal and 0 unsolvable
 * @param normalisedDeviation the predicted scatter of the error terms, where one lossless 90° line gives 1
 * @param residual the largest |S11| or |S22| left in a corrected line; zero unless lines are redundant. For other methods, what their known standards or their fit miss by
 * @param commonLine the id of the standard that the others were paired with
 */
public record Quality(
        Status status, double effectivePhase, double normalisedDeviation, double residual, String commonLine) {
    /** The customary limit in degrees, at which noise is already amplified three times. */
    public static final double MIN_EFFECTIVE_PHASE = 20;

    /** The verdict on a point. */
    public enum Status {
        GOOD,
        /** Solved, but the standards are too alike here. */
        ILL_CONDITIONED,
        /** Solved, but the readings contradict each other or the neighbouring points. */
        INCONSISTENT,
        /** There are no error terms here. */
        UNSOLVED,
        /** Solved and well conditioned, but a fault among the calibration's findings concerns it. */
        FAULTY;

        /** The name in tables. */
        public String id() {
            return Words.id(this);
        }
    }
}
