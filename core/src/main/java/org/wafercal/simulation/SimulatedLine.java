package org.wafercal.simulation;

import java.util.Optional;
import org.wafercal.kit.LineImpedanceTable;
import org.wafercal.kit.LineMedium;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.method.standards.FeedLine;
import org.wafercal.network.Band;
import org.wafercal.network.Propagation;

/**
 * A line on a lossless substrate, so that Zc = γ/(jωC) holds exactly. It is a thin gold coplanar one, unless the kit states
 * a loss: then it is just as the kit defines it. With an impedance table, it has that Zc instead, and any γ of the table.
 */
record SimulatedLine(
        double permittivity, double capacitance, Optional<FeedLine> stated, Optional<LineImpedanceTable> table) {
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
                medium.loss().map(loss -> FeedLine.typed(medium)),
                medium.impedance());
    }

    Complex gamma(double omega) {
        Complex admittance = Complex.imaginary(omega * capacitance);
        Complex own = stated.map(line -> line.gamma().apply(omega))
                .orElseGet(() -> seriesImpedance(omega).times(admittance).sqrt());
        if (table.isEmpty()) {
            return own;
        }
        Complex zc = tabulated(omega);
        // With less loss than this, a line of this Zc would have a negative R or G.
        double leastLoss = stated.isPresent() ? 0 : own.im() * Math.abs(zc.im()) / zc.re();
        double hertz = omega / (2 * Math.PI);
        return table.get()
                .gamma()
                .filter(curve -> table.get().band().contains(hertz))
                .map(curve -> curve.interpolated(hertz))
                .orElse(new Complex(Math.max(own.re(), leastLoss), own.im()));
    }

    /** The chain matrix, in a form that stays finite at 0 Hz, where Zc does not. */
    Matrix2 abcd(double omega, double length) {
        Complex exponent = gamma(omega).times(length);
        Complex rising = exponent.exp();
        Complex cosh = rising.plus(rising.reciprocal()).times(0.5);
        Complex sinhOverGamma = exponent.abs() < 1e-5
                ? Complex.real(length)
                : rising.minus(rising.reciprocal()).dividedBy(exponent).times(length / 2);
        Complex series = table.isPresent() ? gamma(omega).times(tabulated(omega)) : seriesImpedance(omega);
        Complex shunt =
                table.isPresent() ? gamma(omega).dividedBy(tabulated(omega)) : Complex.imaginary(omega * capacitance);
        return new Matrix2(cosh, series.times(sinhOverGamma), shunt.times(sinhOverGamma), cosh);
    }

    /** Constant beyond the table's band, where a virtual analyser may sweep. */
    private Complex tabulated(double omega) {
        Band band = table.orElseThrow().band();
        return table.orElseThrow().at(Math.max(band.from(), Math.min(band.to(), omega / (2 * Math.PI))));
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
