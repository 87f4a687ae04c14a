package org.wafercal.kit;

import org.wafercal.InputException;

/** Guards on the values of a kit. */
final class Ranges {
    private Ranges() {}

    static void requirePositive(String what, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new InputException(what + " must be above zero.");
        }
    }

    static void requireNotNegative(String what, double value) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new InputException(what + " must be zero or more.");
        }
    }
}
