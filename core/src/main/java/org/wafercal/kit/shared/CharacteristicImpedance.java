package org.wafercal.kit.shared;

import java.util.Optional;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.math.Complex;
import org.wafercal.network.Propagation;

/** Gives the Zc of a kit's lines to every method. */
@FunctionalInterface
public interface CharacteristicImpedance {
    CharacteristicImpedance UNKNOWN = (omega, gamma) -> Complex.NAN;

    /** In ohms, for lines that have this γ at this ω; NaN where it is not known. */
    Complex at(double omega, Complex gamma);

    /** Zc = γ/(jωC), for a low-loss substrate. C is in F/m. */
    static CharacteristicImpedance ofCapacitance(double capacitance) {
        return (omega, gamma) -> Propagation.impedance(gamma, omega, capacitance);
    }

    /** From the line's table, else from its capacitance; empty if it has neither. */
    static Optional<CharacteristicImpedance> of(LineMedium line) {
        return line.impedance()
                .<CharacteristicImpedance>map(table -> (omega, gamma) -> table.at(omega / (2 * Math.PI)))
                .or(() -> line.capacitance().stream()
                        .mapToObj(CharacteristicImpedance::ofCapacitance)
                        .findFirst());
    }

    static Optional<CharacteristicImpedance> of(Kit kit) {
        return kit.line().flatMap(CharacteristicImpedance::of);
    }
}
