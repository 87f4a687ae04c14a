package org.wafercal.ui.comparison;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.wafercal.InputException;
import org.wafercal.chart.SParameter;
import org.wafercal.math.Matrix2;
import org.wafercal.math.Quantity;
import org.wafercal.report.Acceptance;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.form.Field;

/**
 * Which bound is shown, and what it must stay within.
 *
 * @param parameter empty for the largest of the four
 * @param acceptance the rule by which the report judges a stored comparison too
 * @param problem why a limit that was typed is not in force, or nothing
 */
record Criteria(Optional<SParameter> parameter, Acceptance acceptance, String problem) {
    static final Field<Boolean> GUARANTEED = Field.choice(
            "bound",
            "Bound",
            List.of(false, true),
            yes -> yes ? "guaranteed" : "first_order",
            yes -> yes ? "Guaranteed" : "First order");
    static final Field<String> PARAMETER = Field.choice(
            "parameter",
            "Parameter",
            List.of("largest", "S11", "S21", "S12", "S22"),
            id -> id,
            id -> id.equals("largest") ? "Largest of the four" : id);
    static final Field<OptionalDouble> LIMIT = Field.optionalQuantity("limit", "Limit: max", Quantity.NUMBER)
            .named("A limit")
            .prompt("such as 0.06");
    static final Field<OptionalDouble> MEAN_LIMIT = Field.optionalQuantity("mean-limit", "Limit: mean", Quantity.NUMBER)
            .named("A limit")
            .prompt("optional");
    static final Field<Boolean> SKIP_FLAGGED = Field.flag("skip-flagged", "Leave flagged points out of the figures");

    /** With one limit unreadable, the other alone must not give a pass. */
    static Criteria of(PageState state) {
        try {
            return of(state, LIMIT.in(state), MEAN_LIMIT.in(state), "");
        } catch (InputException e) {
            return of(state, OptionalDouble.empty(), OptionalDouble.empty(), "There is no verdict. " + e.getMessage());
        }
    }

    private static Criteria of(PageState state, OptionalDouble limit, OptionalDouble meanLimit, String problem) {
        String name = PARAMETER.in(state);
        Optional<SParameter> parameter =
                name.equals("largest") ? Optional.empty() : Optional.of(SParameter.valueOf(name));
        Acceptance acceptance = new Acceptance(GUARANTEED.in(state), name, limit, meanLimit, SKIP_FLAGGED.in(state));
        return new Criteria(parameter, acceptance, problem);
    }

    /** The same parameter of an actual difference. */
    double sizeOf(Matrix2 difference) {
        return parameter.map(which -> which.of(difference).abs()).orElseGet(difference::maxAbs);
    }

    /** Such as "First-order bound, largest of the four". */
    String describe() {
        return (acceptance.guaranteed() ? "Guaranteed bound" : "First-order bound")
                + parameter.map(which -> " on " + which).orElse(", largest of the four")
                + (acceptance.skipsFlagged() ? ", without flagged points" : "");
    }
}
