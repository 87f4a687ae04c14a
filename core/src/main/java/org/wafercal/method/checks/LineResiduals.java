package org.wafercal.method.checks;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;
import org.wafercal.method.reference.LinePoint;
import org.wafercal.method.standards.MeasuredStandard;
import org.wafercal.network.Parameters;

/**
 * What no error boxes and no γ explain of the corrected lines at one frequency. To first order the boxes add a + b·k² to
 * each line's S11 and to its S22, and a + b·length to its loss. Three small regressions take that out.
 */
final class LineResiduals {
    private final Complex[] roundTrip;
    private final Complex tipToCentre;
    private final Regression reflection;
    private final Regression loss;

    /** Of S11, S22 and the loss, each with a value for every line. */
    private final Complex[][] left;

    final double squares;

    /** The thru is first. */
    LineResiduals(List<MeasuredStandard<Standard.Line>> lines, LinePoint solved, int point) {
        int count = lines.size();
        double thru = lines.get(0).standard().length();
        IntToDoubleFunction length = n -> lines.get(n).standard().length() - thru;
        roundTrip = array(
                count, n -> solved.gamma().times(-2 * length.applyAsDouble(n)).exp());
        tipToCentre = solved.gamma().times(-thru).exp();
        reflection = new Regression(array(count, n -> Complex.ONE), roundTrip);
        loss = new Regression(
                array(count, n -> Complex.real(transmission(n))),
                array(count, n -> Complex.real(transmission(n) * length.applyAsDouble(n))));
        List<Matrix2> s = Lists.of(
                count,
                n -> Parameters.tToS(
                        solved.boxes().removedFrom(lines.get(n).cascade(point)).toMatrix()));
        IntToDoubleFunction nepers =
                n -> Math.log(s.get(n).m21().times(s.get(n).m12()).abs() / roundTrip[n].abs()) / 2;
        left = new Complex[][] {
            reflection.residual(array(count, n -> s.get(n).m11())),
            reflection.residual(array(count, n -> s.get(n).m22())),
            loss.residual(array(count, n -> Complex.real(transmission(n) * nepers.applyAsDouble(n))))
        };
        squares = Stream.of(left).mapToDouble(part -> dot(part, part).re()).sum();
    }

    /** By how much {@link #squares} would fall without this line. */
    double fallWithout(int line) {
        return (left[0][line].absSquared() + left[1][line].absSquared()) / reflection.freedom(line)
                + left[2][line].absSquared() / loss.freedom(line);
    }

    /** The effect of a small resistance or reactance that has this reflection, at one tip of a line. */
    Effect ofFlaw(int line, int port, Complex flaw) {
        Complex near = flaw.dividedBy(tipToCentre);
        Complex far = flaw.times(roundTrip[line]).times(tipToCentre);
        double nepers = -flaw.re() * transmission(line);
        Complex onS11 = port == 1 ? near : far;
        Complex onS22 = port == 1 ? far : near;
        return new Effect(
                squares,
                onS11.conjugate()
                                .times(left[0][line])
                                .plus(onS22.conjugate().times(left[1][line]))
                                .re()
                        + nepers * left[2][line].re(),
                (near.absSquared() + far.absSquared()) * reflection.freedom(line)
                        + nepers * nepers * loss.freedom(line));
    }

    /** The sums from which the size of an effect is fitted. */
    record Effect(double squares, double overlap, double norm) {
        double size() {
            return overlap / norm;
        }

        double explained(double size) {
            return size * (2 * overlap - size * norm) / squares;
        }
    }

    /** The loss of a weak transmission is noisy, so it is weighted by this. */
    private double transmission(int line) {
        return Math.sqrt(roundTrip[line].abs());
    }

    private static Complex dot(Complex[] one, Complex[] other) {
        Complex sum = Complex.ZERO;
        for (int n = 0; n < one.length; n++) {
            sum = sum.plus(one[n].conjugate().times(other[n]));
        }
        return sum;
    }

    private static Complex[] array(int count, IntFunction<Complex> value) {
        Complex[] values = new Complex[count];
        Arrays.setAll(values, value);
        return values;
    }

    /** On two columns, by Gram and Schmidt. */
    private static final class Regression {
        /** A line that alone fixes a parameter has no residual, and rounding must not give it one. */
        private static final double LEAST_FREEDOM = 1e-6;

        private final Complex[] first;
        private final Complex[] second;

        Regression(Complex[] one, Complex[] other) {
            first = unit(one);
            second = unit(without(first, other));
        }

        Complex[] residual(Complex[] values) {
            return without(second, without(first, values));
        }

        /** 1 − H_ii, with H the hat matrix. */
        double freedom(int row) {
            return Math.max(LEAST_FREEDOM, 1 - first[row].absSquared() - second[row].absSquared());
        }

        private static Complex[] without(Complex[] unit, Complex[] values) {
            Complex along = dot(unit, values);
            return array(values.length, n -> values[n].minus(unit[n].times(along)));
        }

        private static Complex[] unit(Complex[] values) {
            double scale = 1 / Math.sqrt(dot(values, values).re());
            return array(values.length, n -> values[n].times(scale));
        }
    }
}
