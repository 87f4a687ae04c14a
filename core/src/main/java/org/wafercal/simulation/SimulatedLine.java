package org.wafercal.simulation;

import java.util.Optional;
import org.wafercal.kit.LineMedium;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.method.standards.FeedLine;
import org.wafercal.network.Propagation;

/**
 * A line on a lossless substrate, so that Zc = γ/(jωC) holds exactly. It is a thin gold coplanar one, unless the kit states
 * a loss: then it is just as the kit defines it.
 */
record SimulatedLine(double permittivity, double capacitance, Optional<FeedLine> stated) {
    /** In Ω/m: a strip 64 µm wide and 0.5 µm thick, with its grounds. */
    private static final double DC_RESISTANCE = 850;

    /** In Hz: where the skin effect takes over. */
    private static final double SKIN_CORNER = 6e9;

    /** ε_eff rises by this share toward frequencies far above the corner. */
    private static final double DISPERSION = 0.03;

    private static final double DISPERSION_CORNER = 150e9;

    /** A kit that states no capacitance gets that of a 50 Ω line. */
    static SimulatedLine of(LineMedium medium) {
        double matched = FeedLine.fiftyOhmCapacitance(medium.effectivePermittivity());
        return new SimulatedLine(
                medium.effectivePermittivity(),
                medium.capacitance().orElse(matched),
                medium.loss().map(loss -> FeedLine.typed(medium)));
    }

    Complex gamma(double omega) {
        Complex admittance = Complex.imaginary(omega * capacitance);
        return stated.map(line -> line.gamma().apply(omega))
                .orElseGet(() -> seriesImpedance(omega).times(admittance).sqrt());
    }

    /** The chain matrix, in a form that stays finite at 0 Hz, where Zc does not. */
    Matrix2 abcd(double omega, double length) {
        Complex exponent = gamma(omega).times(length);
        Complex rising = exponent.exp();
        Complex cosh = rising.plus(rising.reciprocal()).times(0.5);
        Complex sinhOverGamma = exponent.abs() < 1e-5
                ? Complex.real(length)
                : rising.minus(rising.reciprocal()).dividedBy(exponent).times(length / 2);
        return new Matrix2(
                cosh,
                seriesImpedance(omega).times(sinhOverGamma),
                Complex.imaginary(omega * capacitance).times(sinhOverGamma),
                cosh);
    }

    private Complex seriesImpedance(double omega) {
        if (stated.isPresent()) {
            return gamma(omega).times(stated.get().impedance(omega));
        }
        double hertz = omega / (2 * Math.PI);
        double above = Math.pow(hertz / DISPERSION_CORNER, 2);
        double inductance = permittivity
                * (1 + DISPERSION * above / (1 + above))
                / (Math.pow(Propagation.SPEED_OF_LIGHT, 2) * capacitance);
        Complex skinEffect = new Complex(1, hertz / SKIN_CORNER).sqrt();
        return skinEffect.times(DC_RESISTANCE).plus(Complex.imaginary(omega * inductance));
    }
}
