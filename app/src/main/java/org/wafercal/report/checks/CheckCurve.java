package org.wafercal.report.checks;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wafercal.analysis.DeviceChecks;
import org.wafercal.math.sweep.Median;
import org.wafercal.network.FrequencyGrid;

/** A quantity over a sweep that should stay small. */
public record CheckCurve(FrequencyGrid grid, IntToDoubleFunction value) {
    /** Empty if no point is included. */
    Optional<DeviceChecks.Worst> worst(IntPredicate included) {
        return IntStream.range(0, grid.size())
                .filter(included)
                .mapToObj(i -> new DeviceChecks.Worst(value.applyAsDouble(i), grid.hertz(i)))
                .max(Comparator.comparingDouble(DeviceChecks.Worst::value));
    }

    /** Of the points that have a value; NaN if none has. */
    double median() {
        return Median.of(grid.size(), value);
    }
}
