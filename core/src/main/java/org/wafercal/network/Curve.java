package org.wafercal.network;

import java.util.List;
import java.util.function.IntFunction;
import org.wafercal.InputException;
import org.wafercal.math.Complex;
import org.wafercal.math.sweep.Lists;

/** A complex quantity at the points of a sweep. */
public record Curve(FrequencyGrid grid, List<Complex> values) {
    public Curve {
        values = List.copyOf(values);
        if (values.size() != grid.size()) {
            throw new InputException(
                    "There are %d values for %d frequencies. Give one for each.".formatted(values.size(), grid.size()));
        }
    }

    public static Curve of(FrequencyGrid grid, IntFunction<Complex> value) {
        return new Curve(grid, Lists.of(grid.size(), value));
    }

    /** Linear between the points and constant beyond the ends. The caller tells the user of either. */
    public Complex interpolated(double hertz) {
        int below = grid.floor(hertz);
        if (below < 0 || below == grid.size() - 1) {
            return values.get(Math.max(below, 0));
        }
        double share = (hertz - grid.hertz(below)) / (grid.hertz(below + 1) - grid.hertz(below));
        return values.get(below).times(1 - share).plus(values.get(below + 1).times(share));
    }
}
