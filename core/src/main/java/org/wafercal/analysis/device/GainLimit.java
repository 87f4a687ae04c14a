package org.wafercal.analysis.device;

/** A frequency at which a gain of a transistor falls to 1. */
public enum GainLimit {
    FT("fT", "|h21|"),
    FMAX("fmax", "Mason's U");

    private final String symbol;
    private final String gain;

    GainLimit(String symbol, String gain) {
        this.symbol = symbol;
        this.gain = gain;
    }

    public String symbol() {
        return symbol;
    }

    /** The name of the gain that it belongs to. */
    public String gain() {
        return gain;
    }
}
