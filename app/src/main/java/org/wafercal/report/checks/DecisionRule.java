package org.wafercal.report.checks;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.FDistribution;
import org.wafercal.kit.shared.Words;
import org.wafercal.support.Numbers;

/** How a standard uncertainty becomes a limit that holds for a whole sweep. */
public final class DecisionRule {
    /** The chance that a sound device fails a check anywhere in its sweep, if its budget is right. */
    static final double RISK = 0.01;

    /** About what 10 Ω in a contact reflects. A limit that would let so plain a mistake pass shows nothing. */
    static final double TOO_WIDE = 0.1;

    /**
     * Real sweeps have spikes, as where an analyser changes its band, which no smooth budget describes. Up to this share
     * of the frequencies may exceed the limit, by up to {@link #SPIKE_HEIGHT} times.
     */
    static final double SPIKE_SHARE = 0.01;

    static final double SPIKE_HEIGHT = 2;

    /** Files are rounded to about this, and no analyser repeats so well. It matters only for data without noise. */
    static final double NARROWEST = 1e-4;

    public static final String OF_NUMBERS =
            "A typed or fixed limit is compared with the measured value as it is, with no allowance for its uncertainty (simple acceptance).";

    public static final String OF_UNCERTAINTY = Words.format(
            "A limit from the uncertainty is k·u at each frequency, and at least %s. Here u is the standard uncertainty of the very quantity that is tested, from the full covariance of the S-parameters; a complex quantity is taken in its least certain direction. "
                    + "The factor k is such that a sound device exceeds the limit anywhere in the sweep with a probability of at most %.0f %%, if the budget is right. That risk is divided among all the values compared (Bonferroni), and k follows from the F distribution with the effective degrees of freedom. "
                    + "The check FAILS if the limit is exceeded at more than %.0f %% of the frequencies, or anywhere by more than a factor of %.0f. Fewer and smaller excesses count as the analyser's spikes, and are named. Where the limit would let a deviation of %s pass, it shows little: the verdict is INCOMPLETE if that holds at every frequency, and CAUTION if it holds at more than half of them and the device would miss the fixed limit. "
                    + "PASS means that no deviation is significant. It does not rule out one that is smaller than the limit.",
            Numbers.full(NARROWEST), 100 * RISK, 100 * SPIKE_SHARE, SPIKE_HEIGHT, Numbers.full(TOO_WIDE));

    /** From here on F is within 0.1 % of χ². */
    private static final double MANY = 1e4;

    private final int dimensions;
    private final double probability;
    private final Map<Double, Double> factors = new HashMap<>();

    /**
     * @param dimensions of the space in which the direction of the deviation is free: 2 for a complex quantity
     * @param comparisons how many values share the risk
     */
    DecisionRule(int dimensions, int comparisons) {
        this.dimensions = dimensions;
        this.probability = 1 - RISK / comparisons;
    }

    /** Scheffé's k = √(p·F(p, ν)). The quantile is slow, so ν is rounded down: to a whole number, and to two digits. */
    double factor(double freedom) {
        double whole = Math.max(1, Math.floor(Math.min(freedom, MANY) + 1e-6));
        double step = Math.pow(10, Math.max(0, Math.floor(Math.log10(whole)) - 1));
        return factors.computeIfAbsent(Math.floor(whole / step) * step, this::quantile);
    }

    private double quantile(double freedom) {
        // Without a generator, which is never used and is slow to seed.
        return Math.sqrt(
                freedom < MANY
                        ? dimensions
                                * new FDistribution(null, dimensions, freedom).inverseCumulativeProbability(probability)
                        : new ChiSquaredDistribution(null, dimensions).inverseCumulativeProbability(probability));
    }
}
