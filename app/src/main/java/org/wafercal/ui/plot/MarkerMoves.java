package org.wafercal.ui.plot;

import java.util.Comparator;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.chart.Figure;
import org.wafercal.chart.FrequencyBand;
import org.wafercal.chart.Grids;
import org.wafercal.chart.Series;
import org.wafercal.network.FrequencyGrid;

/** Places markers on the measured points of a figure's visible curves. */
record MarkerMoves(Figure figure, Markers markers) {
    /** A new marker goes into the middle of the widest stretch that has none. */
    void addBetween(double fromHertz, double toHertz) {
        double[] stops = DoubleStream.concat(
                        DoubleStream.of(fromHertz, toHertz),
                        markers.getValue().stream()
                                .mapToDouble(hertz -> hertz)
                                .filter(hertz -> hertz > fromHertz && hertz < toHertz))
                .sorted()
                .toArray();
        int widest = IntStream.range(1, stops.length)
                .boxed()
                .max(Comparator.comparingDouble(i -> stops[i] - stops[i - 1]))
                .orElseThrow();
        figure.snap((stops[widest - 1] + stops[widest]) / 2).ifPresent(markers::add);
    }

    /** Moves the active marker by so many points, of whichever curve has the next. */
    void step(int points) {
        if (markers.active() < 0) {
            return;
        }
        double hertz = markers.getValue().get(markers.active());
        for (int i = 0; i < Math.abs(points); i++) {
            hertz = next(hertz, Integer.signum(points));
        }
        markers.moveActive(hertz);
    }

    /**
     * Moves the active marker to the highest or lowest point within a band, flagged points aside. On a chart that is the largest or smallest magnitude.
     *
     * @param sign 1 for the highest and −1 for the lowest
     */
    void toExtreme(int sign, FrequencyBand within) {
        double best = Double.NEGATIVE_INFINITY;
        OptionalDouble found = OptionalDouble.empty();
        for (Series series : figure.series()) {
            IntPredicate flagged = FrequencyBand.covering(figure.flagged(), series.grid);
            for (int i = 0; i < series.grid.size(); i++) {
                if (sign * series.level(i) > best && !flagged.test(i) && within.contains(series.grid.hertz(i))) {
                    best = sign * series.level(i);
                    found = OptionalDouble.of(series.grid.hertz(i));
                }
            }
        }
        found.ifPresent(markers::moveActive);
    }

    private double next(double hertz, int direction) {
        return figure.series().stream()
                .flatMap(series -> {
                    FrequencyGrid grid = series.grid;
                    int nearest = Grids.nearest(grid, hertz);
                    boolean ahead = grid.indexOf(hertz).isEmpty() && direction * (grid.hertz(nearest) - hertz) > 0;
                    return Stream.of(ahead ? nearest : nearest + direction)
                            .filter(point -> point >= 0 && point < grid.size())
                            .map(grid::hertz);
                })
                .min(Comparator.comparingDouble(found -> Math.abs(found - hertz)))
                .orElse(hertz);
    }
}
