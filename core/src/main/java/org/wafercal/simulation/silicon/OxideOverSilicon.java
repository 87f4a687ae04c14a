package org.wafercal.simulation.silicon;

import org.wafercal.math.Complex;

/** From a conductor to ground: a direct capacitance, beside that of the oxide in series with the silicon's G and C. */
record OxideOverSilicon(double direct, double oxide, double siliconConductance, double siliconCapacitance) {
    Complex admittance(double omega) {
        Complex throughOxide = Complex.imaginary(omega * oxide);
        Complex silicon = new Complex(siliconConductance, omega * siliconCapacitance);
        return throughOxide
                .times(silicon)
                .dividedBy(throughOxide.plus(silicon))
                .plus(Complex.imaginary(omega * direct));
    }
}
