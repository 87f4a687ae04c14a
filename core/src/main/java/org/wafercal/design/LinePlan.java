package org.wafercal.design;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.calibration.Quality;
import org.wafercal.math.Complex;
import org.wafercal.math.Quantity;
import org.wafercal.math.sweep.Cores;
import org.wafercal.network.Curve;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Propagation;

/** How well a thru and some lines will calibrate by multiline TRL, in the figures that the solver reports. */
public final class LinePlan {
    /** Each line costs two landings, and the gain falls with the root of their number. */
    private static final int MAX_LINES = 12;
    /** In dB. A line that loses more is lost in the leakage between the probes. */
    private static final double MAX_LOSS = 100;

    private final Curve gamma;
    private final double thru;
    private final List<Double> lines;
    private final double[] deviation;
    private final double[] phase;

    private LinePlan(Curve gamma, double thru, List<Double> lines) {
        this.gamma = gamma;
        this.thru = thru;
        this.lines = List.copyOf(lines);
        LineSums sums = new LineSums(
                gamma.values().toArray(Complex[]::new), lines.stream().mapToDouble(each -> each));
        deviation = Cores.values(grid().size(), i -> sums.deviationWith(i, thru));
        phase = gamma.values().stream().mapToDouble(this::bestPhase).toArray();
    }

    /**
     * Predicts the quality of these lengths, from tip to tip.
     *
     * @param gamma the lines' propagation constant over the band, in 1/m
     */
    public static LinePlan of(Curve gamma, double thru, List<Double> lines) {
        requireThru(thru);
        lines.forEach(length -> PositiveInputs.require("A line's length", length));
        if (lines.stream().allMatch(length -> length == thru)) {
            throw new InputException("No line differs in length from the thru. Add one.");
        }
        requireTransmission(gamma, Math.max(thru, Collections.max(lines)));
        return new LinePlan(gamma, thru, lines);
    }

    /** Proposes lengths for this many lines beside the thru. The same request always gives the same lengths. */
    public static List<Double> propose(Curve gamma, double thru, int count, double longest) {
        requireThru(thru);
        if (count < 1 || count > MAX_LINES) {
            throw new InputException("Ask for 1 to " + MAX_LINES + " lines beside the thru.");
        }
        requireTransmission(gamma, longest);
        // Where even the longest line is too short, no choice helps, and those points would decide everything.
        Complex[] reachable = gamma.values().stream()
                .filter(value -> value.abs() * (longest - thru) >= Math.toRadians(Quality.MIN_EFFECTIVE_PHASE))
                .toArray(Complex[]::new);
        if (reachable.length == 0) {
            throw new InputException(
                    "The longest line is not 20° longer than the thru anywhere in the band. Allow a longer one.");
        }
        return new LengthSearch(reachable, thru, count, longest).run();
    }

    public FrequencyGrid grid() {
        return gamma.grid();
    }

    public double thru() {
        return thru;
    }

    public List<Double> lines() {
        return lines;
    }

    /** As {@link Quality#normalisedDeviation}: one lossless 90° line gives 1, and less is better. */
    public double normalisedDeviation(int index) {
        return deviation[index];
    }

    /** As {@link Quality#effectivePhase}, in degrees. */
    public double effectivePhase(int index) {
        return phase[index];
    }

    /** Whether the solver will flag this point. */
    public boolean isIllConditioned(int index) {
        return phase[index] < Quality.MIN_EFFECTIVE_PHASE;
    }

    /** The point with the largest deviation. */
    public int worstIndex() {
        return IntStream.range(0, deviation.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> deviation[i]))
                .orElseThrow();
    }

    public double meanDeviation() {
        return Arrays.stream(deviation).average().orElseThrow();
    }

    /** Names the frequencies that these lines do not cover. */
    public List<String> warnings() {
        String flagged = grid().describe(this::isIllConditioned);
        if (flagged.isEmpty()) {
            return List.of();
        }
        double span = Math.max(thru, Collections.max(lines)) - Math.min(thru, Collections.min(lines));
        double needed = Math.toRadians(Quality.MIN_EFFECTIVE_PHASE)
                / gamma.values().get(0).abs();
        String remedy = "Add a line, or change the lengths.";
        if (span < needed) {
            double length = new BigDecimal(thru + needed, new MathContext(3, RoundingMode.UP)).doubleValue();
            remedy = "The lowest frequency needs a line of about " + Quantity.LENGTH.format(length) + ".";
        }
        return List.of("No pair of lines differs by 20° at " + flagged + ". " + remedy);
    }

    /** II.43: sin Φ = |k − 1/k|/2, for the best pair. */
    private double bestPhase(Complex propagation) {
        double best = 0;
        for (int i = 0; i < lines.size(); i++) {
            for (int j = -1; j < i; j++) {
                double difference = lines.get(i) - (j < 0 ? thru : lines.get(j));
                Complex k = propagation.times(difference).exp();
                best = Math.max(best, k.minus(k.reciprocal()).abs() / 2);
            }
        }
        return Math.toDegrees(Math.asin(Math.min(1, best)));
    }

    private static void requireTransmission(Curve gamma, double length) {
        if (gamma.values().stream().anyMatch(value -> Propagation.lossDbPerMetre(value) * length > MAX_LOSS)) {
            throw new InputException("A line of %s would lose more than %s. Shorten it, or check the loss."
                    .formatted(Quantity.LENGTH.format(length), Quantity.ATTENUATION.format(MAX_LOSS)));
        }
    }

    private static void requireThru(double thru) {
        if (!(thru >= 0 && Double.isFinite(thru))) {
            throw new InputException("The thru's length must be zero or more.");
        }
    }
}
