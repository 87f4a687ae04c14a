package org.wafercal.report;

import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;

/**
 * Curves over frequency. A value that is not finite leaves a gap.
 *
 * @param title the quantity with its unit
 * @param flagged the bands to shade
 */
record Chart(String title, boolean logarithmic, List<Series> series, List<Band> flagged) {

    /** A curve, perhaps within a band. */
    record Series(
            String name,
            Colour colour,
            boolean dashed,
            FrequencyGrid grid,
            IntToDoubleFunction value,
            Optional<Bounds> band) {

        /** The curve with this number. Once the colours run out, they return dashed. */
        static Series of(String name, int number, FrequencyGrid grid, IntToDoubleFunction value) {
            return new Series(
                    name, Colour.curve(number), number / Colour.curves() % 2 == 1, grid, value, Optional.empty());
        }

        static Series limit(String name, FrequencyGrid grid, double value) {
            return new Series(name, Colour.TEXT, true, grid, i -> value, Optional.empty());
        }

        Series within(IntToDoubleFunction lower, IntToDoubleFunction upper) {
            return new Series(name, colour, dashed, grid, value, Optional.of(new Bounds(lower, upper)));
        }

        /** Every value that should be in sight. */
        DoubleStream extent() {
            return Stream.concat(
                            Stream.of(value), band.stream().flatMap(bounds -> Stream.of(bounds.lower, bounds.upper)))
                    .flatMapToDouble(curve -> IntStream.range(0, grid.size()).mapToDouble(curve));
        }
    }

    record Bounds(IntToDoubleFunction lower, IntToDoubleFunction upper) {}

    /** Without the curves that have nothing to show, such as those of the port that a one-port calibration lacks. */
    Chart {
        series = series.stream()
                .filter(each -> each.extent().anyMatch(value -> Double.isFinite(value) && (!logarithmic || value > 0)))
                .toList();
    }

    static List<Chart> withCurves(Stream<Chart> charts) {
        return charts.filter(chart -> !chart.series.isEmpty()).toList();
    }

    static double decibels(double magnitude) {
        return 20 * Math.log10(magnitude);
    }
}
