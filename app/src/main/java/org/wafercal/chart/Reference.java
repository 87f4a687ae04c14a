package org.wafercal.chart;

import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.math.Quantity;

/** The impedance by which a reflection is turned into ohms. */
public record Reference(double ohms, Basis basis) {
    /** How far the ohms can be trusted. */
    public enum Basis {
        /** The data is referred to them. */
        STATED,
        /** The data is referred to its standards' own impedance, and the ohms are only a label. */
        NATIVE,
        /** The data is raw, or nobody has said. */
        ASSUMED;

        /** Of what a calibration has corrected. */
        public static Basis of(Calibration calibration) {
            return calibration.impedance() instanceof ReferenceImpedance.Native ? NATIVE : STATED;
        }
    }

    public String describe() {
        String value = Quantity.RESISTANCE.format(ohms);
        return switch (basis) {
            case STATED -> "Zref = " + value;
            case NATIVE -> "Zref is native: " + value + " is only nominal";
            case ASSUMED -> "Zref taken as " + value;
        };
    }
}
