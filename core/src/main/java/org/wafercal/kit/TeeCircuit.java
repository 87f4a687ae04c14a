package org.wafercal.kit;

import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.wafercal.kit.shared.Ranges;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Band;
import org.wafercal.network.IterativeImpedances;

/** A T attenuator with R + jωL in each arm. */
public record TeeCircuit(Arm series1, Arm series2, Arm shunt) implements AttenuatorModel {
    private static final double PICOHENRY = 1e-12;

    /** In ohms: a circuit needs some resistance to be an attenuator. */
    private static final double SMALLEST = 1e-6;

    public TeeCircuit {
        Ranges.requirePositive("The shunt resistance r3", shunt.resistance());
        Ranges.requirePositive("The sum of r1 and r2", series1.resistance() + series2.resistance());
    }

    /** One arm, in ohms and henries. */
    public record Arm(double resistance, double inductance) {
        public Arm {
            Ranges.requireNotNegative("A resistance", resistance);
        }

        Complex impedance(double omega) {
            return new Complex(resistance, omega * inductance);
        }
    }

    public Matrix2 abcd(double omega) {
        return inSeries(series1, omega)
                .times(Matrix2.unitDiagonal(Complex.ZERO, shunt.impedance(omega).reciprocal()))
                .times(inSeries(series2, omega));
    }

    @Override
    public Complex inputImpedance(double omega) {
        return impedances(omega).input();
    }

    @Override
    public Complex outputImpedance(double omega) {
        return impedances(omega).output();
    }

    @Override
    public IterativeImpedances impedances(double omega) {
        return IterativeImpedances.of(abcd(omega));
    }

    @Override
    public Kind kind() {
        return Kind.CIRCUIT;
    }

    @Override
    public Band band() {
        return Band.ALL;
    }

    @Override
    public double[] parameters() {
        return Stream.of(series1, series2, shunt)
                .flatMapToDouble(arm -> DoubleStream.of(arm.resistance, arm.inductance / PICOHENRY))
                .toArray();
    }

    @Override
    public TeeCircuit withParameters(double[] parameters) {
        return of(parameters);
    }

    /** From {@link #parameters}. An arm that a fit would give a negative resistance, as an L-pad's missing one, keeps the smallest. */
    public static TeeCircuit of(double[] parameters) {
        IntFunction<Arm> arm = n -> new Arm(Math.max(parameters[2 * n], SMALLEST), parameters[2 * n + 1] * PICOHENRY);
        return new TeeCircuit(arm.apply(0), arm.apply(1), arm.apply(2));
    }

    private static Matrix2 inSeries(Arm arm, double omega) {
        return Matrix2.unitDiagonal(arm.impedance(omega), Complex.ZERO);
    }
}
