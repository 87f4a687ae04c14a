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
        return ofOpenShort(onBothPorts(mode(thru, 1)), onBothPorts(mode(thru, -1)));
    }

    /** The mean reflection of the two ports if port 2 is driven with this multiple, 1 or −1, of port 1's wave. */
    static Complex mode(Matrix2 s, int sign) {
        return s.m11().plus(s.m22()).plus(s.m21().plus(s.m12()).times(sign)).times(0.5);
    }

    static Complex at(int port, Matrix2 matrix) {
        return port == 1 ? matrix.m11() : matrix.m22();
    }

    static Matrix2 onBothPorts(Complex reflection) {
        return Matrix2.diagonal(reflection, reflection);
    }

    /** The element on the probes' side. */
    Matrix2 outer() {
        return shuntOutside ? shunt : series;
    }

    Matrix2 inner() {
        return shuntOutside ? series : shunt;
    }

    /** What a dummy shows once the outer element is taken from it. */
    Matrix2 withoutOuter(Matrix2 dummy) {
        return (shuntOutside ? new Pads(shunt, NONE, true) : new Pads(NONE, series, false)).removedFrom(dummy);
    }

    Matrix2 removedFrom(Matrix2 device) {
        Terminals padded = Terminals.of(device);
        return (shuntOutside
                        ? padded.withoutShunt(shunt).withoutSeries(series)
                        : padded.withoutSeries(series).withoutShunt(shunt))
                .s();
    }
}
