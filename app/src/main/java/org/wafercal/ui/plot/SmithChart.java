package org.wafercal.ui.plot;

import java.util.List;
import org.wafercal.chart.ComplexFigure;
import org.wafercal.chart.ComplexPlane;
import org.wafercal.chart.ComplexSeries;
import org.wafercal.chart.ComplexTrace;
import org.wafercal.chart.FrequencyBand;
import org.wafercal.network.FrequencyGrid;

/** Complex traces on a Smith chart, an admittance chart or a polar chart. */
public final class SmithChart extends Plot {
    private final ComplexPlane plane;

    public SmithChart() {
        this(ComplexPlane.IMPEDANCE, new ViewState(), ViewState.ZOOM);
    }

    SmithChart(ComplexPlane plane, ViewState view, String zoomKey) {
        super(plane.title, view, zoomKey);
        this.plane = plane;
        chart.getStyleClass().add("smith");

        show(List.of(), List.of());
    }

    /** Shows traces, on this grid unless they have their own. */
    public void show(FrequencyGrid frequencies, List<ComplexTrace> traces) {
        show(traces.stream().map(trace -> trace.orOn(frequencies)).toList(), List.of());
    }

    /** Shows traces that each have a grid of their own. */
    public void show(List<ComplexTrace> traces, List<FrequencyBand> flaggedBands) {
        List<ComplexSeries> series =
                traces.stream().map(trace -> new ComplexSeries(trace, plane)).toList();
        List<FrequencyBand> flagged = List.copyOf(flaggedBands);
        display(
                series,
                shown -> ComplexFigure.of(shown, plane, view.caveats.get().marking(flagged)));
    }
}
