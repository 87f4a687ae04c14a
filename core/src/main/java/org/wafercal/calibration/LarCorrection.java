package org.wafercal.calibration;

import org.wafercal.kit.shared.Words;

/** How LAR is taken from its attenuator's impedance to a known one. */
public enum LarCorrection {
    /** Exact for any attenuator, symmetric or not. */
    PER_PORT,
    /** The thesis's: from the mean of Z_in and Z_out. Exact only for a symmetric attenuator. */
    MEAN,
    /** Stumper's terms. What they leave is of second order in the attenuator's mismatch. */
    FIRST_ORDER;

    /** The name in a recipe. */
    public String id() {
        return Words.id(this);
    }
}
