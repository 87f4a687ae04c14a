package org.wafercal.analysis.pads;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.wafercal.math.Complex;
import org.wafercal.math.sweep.Median;
import org.wafercal.network.FrequencyGrid;

/**
 * A part of a sweep, sampled evenly in frequency. Its medians are moved neither by noise nor by the crowd of points at
 * the start of a logarithmic sweep.
 */
record Stretch(List<Integer> points) {
    private static final int SAMPLES = 31;

    /** The quarter of the span with this number, from 0. */
    static Stretch quarter(FrequencyGrid grid, int number) {
        return part(grid, number, 4);
    }

    static Stretch part(FrequencyGrid grid, int number, int parts) {
        double span = grid.hertz(grid.size() - 1) - grid.hertz(0);
        List<Integer> points = new ArrayList<>();
        int point = 0;
        for (int n = 0; n < SAMPLES; n++) {
            double hertz = grid.hertz(0) + span * (number + (n + 0.5) / SAMPLES) / parts;
            while (point + 1 < grid.size() && grid.hertz(point + 1) - hertz < hertz - grid.hertz(point)) {
                point++;
            }
            points.add(point);
        }
        return new Stretch(points);
    }

    double median(IntToDoubleFunction value) {
        return Median.of(SAMPLES, n -> value.applyAsDouble(points.get(n)));
    }

    double share(IntPredicate test) {
        return points.stream().filter(test::test).count() / (double) SAMPLES;
    }

    /** The median of a value that circles the origin is far smaller than the value itself. */
    boolean circles(IntFunction<Complex> value) {
        return typical(value).abs() < median(i -> value.apply(i).abs()) / 2;
    }

    Complex typical(IntFunction<Complex> value) {
        List<Complex> values = points.stream().map(value::apply).toList();
        return new Complex(
                Median.of(SAMPLES, n -> values.get(n).re()),
                Median.of(SAMPLES, n -> values.get(n).im()));
    }
}
