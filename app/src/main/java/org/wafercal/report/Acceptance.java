package org.wafercal.report;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.analysis.Comparison;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.support.Numbers;

/**
 * Which bound of a comparison is judged, and what it must stay within.
 *
 * @param parameter S11, S21, S12 or S22; anything else is the largest of the four
 * @param skipsFlagged whether the points that either calibration flags are left out
 */
public record Acceptance(
        boolean guaranteed, String parameter, OptionalDouble limit, OptionalDouble meanLimit, boolean skipsFlagged) {
    public Acceptance {
        if (!(limit.orElse(1) > 0 && meanLimit.orElse(1) > 0)) {
            throw new InputException("A limit must be above zero.");
        }
    }

    /** On the first-order bound, the largest of the four. */
    public static Acceptance of(OptionalDouble limit, boolean skipsFlagged) {
        return new Acceptance(false, "", limit, OptionalDouble.empty(), skipsFlagged);
    }

    public double boundAt(Comparison.Point point) {
        Comparison.Bounds bounds = guaranteed ? point.guaranteed() : point.firstOrder();
        int index = Wording.PARAMETERS.indexOf(parameter);
        return index < 0 ? bounds.largest() : entry(bounds, index);
    }

    static double entry(Comparison.Bounds bounds, int index) {
        return new double[] {bounds.s11(), bounds.s21(), bounds.s12(), bounds.s22()}[index];
    }

    public Comparison.Summary summary(Comparison comparison) {
        Function<Comparison.Point, Comparison.Bounds> judged = point -> new Comparison.Bounds(boundAt(point), 0, 0, 0);
        return skipsFlagged ? comparison.unflaggedSummary(judged) : comparison.summary(judged);
    }

    /** Empty without a limit, or without a point to judge. */
    public Optional<Boolean> passes(Comparison.Summary summary) {
        return (limit.isEmpty() && meanLimit.isEmpty()) || Double.isNaN(summary.max())
                ? Optional.empty()
                : Optional.of(summary.max() <= limit.orElse(Double.POSITIVE_INFINITY)
                        && summary.mean() <= meanLimit.orElse(Double.POSITIVE_INFINITY));
    }

    Optional<Verdict> verdict(Comparison.Summary summary) {
        return passes(summary).map(within -> within ? Verdict.PASS : Verdict.FAIL);
    }

    String describeBound() {
        return (guaranteed ? "Guaranteed bound" : "First-order bound")
                + (Wording.PARAMETERS.contains(parameter) ? " on " + parameter : ", the largest of the four");
    }

    String describeLimits() {
        String limits = Stream.concat(
                        limit.stream().mapToObj(value -> "maximum ≤ " + Numbers.full(value)),
                        meanLimit.stream().mapToObj(value -> "mean ≤ " + Numbers.full(value)))
                .collect(Collectors.joining(" and "));
        return (limits.isEmpty() ? "none supplied" : limits) + (skipsFlagged ? ", without flagged points" : "");
    }
}
