package org.wafercal.kit;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.wafercal.InputException;
import org.wafercal.kit.shared.Ranges;
import org.wafercal.math.Complex;
import org.wafercal.network.Propagation;

/**
 * The line that a kit is made of.
 *
 * @param effectivePermittivity a rough estimate; of a waveguide, that of its filling. For phases, use {@link #gamma}
 * @param capacitance per length in F/m, which turns a measured γ into the line's impedance
 * @param capacitanceFindings those of the measurement that gave the capacitance
 * @param loss for the methods that measure no line
 * @param waveguide empty for a line without a cut-off
 * @param impedance measured; it takes the place of the capacitance
 */
public record LineMedium(
        double effectivePermittivity,
        OptionalDouble capacitance,
        List<StoredFinding> capacitanceFindings,
        Optional<LineLoss> loss,
        LineUncertainty uncertainty,
        Optional<Waveguide> waveguide,
        Optional<LineImpedanceTable> impedance) {
    public LineMedium {
        Ranges.requirePositive("The effective permittivity", effectivePermittivity);
        capacitance.ifPresent(value -> Ranges.requirePositive("The line capacitance", value));
        if (uncertainty.effectivePermittivity().orElse(0) >= effectivePermittivity) {
            throw new InputException(
                    "The uncertainty of ε_eff must be smaller than ε_eff. Give it as a plain number, and not in percent.");
        }
        if (waveguide.isPresent()
                && (capacitance.isPresent()
                        || loss.isPresent()
                        || uncertainty.loss().isPresent()
                        || uncertainty.effectivePermittivity().isPresent())) {
            throw new InputException(
                    "A waveguide has no constant capacitance or ε_eff, and its loss follows from its walls. Give only its size, its conductivity and the uncertainty of its width.");
        }
        if (waveguide.isPresent() && impedance.isPresent()) {
            throw new InputException("A waveguide has no impedance in ohms. Leave the impedance table out.");
        }
        if (uncertainty.width().orElse(0) >= waveguide.map(Waveguide::width).orElse(Double.MIN_VALUE)) {
            throw new InputException(
                    "The uncertainty of the width needs a waveguide, and must be smaller than its width. Give it as a length.");
        }
        capacitanceFindings = capacitance.isPresent() ? List.copyOf(capacitanceFindings) : List.of();
    }

    /** Without an impedance table. */
    public LineMedium(
            double effectivePermittivity,
            OptionalDouble capacitance,
            List<StoredFinding> capacitanceFindings,
            Optional<LineLoss> loss,
            LineUncertainty uncertainty,
            Optional<Waveguide> waveguide) {
        this(effectivePermittivity, capacitance, capacitanceFindings, loss, uncertainty, waveguide, Optional.empty());
    }

    /** A line without a cut-off. */
    public LineMedium(
            double effectivePermittivity,
            OptionalDouble capacitance,
            List<StoredFinding> capacitanceFindings,
            Optional<LineLoss> loss,
            LineUncertainty uncertainty) {
        this(effectivePermittivity, capacitance, capacitanceFindings, loss, uncertainty, Optional.empty());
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

    public static LineMedium of(Waveguide guide) {
        return new LineMedium(
                guide.permittivity(),
                OptionalDouble.empty(),
                List.of(),
                Optional.empty(),
                LineUncertainty.UNSTATED,
                Optional.of(guide));
    }

    /** The estimate of γ for roots and signs, in 1/m: the waveguide's, or else that of ε_eff without loss. */
    public Complex gamma(double omega) {
        return waveguide.isPresent()
                ? waveguide.get().gamma(omega)
                : Propagation.lossless(effectivePermittivity, omega);
    }

    public LineMedium withCapacitance(OptionalDouble faradsPerMetre, List<StoredFinding> findings) {
        return new LineMedium(effectivePermittivity, faradsPerMetre, findings, loss, uncertainty, waveguide, impedance);
    }

    public LineMedium withImpedance(Optional<LineImpedanceTable> table) {
        return new LineMedium(
                effectivePermittivity, capacitance, capacitanceFindings, loss, uncertainty, waveguide, table);
    }
}
