package org.wafercal.ui.plot;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wafercal.chart.ComplexTrace;
import org.wafercal.chart.FrequencyBand;
import org.wafercal.chart.Panel;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.support.Ticks;

/** Complex traces on a Smith chart, an admittance chart or a polar chart. */
public final class SmithChart extends Plot {
    /** Beyond this |Γ| a wild point would shrink a Smith chart to nothing. */
    private static final double MAX_REACH = 3;

    /** A polar chart is no smaller, so that rounding error is not blown up into a curve. */
    private static final double MIN_POLAR_REACH = 1e-6;

    private final Grid grid;
    private List<ChartCurve> curves = List.of();
    private List<FrequencyBand> flagged = List.of();

    /** The lines behind the traces. */
    public enum Grid implements Panel {
        IMPEDANCE("Smith chart"),
        ADMITTANCE("Admittance chart"),
        POLAR("Polar chart");

        private final String title;

        Grid(String title) {
            this.title = title;
        }

        @Override
        public boolean needsReflection() {
            return this != POLAR;
        }

        public SmithChart newPlot() {
            return new SmithChart(this);
        }
    }

    public SmithChart() {
        this(Grid.IMPEDANCE);
    }

    public SmithChart(Grid grid) {
        this.grid = grid;
        surface.getStyleClass().add("smith");
        surface.setMeaning(grid.title);
        refresh();
    }

    /** Shows traces, on this grid unless they have their own. */
    public void show(FrequencyGrid frequencies, List<ComplexTrace> traces) {
        show(traces.stream().map(trace -> trace.orOn(frequencies)).toList(), List.of());
    }

    /** Shows traces that each have a grid of their own. */
    public void show(List<ComplexTrace> traces, List<FrequencyBand> flaggedBands) {
        curves = traces.stream().map(trace -> new ChartCurve(trace, grid)).toList();
        flagged = List.copyOf(flaggedBands);
        refresh();
    }

    @Override
    List<ChartCurve> curves() {
        return curves;
    }

    @Override
    Figure figureOf(Predicate<Curve> visible) {
        List<ChartCurve> shown = curves.stream().filter(visible).toList();
        DoubleStream magnitudes = shown.stream()
                .flatMapToDouble(curve -> IntStream.range(0, curve.grid().size())
                        .filter(FrequencyBand.covering(flagged, curve.grid()).negate())
                        .mapToDouble(curve::level));
        double reach = grid == Grid.POLAR
                ? Ticks.roundedUp(Math.max(
                        MIN_POLAR_REACH,
                        magnitudes.filter(Double::isFinite).max().orElse(1)))
                : magnitudes.filter(magnitude -> magnitude < MAX_REACH).reduce(1, Math::max);
        return new ChartFigure(shown, grid, reach, flagged);
    }
}
