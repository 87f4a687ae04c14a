package org.wafercal.kit;

import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Band;
import org.wafercal.network.IterativeImpedances;

/** A T attenuator with R + jωL in each arm. */
public record TeeCircuit(Arm series1, Arm series2, Arm shunt) implements AttenuatorModel {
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

    private static Matrix2 inSeries(Arm arm, double omega) {
        return Matrix2.unitDiagonal(arm.impedance(omega), Complex.ZERO);
    }
}
