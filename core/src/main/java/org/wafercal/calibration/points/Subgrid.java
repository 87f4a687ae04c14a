package org.wafercal.calibration.points;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.wafercal.network.FrequencyGrid;

/** The points of a sweep that pass a test. */
public final class Subgrid {
    private final FrequencyGrid whole;
    private final int[] kept;

    public Subgrid(FrequencyGrid whole, IntPredicate test) {
        this.whole = whole;
        this.kept = IntStream.range(0, whole.size()).filter(test).toArray();
    }

    public boolean isEmpty() {
        return kept.length == 0;
    }

    /** Their frequencies, of which there must be at least one. */
    public FrequencyGrid grid() {
        return kept.length == whole.size()
                ? whole
                : FrequencyGrid.of(IntStream.of(kept).mapToDouble(whole::hertz).toArray());
    }

    /** The index in the whole sweep of the one at this place. */
    public int index(int place) {
        return kept[place];
    }

    /** A value for each, from its index in the whole sweep. */
    public <T> List<T> map(IntFunction<T> value) {
        return IntStream.of(kept).mapToObj(value).toList();
    }
}
