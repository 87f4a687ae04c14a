package org.wafercal.calibration.findings;

import java.util.List;
import java.util.function.IntPredicate;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;

/** The parts of a sweep that a finding concerns. It prints as "2 GHz to 3.2 GHz, 28 GHz". */
public record Bands(List<Band> runs, String text) {
    public static Bands where(FrequencyGrid grid, IntPredicate included) {
        List<Band> runs = grid.runs(included);
        return new Bands(runs, runs.isEmpty() ? "" : grid.describe(included));
    }

    public boolean isEmpty() {
        return runs.isEmpty();
    }

    @Override
    public String toString() {
        return text;
    }
}
