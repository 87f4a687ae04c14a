package org.wafercal.method.standards;

import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.shared.CharacteristicImpedance;
import org.wafercal.math.Complex;
import org.wafercal.network.Propagation;

/**
 * The line along which a method that measures none moves its plane.
 *
 * @param gamma in 1/m, at an ω
 * @param zc 50 Ω is taken where it is not known
 */
public record FeedLine(DoubleFunction<Complex> gamma, CharacteristicImpedance zc) {
    /** The impedance of a line of which nothing is known, and in which the corrections of LAR are written. */
    public static final Complex FIFTY_OHMS = Complex.real(50);

    /** For a plane that stays at the thru's centre, where any line gives the same result. */
    public static final FeedLine UNUSED = new FeedLine(omega -> Complex.ZERO, OptionalDouble.empty());

    /** The ω that stands in for 0 Hz, where Zc = γ/(jωC) has no value. A lower one loses digits to a lossy line's huge Zc. */
    private static final double NEAR_DC = 100;

    /** With a capacitance in F/m, if that is known. */
    public FeedLine(DoubleFunction<Complex> gamma, OptionalDouble capacitance) {
        this(
                gamma,
                capacitance.isPresent()
                        ? CharacteristicImpedance.ofCapacitance(capacitance.getAsDouble())
                        : CharacteristicImpedance.UNKNOWN);
    }

    /** The kit's estimate, without the loss that it may state. A waveguide's own impedance counts as 50 Ω. */
    public static FeedLine lossless(LineMedium medium) {
        return new FeedLine(medium::gamma, medium.capacitance()).withTableOf(medium);
    }

    /** With the kit's loss, if it states one. Without a capacitance, Zc is then 50 Ω but for what the loss adds. */
    public static FeedLine typed(LineMedium medium) {
        FeedLine lossless = lossless(medium);
        return medium.loss()
                .map(loss -> new FeedLine(
                                omega -> {
                                    double at = Math.max(omega, NEAR_DC);
                                    return loss.gamma(lossless.gamma.apply(at), at);
                                },
                                OptionalDouble.of(medium.capacitance()
                                        .orElse(fiftyOhmCapacitance(medium.effectivePermittivity()))))
                        .withTableOf(medium))
                .orElse(lossless);
    }

    /** With the Zc of the kit's impedance table, if it has one. */
    public FeedLine withTableOf(LineMedium medium) {
        return medium.impedance().isPresent()
                ? new FeedLine(gamma, CharacteristicImpedance.of(medium).orElseThrow())
                : this;
    }

    /** In F/m: that of a lossless 50 Ω line. */
    public static double fiftyOhmCapacitance(double effectivePermittivity) {
        return Math.sqrt(effectivePermittivity) / (Propagation.SPEED_OF_LIGHT * 50);
    }

    /** Zc in ohms: 50 unless it is known. */
    public Complex impedance(double omega) {
        Complex known = impedanceBy(zc, omega);
        return known.isFinite() ? known : FIFTY_OHMS;
    }

    /** The Zc that another source gives this line, or NaN. */
    public Complex impedanceBy(CharacteristicImpedance source, double omega) {
        double at = Math.max(omega, NEAR_DC);
        return source.at(at, gamma.apply(at));
    }
}
