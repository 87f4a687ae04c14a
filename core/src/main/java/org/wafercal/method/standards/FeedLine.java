package org.wafercal.method.standards;

import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import org.wafercal.kit.LineMedium;
import org.wafercal.math.Complex;
import org.wafercal.network.Propagation;

/**
 * The line along which a method that measures none moves its plane.
 *
 * @param gamma in 1/m, at an ω
 * @param capacitance in F/m, if it is known
 */
public record FeedLine(DoubleFunction<Complex> gamma, OptionalDouble capacitance) {
    /** The impedance of a line of which nothing is known, and in which the corrections of LAR are written. */
    public static final Complex FIFTY_OHMS = Complex.real(50);

    /** For a plane that stays at the thru's centre, where any line gives the same result. */
    public static final FeedLine UNUSED = new FeedLine(omega -> Complex.ZERO, OptionalDouble.empty());

    /** The kit's rough ε_eff without loss. */
    public static FeedLine lossless(LineMedium medium) {
        return new FeedLine(omega -> Propagation.lossless(medium.effectivePermittivity(), omega), medium.capacitance());
    }

    /** Zc in ohms: 50 unless the capacitance is known. */
    public Complex impedance(double omega) {
        // Only a lossless line is used at 0 Hz, and its Zc is the same at every ω.
        double at = omega == 0 ? 1 : omega;
        return capacitance.isPresent()
                ? Propagation.impedance(gamma.apply(at), at, capacitance.getAsDouble())
                : FIFTY_OHMS;
    }
}
