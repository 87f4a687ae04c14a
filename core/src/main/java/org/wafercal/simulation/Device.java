package org.wafercal.simulation;

import java.util.Locale;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/** A lumped device for the simulated wafer, set into the centre of the thru. */
public enum Device {
    /** 100 Ω in series. */
    SERIES_RESISTOR,
    /** 100 fF in series. */
    SERIES_CAPACITOR,
    /** 10 dB of gain that falls with frequency; neither passive nor reciprocal. */
    AMPLIFIER;

    /** The name of its files. */
    public String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** What a perfect calibration reads at the thru's centre, referred to 50 Ω. */
    public Network truth(FrequencyGrid grid) {
        return Network.twoPort(grid, i -> s(grid.omega(i)));
    }

    Matrix2 s(double omega) {
        return switch (this) {
            case SERIES_RESISTOR -> inSeries(Complex.real(1 / 100.0));
            case SERIES_CAPACITOR -> inSeries(Complex.imaginary(omega * 100e-15));
            case AMPLIFIER ->
                new Matrix2(
                        Complex.polar(0.35, 0.6 - omega * 9e-12),
                        Complex.polar(0.03, 1.2 - omega * 5e-12),
                        Complex.polar(Math.sqrt(10), Math.PI - omega * 12e-12).dividedBy(new Complex(1, omega * 4e-12)),
                        Complex.polar(0.25, -0.4 - omega * 7e-12));
        };
    }

    private static Matrix2 inSeries(Complex admittance) {
        Complex loop = admittance.times(2 * 50);
        Complex reflection = Complex.ONE.plus(loop).reciprocal();
        return new Matrix2(reflection, loop.times(reflection), loop.times(reflection), reflection);
    }
}
