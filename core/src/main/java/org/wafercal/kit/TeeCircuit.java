package org.wafercal.kit;

import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;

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
        Matrix2 abcd = abcd(omega);
        Complex difference = abcd.m11().minus(abcd.m22());
        Complex root = difference
                .times(difference)
                .plus(abcd.m12().times(abcd.m21()).times(4))
                .sqrt();
        // The passive root is the one that makes |A + D + root| the larger.
        boolean passive = abcd.m11().plus(abcd.m22()).times(root.conjugate()).re() >= 0;
        return difference
                .plus(passive ? root : root.negate())
                .dividedBy(abcd.m21().times(2));
    }

    @Override
    public Complex outputImpedance(double omega) {
        return new TeeCircuit(series2, series1, shunt).inputImpedance(omega);
    }

    private static Matrix2 inSeries(Arm arm, double omega) {
        return Matrix2.unitDiagonal(arm.impedance(omega), Complex.ZERO);
    }
}
