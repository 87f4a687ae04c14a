package org.wafercal.analysis.device;

import org.wafercal.kit.shared.Words;

/** An impedance that describes a passive device: an arm of its Π or its T, or what its terminals show. */
public enum Branch {
    PI_SERIES("Π, series arm"),
    PI_SHUNT1("Π, shunt arm at port 1"),
    PI_SHUNT2("Π, shunt arm at port 2"),
    T_SERIES1("T, series arm at port 1"),
    T_SERIES2("T, series arm at port 2"),
    T_SHUNT("T, shunt arm"),
    /** 1/Y11, with port 2 grounded. It is all that a one-port has. */
    PORT1("Single-ended at port 1"),
    PORT2("Single-ended at port 2"),
    /** Z11 + Z22 − Z12 − Z21, between the two ports. */
    DIFFERENTIAL("Differential");

    private final String title;

    Branch(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }

    /** Whether its R is read in parallel with its L or C, as a substrate's loss is, and not in series. */
    public boolean isParallel() {
        return this == PI_SHUNT1 || this == PI_SHUNT2;
    }

    public String id() {
        return Words.id(this);
    }
}
