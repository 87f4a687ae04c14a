package org.wafercal.method.checks;

import java.util.Objects;
import java.util.function.UnaryOperator;
import org.wafercal.calibration.Isolation;
import org.wafercal.calibration.Readings;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.FlatMatrix;
import org.wafercal.method.reference.ErrorBoxes;
import org.wafercal.network.SwitchTerms;

/**
 * One way to read the raw files.
 *
 * @param turned the standard whose file has its ports swapped, or an empty text
 */
record RawHypothesis(String name, Readings readings, UnaryOperator<SwitchTerms> switchTerms, String turned) {
    static RawHypothesis asGiven(Readings readings) {
        return new RawHypothesis("As given", readings, UnaryOperator.identity(), "");
    }

    static RawHypothesis termsSwapped(Readings readings) {
        return new RawHypothesis(
                "Switch terms swapped",
                readings,
                given -> new SwitchTerms(/* forward= */ given.reverse(), /* reverse= */ given.forward()),
                "");
    }

    static RawHypothesis termsLeftOut(Readings readings) {
        return new RawHypothesis("Switch terms left out", readings, given -> SwitchTerms.NONE, "");
    }

    static RawHypothesis portsSwapped(Readings readings, String id) {
        return new RawHypothesis("Ports of " + id + " swapped", readings, UnaryOperator.identity(), id);
    }

    /** A standard without leakage and switch terms. */
    FlatMatrix s(String id, int point) {
        Matrix2 saved = Objects.requireNonNull(readings.standards().get(id)).s(point);
        Matrix2 raw = id.equals(turned) ? ErrorBoxes.turned(saved) : saved;
        Isolation leakage = readings.isolation(point);
        SwitchTerms terms = switchTerms.apply(readings.switchTerms(point));
        return FlatMatrix.of(
                        raw.m11(), raw.m12().minus(leakage.reverse()), raw.m21().minus(leakage.forward()), raw.m22())
                .withoutSwitchTerms(terms.forward(), terms.reverse());
    }
}
