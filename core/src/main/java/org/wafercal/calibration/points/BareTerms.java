package org.wafercal.calibration.points;

import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Isolation;
import org.wafercal.calibration.PortTerms;
import org.wafercal.math.Complex;
import org.wafercal.network.SwitchTerms;

/** Error terms without switch terms and leakage. */
public final class BareTerms {
    public static final PortTerms PERFECT_PORT = new PortTerms(Complex.ZERO, Complex.ZERO, Complex.ONE);

    private BareTerms() {}

    public static EightTerms of(PortTerms port1, PortTerms port2, Complex transmission) {
        return new EightTerms(port1, port2, transmission, SwitchTerms.NONE, Isolation.NONE);
    }

    /** The terms of port 1 or 2, with a perfect port in place of the other. */
    public static EightTerms onPort(int port, PortTerms terms) {
        return port == 1 ? of(terms, PERFECT_PORT, Complex.ONE) : of(PERFECT_PORT, terms, Complex.ONE);
    }
}
