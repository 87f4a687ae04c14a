package org.wafercal.kit.shared;

import org.wafercal.InputException;

/** Guards on the values that a user gives. */
public final class Ranges {
    private Ranges() {}

    public static void requirePositive(String what, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new InputException(what + " must be above zero.");
        }
    }

    public static void requireNotNegative(String what, double value) {
        if (!(value >= 0 && Double.isFinite(value))) {
            throw new InputException(what + " must be zero or more.");
        }
    }
}
