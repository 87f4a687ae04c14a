package org.wafercal.method.crosstalk;

import java.util.List;
import java.util.stream.Stream;
import org.wafercal.calibration.Crosstalk;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.method.fit.LinearFit;

/**
 * The terms that are fitted at one frequency. To first order a pair of loads transmits c0 + c2·S11 + c1·S22 +
 * c3·S11·S22, and its S11 and S22 are as the error terms read them.
 */
enum PairModel {
    FOUR_TERMS(4),
    /** With c1 = c2, since pairs of equal loads show only their sum. */
    EQUAL_PROBES(3),
    /** For a frequency that is unsolved, or where the pairs are too alike. */
    NO_TERMS(0);

    /** A term's scatter over that of a measurement. An open, a short and a match give 1.2; with this, noise of −70 dB makes terms of −44 dB. */
    private static final double LARGEST_GAIN = 20;

    /** Rounding error, so that the budget's derivatives do not see how many passes it took. */
    private static final double SETTLED = 1e-14;

    /** Terms of −40 dB settle in four passes, and those of −15 dB in twenty. */
    private static final int MOST_PASSES = 60;

    final int unknowns;

    PairModel(int unknowns) {
        this.unknowns = unknowns;
    }

    /** The one with the most terms that these pairs determine. */
    static PairModel richestFor(List<Matrix2> pairs) {
        return Stream.of(FOUR_TERMS, EQUAL_PROBES)
                .filter(model ->
                        model.unknowns <= pairs.size() && pairs.stream().allMatch(Matrix2::isFinite))
                .filter(model -> model.firstOrder(pairs).gains().stream().allMatch(gain -> gain < LARGEST_GAIN))
                .findFirst()
                .orElse(NO_TERMS);
    }

    /** The mean of both directions, since the coupling is reciprocal. */
    static Complex transmission(Matrix2 pair) {
        return pair.m21().plus(pair.m12()).times(0.5);
    }

    /** The crosstalk whose removal leaves the pairs with the least transmission, or none if the passes do not settle. */
    Crosstalk fit(List<Matrix2> pairs) {
        Crosstalk terms = Crosstalk.NONE;
        for (int pass = 0; pass < MOST_PASSES && this != NO_TERMS; pass++) {
            List<Complex> step =
                    firstOrder(pairs.stream().map(terms::removeFrom).toList()).unknowns();
            terms = new Crosstalk(
                    terms.c0().plus(step.get(0)),
                    terms.c1().plus(step.get(1)),
                    terms.c2().plus(step.get(unknowns - 2)),
                    terms.c3().plus(step.get(unknowns - 1)));
            if (step.stream().allMatch(change -> change.abs() < SETTLED)) {
                return terms;
            }
        }
        return Crosstalk.NONE;
    }

    private LinearFit firstOrder(List<Matrix2> pairs) {
        return LinearFit.of(pairs.stream()
                .map(pair -> new LinearFit.Row(factors(pair), transmission(pair)))
                .toList());
    }

    private List<Complex> factors(Matrix2 pair) {
        Complex both = pair.m11().times(pair.m22());
        return this == FOUR_TERMS
                ? List.of(Complex.ONE, pair.m22(), pair.m11(), both)
                : List.of(Complex.ONE, pair.m11().plus(pair.m22()), both);
    }
}
