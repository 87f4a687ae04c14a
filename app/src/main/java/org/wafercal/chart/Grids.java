package org.wafercal.chart;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wafercal.network.FrequencyGrid;

/** What traces on different frequency grids have in common. Nothing is interpolated. */
public final class Grids {
    private Grids() {}

    /** The frequencies of the first grid that the second has too. There may be none. */
    public static double[] shared(FrequencyGrid first, FrequencyGrid second) {
        return points(first).filter(hertz -> second.indexOf(hertz).isPresent()).toArray();
    }

    public static FrequencyGrid union(FrequencyGrid first, FrequencyGrid second) {
        DoubleStream more = points(second).filter(hertz -> first.indexOf(hertz).isEmpty());
        return first.equals(second)
                ? first
                : FrequencyGrid.of(
                        DoubleStream.concat(points(first), more).sorted().toArray());
    }

    /** The index of the point that lies nearest to a frequency. */
    public static int nearest(FrequencyGrid grid, double hertz) {
        int low = 0;
        int high = grid.size() - 1;
        while (high - low > 1) {
            int middle = (low + high) >>> 1;
            if (grid.hertz(middle) <= hertz) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return hertz - grid.hertz(low) <= grid.hertz(high) - hertz ? low : high;
    }

    private static DoubleStream points(FrequencyGrid grid) {
        return IntStream.range(0, grid.size()).mapToDouble(grid::hertz);
    }
}
