package org.wafercal.kit;

import java.util.List;
import org.wafercal.InputException;
import org.wafercal.kit.shared.Ranges;
import org.wafercal.math.Complex;
import org.wafercal.network.PseudoWaves;

/**
 * The lumped end of a short, an open or a match. A short is its inductance, and an open its capacitance. A match is R +
 * jωL, bridged by the gap capacitance, in series with the via inductance, and all of that shunted by the capacitance.
 *
 * @param inductance L0 to L3 of L0 + L1·f + L2·f² + L3·f³, in SI units; those left out are zero
 * @param capacitance C0 to C3 likewise
 */
public record Termination(
        double resistance,
        List<Double> inductance,
        List<Double> capacitance,
        double gapCapacitance,
        double viaInductance) {
    /** A thru's. */
    public static final Termination NONE = new Termination(0, List.of(), List.of(), 0, 0);

    public Termination {
        Ranges.requireNotNegative("A resistance", resistance);
        inductance = withoutTrailingZeros(inductance);
        capacitance = withoutTrailingZeros(capacitance);
    }

    /** At 50 Ω. */
    public Complex reflection(Standard.Type type, double omega) {
        Complex shunt = Complex.imaginary(omega * at(capacitance, omega));
        if (type == Standard.Type.OPEN) {
            return PseudoWaves.reflection(Complex.real(1 / 50.0), shunt);
        }
        Complex film = new Complex(resistance, omega * at(inductance, omega));
        Complex branch =
                shunted(film, Complex.imaginary(omega * gapCapacitance)).plus(Complex.imaginary(omega * viaInductance));
        return PseudoWaves.reflection(shunted(branch, shunt), Complex.real(50));
    }

    /** Whether it has only the elements that a standard of this type has. */
    boolean suits(Standard.Type type) {
        if (type == Standard.Type.MATCH) {
            return inductance.size() <= 1 && capacitance.size() <= 1;
        }
        return equals(new Termination(
                0,
                type == Standard.Type.SHORT ? inductance : List.of(),
                type == Standard.Type.OPEN ? capacitance : List.of(),
                0,
                0));
    }

    private static Complex shunted(Complex impedance, Complex admittance) {
        return impedance.dividedBy(Complex.ONE.plus(impedance.times(admittance)));
    }

    private static double at(List<Double> coefficients, double omega) {
        double sum = 0;
        for (int n = coefficients.size() - 1; n >= 0; n--) {
            sum = sum * omega / (2 * Math.PI) + coefficients.get(n);
        }
        return sum;
    }

    private static List<Double> withoutTrailingZeros(List<Double> coefficients) {
        int size = coefficients.size();
        while (size > 0 && coefficients.get(size - 1) == 0) {
            size--;
        }
        if (size > 4) {
            throw new InputException("A termination takes at most four coefficients of each kind.");
        }
        return List.copyOf(coefficients.subList(0, size));
    }
}
