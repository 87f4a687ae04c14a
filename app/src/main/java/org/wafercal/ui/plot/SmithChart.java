package org.wafercal.ui.plot;

import java.util.List;
import java.util.function.Predicate;
import org.wafercal.chart.ComplexFigure;
import org.wafercal.chart.ComplexPlane;
import org.wafercal.chart.ComplexSeries;
import org.wafercal.chart.ComplexTrace;
import org.wafercal.chart.Figure;
import org.wafercal.chart.FrequencyBand;
import org.wafercal.chart.Series;
import org.wafercal.network.FrequencyGrid;

/** Complex traces on a Smith chart, an admittance chart or a polar chart. */
public final class SmithChart extends Plot {

    private final ComplexPlane plane;
    private List<ComplexSeries> series = List.of();
    private List<FrequencyBand> flagged = List.of();

    public SmithChart() {
        this(ComplexPlane.IMPEDANCE);
    }

    public SmithChart(ComplexPlane plane) {
        this.plane = plane;
        chart.getStyleClass().add("smith");
        chart.setMeaning(plane.title);
        refresh();
    }

    /** Shows traces, on this grid unless they have their own. */
    public void show(FrequencyGrid frequencies, List<ComplexTrace> traces) {
        show(traces.stream().map(trace -> trace.orOn(frequencies)).toList(), List.of());
    }

    /** Shows traces that each have a grid of their own. */
    public void show(List<ComplexTrace> traces, List<FrequencyBand> flaggedBands) {
        series = traces.stream().map(trace -> new ComplexSeries(trace, plane)).toList();
        flagged = List.copyOf(flaggedBands);
        refresh();
    }

    @Override
    List<ComplexSeries> allSeries() {
        return series;
    }

    @Override
    Figure figureOf(Predicate<Series> visible) {
        return ComplexFigure.of(series.stream().filter(visible).toList(), plane, flagged);
    }
}
