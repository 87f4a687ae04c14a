package org.wafercal.ui.plot;

import io.fair_acc.chartfx.XYChart;
import io.fair_acc.chartfx.axes.spi.DefaultNumericAxis;
import io.fair_acc.chartfx.renderer.spi.BasicDataSetRenderer;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.BorderPane;
import javafx.scene.shape.Rectangle;
import javafx.util.StringConverter;
import org.wafercal.math.Quantity;
import org.wafercal.network.FrequencyGrid;

/** Traces over frequency, with the flagged bands shaded. */
public final class SweepPlot extends BorderPane {
    private final DefaultNumericAxis frequencyAxis = axis("Frequency (GHz)");
    private final DefaultNumericAxis valueAxis;
    private final BasicDataSetRenderer lines = new BasicDataSetRenderer();
    private final Shading shading = new Shading();
    private final Legend legend = new Legend();
    private final XYChart chart;
    private final double smallestSpan;
    private FrequencyGrid grid = FrequencyGrid.of(0);
    private List<Trace> traces = List.of();

    /**
     * An empty plot.
     *
     * @param quantity with its unit, such as "Loss (dB/mm)"
     * @param smallestSpan of the value axis, so that rounding error is not blown up into a curve
     */
    public SweepPlot(String quantity, double smallestSpan) {
        this.smallestSpan = smallestSpan;
        valueAxis = axis(quantity);
        chart = new XYChart(frequencyAxis, valueAxis);
        chart.getRenderers().setAll(List.of(shading, lines));
        chart.getStyleClass().add("plot");
        chart.setAccessibleText(quantity + " over frequency");
        chart.getPlotArea()
                .addEventHandler(
                        MouseEvent.MOUSE_MOVED,
                        event -> describe(nearest(frequencyAxis.getValueForDisplay(event.getX()) * 1e9)));
        chart.getPlotArea().addEventHandler(MouseEvent.MOUSE_EXITED, event -> describe(-1));
        setCenter(chart);
        setBottom(legend);
    }

    /** Flagged points are drawn, but do not set the scale. */
    public void show(FrequencyGrid newGrid, List<Trace> newTraces, IntPredicate flagged) {
        grid = newGrid;
        traces = newTraces;
        shading.set(grid, flagged);
        lines.setDrawMarker(grid.size() < 20);
        lines.getDatasets()
                .setAll(Trace.lastOnTop(traces.stream()
                        .map(trace -> Trace.dataSet(
                                trace.name(), trace.colour(), grid.size(), i -> grid.hertz(i) / 1e9, trace.value()))));
        double margin = grid.size() == 1 ? 1 : 0;
        frequencyAxis.set(grid.hertz(0) / 1e9 - margin, grid.hertz(grid.size() - 1) / 1e9 + margin);
        DoubleSummaryStatistics range = range(flagged.negate());
        range = range.getCount() > 0 ? range : range(i -> true);
        if (range.getCount() > 0) {
            double middle = (range.getMax() + range.getMin()) / 2;
            double half = 0.55 * Math.max(smallestSpan, range.getMax() - range.getMin());
            valueAxis.set(middle - half, middle + half);
        }
        describe(-1);
        chart.invalidate();
    }

    private DoubleSummaryStatistics range(IntPredicate counted) {
        return traces.stream()
                .flatMapToDouble(
                        trace -> IntStream.range(0, grid.size()).filter(counted).mapToDouble(trace.value()))
                .filter(Double::isFinite)
                .summaryStatistics();
    }

    private int nearest(double hertz) {
        return IntStream.range(0, grid.size())
                .boxed()
                .min(Comparator.comparingDouble(i -> Math.abs(grid.hertz(i) - hertz)))
                .orElseThrow();
    }

    /** Fills the legend, with the values at a point unless it is −1. */
    private void describe(int point) {
        legend.clear();
        if (point >= 0) {
            legend.add(Quantity.FREQUENCY.format(grid.hertz(point)), null);
        }
        for (Trace trace : traces) {
            legend.add(
                    point < 0
                            ? trace.name()
                            : String.format(
                                    Locale.ROOT,
                                    "%s %.4g",
                                    trace.name(),
                                    trace.value().applyAsDouble(point)),
                    trace.colour());
        }
        if (point < 0 && !shading.isEmpty()) {
            legend.add("flagged", new Rectangle(14, 10, Shading.COLOUR));
        }
    }

    private static DefaultNumericAxis axis(String label) {
        DefaultNumericAxis axis = new DefaultNumericAxis(label, 0, 1, 0.1);
        axis.setAutoRanging(false);
        axis.setUnit(null);
        axis.setTickLabelFormatter(new StringConverter<Number>() {
            @Override
            public String toString(Number tick) {
                // Ticks are sums of steps, so that zero can arrive as 1e-17.
                return Quantity.NUMBER.format(Math.abs(tick.doubleValue()) < 1e-12 ? 0 : tick.doubleValue());
            }

            @Override
            public Number fromString(String text) {
                return Quantity.NUMBER.parse(text);
            }
        });
        return axis;
    }
}
