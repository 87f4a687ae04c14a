package org.wafercal.chart;

import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.wafercal.math.Complex;
import org.wafercal.network.PseudoWaves;
import org.wafercal.support.Numbers;

/** Reads a point of a chart: as R + jX with its series L or C, as G + jB with its parallel L or C, or as magnitude and angle. */
public record ComplexReadings(ComplexPlane plane, @Nullable Reference reference) {
    public String describe(Complex value, double omega) {
        if (!value.isFinite()) {
            return Numbers.NONE;
        }
        String polar = Numbers.reading(value.abs())
                + (value.abs() == 0 ? "" : " ∠" + Numbers.rounded(Math.toDegrees(value.arg()), 4) + "°");
        if (plane == ComplexPlane.POLAR) {
            return polar;
        }
        Complex immittance = immittance(value);
        if (!immittance.isFinite()) {
            return polar + (isImpedance() ? ", open" : ", short");
        }
        if (reference == null) {
            return polar + (isImpedance() ? ", Z/Zref = " : ", Y·Zref = ") + Numbers.complex(immittance);
        }
        return polar + ", " + Numbers.complex(immittance) + " " + unit() + equivalent(immittance, omega)
                + (reference.basis() == Reference.Basis.NATIVE ? ", nominal" : "");
    }

    String note() {
        if (plane == ComplexPlane.POLAR) {
            return "";
        }
        return reference != null ? reference.describe() : isImpedance() ? "Grid: Z/Zref" : "Grid: Y·Zref";
    }

    List<Series.Column> columns(IntFunction<Complex> value) {
        if (plane == ComplexPlane.POLAR) {
            return List.of(
                    new Series.Column("Magnitude", i -> value.apply(i).abs()),
                    new Series.Column("Phase (°)", i -> Math.toDegrees(Phases.of(value.apply(i)))));
        }
        String unit = reference == null ? " (normalised)" : " (" + unit() + ")";
        return List.of(
                new Series.Column(
                        (isImpedance() ? "R" : "G") + unit,
                        i -> immittance(value.apply(i)).re()),
                new Series.Column(
                        (isImpedance() ? "X" : "B") + unit,
                        i -> immittance(value.apply(i)).im()));
    }

    /** In ohms or millisiemens, or relative to a reference that is not known. */
    private Complex immittance(Complex value) {
        double scale = reference == null ? 1 : isImpedance() ? reference.ohms() : 1000 / reference.ohms();
        return PseudoWaves.impedance(isImpedance() ? value : value.negate(), Complex.real(scale));
    }

    private String equivalent(Complex immittance, double omega) {
        if (omega == 0 || Numbers.alike(immittance).im() == 0) {
            return "";
        }
        double reactance = isImpedance() ? immittance.im() : -1000 / immittance.im();
        return " ("
                + (reactance > 0
                        ? Numbers.prefixed(reactance / omega, "H", 4)
                        : Numbers.prefixed(-1 / (omega * reactance), "F", 4))
                + ")";
    }

    private String unit() {
        return isImpedance() ? "Ω" : "mS";
    }

    private boolean isImpedance() {
        return plane == ComplexPlane.IMPEDANCE;
    }
}
