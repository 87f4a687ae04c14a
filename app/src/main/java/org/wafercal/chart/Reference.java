package org.wafercal.chart;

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
        ASSUMED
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
