package org.wafercal.kit;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.wafercal.InputException;
import org.wafercal.kit.shared.Ranges;

/**
 * The line that a kit is made of.
 *
 * @param effectivePermittivity a rough estimate, used to start the choice of roots
 * @param capacitance per length in F/m, which turns a measured γ into the line's impedance
 * @param capacitanceFindings those of the measurement that gave the capacitance
 * @param loss for the methods that measure no line
 */
public record LineMedium(
        double effectivePermittivity,
        OptionalDouble capacitance,
        List<StoredFinding> capacitanceFindings,
        Optional<LineLoss> loss,
        LineUncertainty uncertainty) {
    public LineMedium {
        Ranges.requirePositive("The effective permittivity", effectivePermittivity);
        capacitance.ifPresent(value -> Ranges.requirePositive("The line capacitance", value));
        if (uncertainty.effectivePermittivity().orElse(0) >= effectivePermittivity) {
            throw new InputException(
                    "The uncertainty of ε_eff must be smaller than ε_eff. Give it as a plain number, and not in percent.");
        }
        capacitanceFindings = capacitance.isPresent() ? List.copyOf(capacitanceFindings) : List.of();
    }

    /** With no loss stated. */
    public LineMedium(
            double effectivePermittivity, OptionalDouble capacitance, List<StoredFinding> capacitanceFindings) {
        this(effectivePermittivity, capacitance, capacitanceFindings, Optional.empty(), LineUncertainty.UNSTATED);
    }

    /** With no findings either. */
    public LineMedium(double effectivePermittivity, OptionalDouble capacitance) {
        this(effectivePermittivity, capacitance, List.of());
    }

    public LineMedium withCapacitance(OptionalDouble faradsPerMetre, List<StoredFinding> findings) {
        return new LineMedium(effectivePermittivity, faradsPerMetre, findings, loss, uncertainty);
    }
}
