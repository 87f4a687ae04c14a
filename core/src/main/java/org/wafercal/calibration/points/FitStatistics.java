package org.wafercal.calibration.points;

import java.util.List;
import java.util.Optional;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;

/**
 * What a general fit says of itself.
 *
 * @param standards their ids, in the order of every list of one value for each
 * @param freedom ν at each frequency
 * @param hasStatedWeights if not, the weights were estimated from these residuals, so that χ²/ν is about 1 on average
 * @param inLineImpedance whether the solved standards are referred to the lines' Zc, and not to 50 Ω
 * @param scores each standard's median leave-one-out score; NaN if the others cannot judge it
 * @param points empty where the fit is unsolved
 */
public record FitStatistics(
        FrequencyGrid grid,
        List<String> standards,
        int freedom,
        boolean hasStatedWeights,
        boolean inLineImpedance,
        List<Double> scores,
        List<Optional<Point>> points) {
    /** A standard whose median score exceeds this is named. Five sound real kits reach 1.3 to 2.7. */
    public static final double STANDS_OUT = 3;

    /** Standards that agree better than this differ by the rounding in their files. */
    public static final double ROUNDING = 1e-5;

    /** The terms of the covariance. Each has its real and then its imaginary part. */
    public static final List<PointValue> TERMS = List.of(
            PointValue.E00,
            PointValue.E11,
            PointValue.E10E01,
            PointValue.E33,
            PointValue.E22,
            PointValue.E23E32,
            PointValue.E10E32);

    /**
     * One frequency.
     *
     * @param misfit χ²/ν; NaN if nothing is spare
     * @param standards as they were solved, at the thru's centre
     * @param covariance of the {@link #TERMS} at the calibration's plane and impedance, 14×14 row by row. It is that of the
     *     weights, without what is common to all standards. NaN if too little is spare and no noise is stated
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Point(double misfit, List<Double> scores, List<Matrix2> standards, double[] covariance) {}
}
