package org.wafercal.analysis.device;

import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;
import org.wafercal.network.Parameters;

/** Y and Z from an S-matrix whose ports may have different reference impedances. */
record Immittances(double ohms1, double ohms2) {
    static Immittances of(Network device) {
        return new Immittances(device.referenceOhms(1), device.referenceOhms(device.ports()));
    }

    Matrix2 y(Matrix2 s) {
        return scaled(Parameters.sToY(s, Complex.ONE), 1 / ohms1, 1 / ohms2);
    }

    Matrix2 z(Matrix2 s) {
        return scaled(Parameters.sToZ(s, Complex.ONE), ohms1, ohms2);
    }

    private static Matrix2 scaled(Matrix2 m, double port1, double port2) {
        double mean = Math.sqrt(port1 * port2);
        return new Matrix2(
                m.m11().times(port1),
                m.m12().times(mean),
                m.m21().times(mean),
                m.m22().times(port2));
    }
}
