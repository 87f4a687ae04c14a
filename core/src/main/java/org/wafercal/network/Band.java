package org.wafercal.network;

import org.wafercal.InputException;
import org.wafercal.math.Quantity;

/** A range of frequencies in hertz, ends included. */
public record Band(double from, double to) {
    public static final Band ALL = new Band(0, Double.POSITIVE_INFINITY);

    public Band {
        if (!(from >= 0 && from <= to)) {
            throw new InputException("A band must start at 0 Hz or above and end no lower than it starts.");
        }
    }

    public static Band of(FrequencyGrid grid) {
        return new Band(grid.hertz(0), grid.hertz(grid.size() - 1));
    }

    /** Allows for the rounding of files written in other units. */
    public boolean contains(double hertz) {
        return (hertz >= from || FrequencyGrid.same(hertz, from)) && (hertz <= to || FrequencyGrid.same(hertz, to));
    }

    @Override
    public String toString() {
        return Quantity.FREQUENCY.format(from) + (from == to ? "" : " to " + Quantity.FREQUENCY.format(to));
    }
}
