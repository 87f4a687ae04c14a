package org.wafercal.report.campaign;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.wafercal.math.sweep.Median;
import org.wafercal.support.Numbers;

/**
 * The statistics of one value over a campaign. Outliers are found from the median and the median absolute deviation,
 * which they cannot move, whereas they would widen a standard deviation until it hides them.
 *
 * @param deviation the sample's standard deviation
 * @param robustDeviation the median absolute deviation, scaled to be the standard deviation of normal values
 * @param outlierFactor how many robust deviations from the median make an outlier; infinite for too few values
 */
public record Scatter(
        int count, double mean, double deviation, double median, double robustDeviation, double outlierFactor) {
    /** Fewer values give no usable median absolute deviation. */
    public static final int FEWEST = 5;

    public static final String RULE =
            "An outlier is so far from the median, in units of the median absolute deviation, that normal scatter would put any of the devices there in only about 1 campaign of 100. That takes at least "
                    + FEWEST + " devices.";

    private static final double FALSE_ALARMS = 0.01;

    /** 1/Φ⁻¹(3/4). */
    private static final double MAD_TO_DEVIATION = 1.4826;

    /** The median absolute deviation of n normal values is as certain as the standard deviation of this share of them. */
    private static final double MAD_EFFICIENCY = 0.37;

    /** Copies of one file differ by rounding at most, and are no outliers of each other. */
    private static final double ROUNDING = 1e-9;

    /** Of the values that are finite. */
    static Scatter of(double[] all) {
        double[] values = DoubleStream.of(all).filter(Double::isFinite).toArray();
        int count = values.length;
        double mean = DoubleStream.of(values).average().orElse(Double.NaN);
        double squares = DoubleStream.of(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        double median = Median.of(values);
        double robust = MAD_TO_DEVIATION * Median.of(count, n -> Math.abs(values[n] - median));
        // Student's t allows for the uncertainty of the deviation, and the chance is shared among both tails of all
        // values.
        double factor = count < FEWEST
                ? Double.POSITIVE_INFINITY
                : new TDistribution(MAD_EFFICIENCY * count)
                        .inverseCumulativeProbability(1 - FALSE_ALARMS / (2 * count));
        return new Scatter(
                count, mean, count < 2 ? Double.NaN : Math.sqrt(squares / (count - 1)), median, robust, factor);
    }

    /** Why a value is an outlier, if it is one. */
    Optional<String> outlier(double value) {
        double allowed = outlierFactor * Math.max(robustDeviation, ROUNDING);
        double distance = Math.abs(value - median);
        return distance > allowed
                ? Optional.of("it is %s from the median of %s, and the scatter of the others explains up to %s"
                        .formatted(Numbers.rounded(distance, 3), Numbers.reading(median), Numbers.rounded(allowed, 3)))
                : Optional.empty();
    }
}
