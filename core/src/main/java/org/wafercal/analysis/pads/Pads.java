package org.wafercal.analysis.pads;

import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;

/**
 * The lumped model of the pads and leads at one frequency, normalised to the reference impedance.
 *
 * @param shunt the admittance matrix that lies across the ports
 * @param series the impedance matrix that lies in series with them
 * @param shuntOutside whether the shunt is on the probes' side, or on the device's
 */
record Pads(Matrix2 shunt, Matrix2 series, boolean shuntOutside) {
    private static final Matrix2 NONE = Matrix2.diagonal(Complex.ZERO, Complex.ZERO);

    static Pads ofOpen(Matrix2 open) {
        return new Pads(Terminals.of(open).y(), NONE, true);
    }

    static Pads ofOpenShort(Matrix2 open, Matrix2 shorted) {
        Matrix2 shunt = Terminals.of(open).y();
        return new Pads(shunt, Terminals.of(shorted).withoutShunt(shunt).z(), true);
    }

    static Pads ofShortOpen(Matrix2 open, Matrix2 shorted) {
        Matrix2 series = Terminals.of(shorted).z();
        return new Pads(Terminals.of(open).withoutSeries(series).y(), series, false);
    }

    /**
     * The centre of a symmetric thru is an open when both ports are driven alike, and a short when they are driven
     * against each other. So these two reflections give the halves of its Π, even where the thru has no Y-matrix.
     */
    static Pads ofThru(Matrix2 thru) {
        Complex reflection = thru.m11().plus(thru.m22()).times(0.5);
        Complex transmission = thru.m21().plus(thru.m12()).times(0.5);
        return ofOpenShort(onBothPorts(reflection.plus(transmission)), onBothPorts(reflection.minus(transmission)));
    }

    static Matrix2 onBothPorts(Complex reflection) {
        return Matrix2.diagonal(reflection, reflection);
    }

    Matrix2 removedFrom(Matrix2 device) {
        Terminals outer = Terminals.of(device);
        return (shuntOutside
                        ? outer.withoutShunt(shunt).withoutSeries(series)
                        : outer.withoutSeries(series).withoutShunt(shunt))
                .s();
    }
}
