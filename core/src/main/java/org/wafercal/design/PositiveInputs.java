package org.wafercal.design;

import org.wafercal.InputException;

/** The guard on the dimensions of a design. */
final class PositiveInputs {
    private PositiveInputs() {}

    static void require(String what, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new InputException(what + " must be above zero.");
        }
    }
}
