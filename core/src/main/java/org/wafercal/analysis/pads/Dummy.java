package org.wafercal.analysis.pads;

import org.wafercal.kit.shared.Words;

/** A copy of a device's pads and leads, with the device left out, shorted or bridged. */
public enum Dummy {
    OPEN,
    SHORT,
    THRU;

    public String id() {
        return Words.id(this);
    }
}
