package org.wafercal.kit;

import org.wafercal.kit.shared.Ranges;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.PseudoWaves;

/**
 * The coaxial line of a datasheet, whose loss rises with the root of frequency.
 *
 * @param delay one way, in seconds
 * @param loss in Ω/s at 1 GHz
 * @param impedance in ohms, without the loss
 */
public record OffsetLine(double delay, double loss, double impedance) {
    public OffsetLine {
        Ranges.requireNotNegative("An offset loss", loss);
        Ranges.requirePositive("An offset impedance", impedance);
    }

    /** Its S-matrix at 50 Ω. */
    public Matrix2 s(double omega) {
        double skin = loss * Math.sqrt(omega / (2 * Math.PI * 1e9));
        double nepers = skin * delay / (2 * impedance);
        Complex k = new Complex(-nepers, -omega * delay - nepers).exp();
        double excess = omega == 0 ? 0 : skin / (2 * omega);
        Complex step = PseudoWaves.reflection(new Complex(impedance + excess, -excess), Complex.real(50));
        return PseudoWaves.renormalise(new Matrix2(Complex.ZERO, k, k, Complex.ZERO), step, step);
    }
}
