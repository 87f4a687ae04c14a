package org.wafercal.analysis.device;

import org.wafercal.math.Complex;

/**
 * An impedance at one frequency, read as a resistance with an inductance, and as that resistance with a capacitance. The
 * one of L and C that is positive describes it. Q is |X|/R, or |B|/G, so a negative Q means a negative resistance.
 */
public record Element(double resistance, double inductance, double capacitance, double quality) {
    static Element series(Complex z, double omega) {
        return new Element(finite(z.re()), finite(z.im() / omega), capacitance(z.im(), omega), quality(z));
    }

    static Element parallel(Complex y, double omega) {
        return new Element(finite(1 / y.re()), capacitance(y.im(), omega), finite(y.im() / omega), quality(y));
    }

    /** Of a reactance, or by duality the inductance of a susceptance. */
    private static double capacitance(double reactance, double omega) {
        return finite(-1 / (omega * reactance));
    }

    private static double quality(Complex value) {
        return finite(Math.abs(value.im()) / value.re());
    }

    private static double finite(double value) {
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
