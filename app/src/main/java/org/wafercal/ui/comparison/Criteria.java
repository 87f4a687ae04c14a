package org.wafercal.ui.comparison;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.analysis.Comparison;
import org.wafercal.chart.SParameter;
import org.wafercal.math.Matrix2;
import org.wafercal.math.Quantity;
import org.wafercal.report.Acceptance;
import org.wafercal.ui.analysis.Choice;
import org.wafercal.ui.analysis.Entries;
import org.wafercal.ui.common.PageState;

/**
 * Which bound is shown, and what it must stay within.
 *
 * @param parameter empty for the largest of the four
 * @param skipsFlagged whether the figures leave out the points that either calibration flags
 * @param problem why a limit that was typed is not in force, or nothing
 */
record Criteria(
        Bound bound,
        Optional<SParameter> parameter,
        OptionalDouble limit,
        OptionalDouble meanLimit,
        boolean skipsFlagged,
        String problem) {
    static final String LIMIT = "limit";
    static final String MEAN_LIMIT = "mean-limit";
    static final String SKIP_FLAGGED = "skip-flagged";

    enum Bound {
        FIRST_ORDER,
        GUARANTEED
    }

    enum Verdict {
        PASS,
        FAIL,
        NONE
    }

    static final Choice<Bound> BOUND =
            Choice.of("bound", Bound.class, bound -> bound == Bound.FIRST_ORDER ? "First order" : "Guaranteed");

    static final Choice<Optional<SParameter>> PARAMETER = new Choice<>(
            "parameter",
            Stream.concat(
                            Stream.of(Optional.<SParameter>empty()),
                            Stream.of(SParameter.values()).map(Optional::of))
                    .toList(),
            parameter -> parameter.map(SParameter::name).orElse("largest"),
            parameter -> parameter.map(SParameter::name).orElse("Largest of the four"));

    /** With one limit unreadable, the other alone must not give a pass. */
    static Criteria of(PageState state) {
        boolean skips = Entries.flag(state, SKIP_FLAGGED);
        try {
            return new Criteria(
                    BOUND.in(state), PARAMETER.in(state), limit(state, LIMIT), limit(state, MEAN_LIMIT), skips, "");
        } catch (InputException e) {
            return new Criteria(
                    BOUND.in(state),
                    PARAMETER.in(state),
                    OptionalDouble.empty(),
                    OptionalDouble.empty(),
                    skips,
                    "There is no verdict. " + e.getMessage());
        }
    }

    double boundAt(Comparison.Point point) {
        return acceptance().boundAt(point);
    }

    /** The same parameter of an actual difference. */
    double sizeOf(Matrix2 difference) {
        return parameter.map(which -> which.of(difference).abs()).orElseGet(difference::maxAbs);
    }

    Comparison.Summary summary(Comparison comparison) {
        return acceptance().summary(comparison);
    }

    Verdict verdict(Comparison comparison) {
        return acceptance()
                .passes(summary(comparison))
                .map(passes -> passes ? Verdict.PASS : Verdict.FAIL)
                .orElse(Verdict.NONE);
    }

    /** Such as "First-order bound, largest of the four". */
    String describe() {
        return (bound == Bound.FIRST_ORDER ? "First-order bound" : "Guaranteed bound")
                + parameter.map(which -> " on " + which).orElse(", largest of the four")
                + (skipsFlagged ? ", without flagged points" : "");
    }

    /** The report judges a stored comparison by the same rule. */
    private Acceptance acceptance() {
        return new Acceptance(
                bound == Bound.GUARANTEED, parameter.map(SParameter::name).orElse(""), limit, meanLimit, skipsFlagged);
    }

    private static OptionalDouble limit(PageState state, String key) {
        OptionalDouble limit = Entries.quantity(state, key, Quantity.NUMBER, "A limit");
        if (limit.orElse(1) <= 0) {
            throw new InputException("A limit must be above zero.");
        }
        return limit;
    }
}
