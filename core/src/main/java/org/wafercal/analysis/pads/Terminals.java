package org.wafercal.analysis.pads;

import org.wafercal.math.Matrix2;

/**
 * A two-port as the voltages and currents at its ports under two excitations, one in each column, normalised to the
 * reference impedance. Unlike Y and Z, these exist for every network, such as a series resistor or a perfect short.
 */
record Terminals(Matrix2 voltage, Matrix2 current) {
    static Terminals of(Matrix2 s) {
        return new Terminals(Matrix2.IDENTITY.plus(s), Matrix2.IDENTITY.minus(s));
    }

    Terminals withoutShunt(Matrix2 y) {
        return new Terminals(voltage, current.minus(y.times(voltage)));
    }

    Terminals withoutSeries(Matrix2 z) {
        return new Terminals(voltage.minus(z.times(current)), current);
    }

    Matrix2 s() {
        return voltage.minus(current).times(voltage.plus(current).inverse());
    }

    Matrix2 y() {
        return current.times(voltage.inverse());
    }

    Matrix2 z() {
        return voltage.times(current.inverse());
    }
}
