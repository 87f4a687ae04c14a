package org.wafercal.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;

/** A chart as vectors: its title, its axes and curves, and its legend below. */
final class ChartDrawing {
    static final double USUAL_HEIGHT = 165;

    private static final double PLOT_HEIGHT = 102;
    private static final double TICK_LABELS = 38;
    private static final double BELOW_PLOT = 25;
    private static final double SWATCH = 16;

    /** In points. Of the values within so narrow a column only the extremes are drawn, which print the same. */
    private static final double COLUMN = 0.1;

    private static final Type KEY = Type.SMALL.in(Colour.TEXT);

    private final Chart chart;
    private final double width;
    private final List<String> title;
    private final Axis across;
    private final Axis up;
    private final List<Key> legend = new ArrayList<>();
    private double legendHeight;

    private record Key(Chart.Series series, List<String> lines, double left, double top) {}

    ChartDrawing(Chart chart, int number, double width, Typeface typeface) {
        this.chart = chart;
        this.width = width;
        title = typeface.wrap("Figure " + number + ". " + chart.title(), Type.STRONG, width);
        across =
                Axis.ofFrequency(chart.series().stream().map(Chart.Series::grid).toList());
        up = Axis.around(chart.series().stream().flatMapToDouble(Chart.Series::extent), chart.logarithmic());
        double left = 0;
        double top = 0;
        for (Chart.Series series : chart.series()) {
            if (!series.name().isEmpty()) {
                double needed = SWATCH + typeface.width(series.name(), KEY);
                if (left + needed > width) {
                    left = 0;
                    top = legendHeight;
                }
                List<String> lines = typeface.wrap(series.name(), KEY, width - SWATCH);
                legend.add(new Key(series, lines, left, top));
                legendHeight = top + lines.size() * KEY.leading();
                left += needed + 9;
            }
        }
    }

    double titleHeight() {
        return title.size() * Type.STRONG.leading() + 5;
    }

    /** Below the title. */
    double height() {
        return PLOT_HEIGHT + BELOW_PLOT + legendHeight + 3;
    }

    /** The title stands above this corner. */
    void draw(Ink ink, double left, double top) throws IOException {
        ink.lines(title, Type.STRONG, left, top - titleHeight());
        Ink.Box plot = new Ink.Box(left + TICK_LABELS, top, width - TICK_LABELS - 4, PLOT_HEIGHT);
        ink.clip(plot);
        for (Band band : chart.flagged()) {
            double from = x(plot, band.from()) - 0.7;
            ink.fill(new Ink.Box(from, top, x(plot, band.to()) + 0.7 - from, PLOT_HEIGHT), Colour.FLAGGED);
        }
        for (Chart.Series series : chart.series()) {
            drawBand(ink, plot, series);
        }
        ink.unclip();
        drawAxes(ink, plot);
        ink.clip(plot);
        for (Chart.Series series : chart.series()) {
            drawCurve(ink, plot, series);
        }
        ink.unclip();
        ink.frame(plot, Colour.MUTED);
        for (Key key : legend) {
            double x = left + key.left;
            double y = plot.bottom() + BELOW_PLOT + key.top;
            ink.stroke(
                    List.of(new Ink.Spot(x, y + 5), new Ink.Spot(x + SWATCH - 3, y + 5)),
                    key.series.colour(),
                    1.4,
                    key.series.dashed());
            ink.lines(key.lines, KEY, x + SWATCH, y);
        }
    }

    private void drawAxes(Ink ink, Ink.Box plot) throws IOException {
        for (double tick : across.ticks((int) (plot.width() / 35))) {
            double x = x(plot, tick * 1e9);
            ink.rule(x, plot.top(), x, plot.bottom(), Colour.RULE);
            ink.centred(across.label(tick), Type.SMALL, x, plot.bottom() + 2);
        }
        ink.centred("Frequency (GHz)", Type.SMALL, plot.left() + plot.width() / 2, plot.bottom() + 12);
        for (double tick : up.ticks(5)) {
            double y = y(plot, tick);
            ink.rule(plot.left(), y, plot.right(), y, Colour.RULE);
            ink.rightAligned(up.label(tick), Type.SMALL, plot.left() - 3, y - 0.65 * Type.SMALL.size());
        }
    }

    private void drawBand(Ink ink, Ink.Box plot, Chart.Series series) throws IOException {
        if (series.band().isPresent()) {
            for (List<Integer> run : runs(series)) {
                List<Ink.Spot> outline =
                        spots(plot, series.grid(), run, series.band().get().lower());
                Collections.reverse(outline);
                outline.addAll(
                        spots(plot, series.grid(), run, series.band().get().upper()));
                ink.fill(outline, series.colour().pale());
            }
        }
    }

    private void drawCurve(Ink ink, Ink.Box plot, Chart.Series series) throws IOException {
        for (List<Integer> run : runs(series)) {
            List<Ink.Spot> spots = spots(plot, series.grid(), run, series.value());
            if (spots.size() == 1) {
                ink.fill(new Ink.Box(spots.get(0).x() - 1, spots.get(0).y() - 1, 2, 2), series.colour());
            } else {
                ink.stroke(spots, series.colour(), 0.8, series.dashed());
            }
        }
    }

    /** The stretches of points that have a value. */
    private List<List<Integer>> runs(Chart.Series series) {
        List<List<Integer>> runs = new ArrayList<>();
        boolean open = false;
        for (int i = 0; i < series.grid().size(); i++) {
            boolean known = !Double.isNaN(up.share(series.value().applyAsDouble(i)));
            if (known && !open) {
                runs.add(new ArrayList<>());
            }
            if (known) {
                runs.get(runs.size() - 1).add(i);
            }
            open = known;
        }
        return runs;
    }

    private List<Ink.Spot> spots(Ink.Box plot, FrequencyGrid grid, List<Integer> run, IntToDoubleFunction value) {
        Map<Long, List<Ink.Spot>> columns = run.stream()
                .map(i -> new Ink.Spot(x(plot, grid.hertz(i)), y(plot, value.applyAsDouble(i))))
                .map(spot -> Double.isNaN(spot.y()) ? new Ink.Spot(spot.x(), plot.bottom()) : spot)
                .collect(Collectors.groupingBy(
                        spot -> Math.round(spot.x() / COLUMN), TreeMap::new, Collectors.toList()));
        Comparator<Ink.Spot> byHeight = Comparator.comparingDouble(Ink.Spot::y);
        return columns.values().stream()
                .flatMap(column -> Stream.of(Collections.min(column, byHeight), Collections.max(column, byHeight))
                        .distinct()
                        .sorted(Comparator.comparingDouble(Ink.Spot::x)))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    private double x(Ink.Box plot, double hertz) {
        return plot.left() + plot.width() * across.share(hertz / 1e9);
    }

    private double y(Ink.Box plot, double value) {
        return plot.bottom() - plot.height() * up.share(value);
    }
}
