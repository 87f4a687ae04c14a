package org.wafercal.method.checks;

import java.util.List;
import java.util.Map;
import org.wafercal.calibration.Readings;
import org.wafercal.kit.Kit;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;
import org.wafercal.network.SwitchTerms;

/**
 * Free of switch terms, every reciprocal standard has the same S12/S21, which is that of the error boxes. How far the
 * standards differ in it tests the switch terms without any calibration.
 */
public final class Reciprocity {
    /** What may have happened to the switch terms. */
    public enum Hypothesis {
        AS_GIVEN,
        SWAPPED,
        /** The files were free of them already. */
        ABSENT;

        SwitchTerms of(SwitchTerms given) {
            return switch (this) {
                case AS_GIVEN -> given;
                case SWAPPED -> new SwitchTerms(/* forward= */ given.reverse(), /* reverse= */ given.forward());
                case ABSENT -> SwitchTerms.NONE;
            };
        }
    }

    private final Readings readings;
    private final List<Network> transmitting;

    /** Of the two-port standards that were measured, whether or not the method takes them. */
    public Reciprocity(Kit kit, Readings readings) {
        this.readings = readings;
        this.transmitting = readings.standards().entrySet().stream()
                .filter(each -> !kit.standard(each.getKey()).type().isOnePort())
                .map(Map.Entry::getValue)
                .toList();
    }

    public int standards() {
        return transmitting.size();
    }

    /** The standard deviation of S12/S21 among the standards at a point, relative to its mean. */
    public double spread(Hypothesis hypothesis, int point) {
        SwitchTerms terms = hypothesis.of(readings.switchTerms(point));
        List<Complex> ratios = transmitting.stream()
                .map(raw -> terms.removeFrom(raw.s(point)
                        .minus(new Matrix2(
                                Complex.ZERO,
                                readings.isolation(point).reverse(),
                                readings.isolation(point).forward(),
                                Complex.ZERO))))
                .map(s -> s.m12().dividedBy(s.m21()))
                .toList();
        Complex mean = ratios.stream().reduce(Complex.ZERO, Complex::plus).times(1.0 / ratios.size());
        double squares = ratios.stream()
                .mapToDouble(ratio -> ratio.minus(mean).absSquared())
                .sum();
        return Math.sqrt(squares / (ratios.size() - 1)) / mean.abs();
    }
}
