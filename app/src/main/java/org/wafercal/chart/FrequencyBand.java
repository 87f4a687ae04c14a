package org.wafercal.chart;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.wafercal.network.FrequencyGrid;

/**
 * A stretch of frequencies, with its ends.
 *
 * @param faulty whether it is flagged because of a fault, and not because its points are badly solved
 */
public record FrequencyBand(double fromHertz, double toHertz, boolean faulty) {
    public FrequencyBand(double fromHertz, double toHertz) {
        this(fromHertz, toHertz, false);
    }

    FrequencyBand asFaulty() {
        return new FrequencyBand(fromHertz, toHertz, true);
    }

    /** What lies below and above another band. */
    Stream<FrequencyBand> without(FrequencyBand other) {
        if (other.toHertz < fromHertz || other.fromHertz > toHertz) {
            return Stream.of(this);
        }
        return Stream.of(new FrequencyBand(fromHertz, other.fromHertz), new FrequencyBand(other.toHertz, toHertz))
                .filter(part -> part.fromHertz < part.toHertz);
    }

    public boolean contains(double hertz) {
        return hertz >= fromHertz && hertz <= toHertz;
    }

    /** From the lowest frequency of any series to the highest. */
    public static Optional<FrequencyBand> spanning(List<? extends Series> series) {
        return series.stream()
                .map(each -> new FrequencyBand(each.grid.hertz(0), each.grid.hertz(each.grid.size() - 1)))
                .reduce((a, b) ->
                        new FrequencyBand(Math.min(a.fromHertz, b.fromHertz), Math.max(a.toHertz, b.toHertz)));
    }

    /** The runs of chosen points, each reaching half way to its neighbours. */
    public static List<FrequencyBand> runs(FrequencyGrid grid, IntPredicate chosen) {
        List<FrequencyBand> bands = new ArrayList<>();
        for (int i = 0; i < grid.size(); i++) {
            if (chosen.test(i)) {
                double from = i > 0 && chosen.test(i - 1)
                        ? bands.remove(bands.size() - 1).fromHertz
                        : (grid.hertz(Math.max(i - 1, 0)) + grid.hertz(i)) / 2;
                bands.add(new FrequencyBand(from, (grid.hertz(i) + grid.hertz(Math.min(i + 1, grid.size() - 1))) / 2));
            }
        }
        return List.copyOf(bands);
    }

    /** Whether each point of a grid is in one of the bands. */
    public static IntPredicate covering(List<FrequencyBand> bands, FrequencyGrid grid) {
        BitSet covered = new BitSet();
        int point = 0;
        for (FrequencyBand band : bands.stream()
                .sorted(Comparator.comparingDouble(FrequencyBand::fromHertz))
                .toList()) {
            for (; point < grid.size() && grid.hertz(point) <= band.toHertz; point++) {
                covered.set(point, band.contains(grid.hertz(point)));
            }
        }
        return covered::get;
    }
}
