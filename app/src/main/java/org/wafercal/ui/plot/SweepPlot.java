package org.wafercal.ui.plot;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import org.jspecify.annotations.Nullable;
import org.wafercal.chart.Figure;
import org.wafercal.chart.FrequencyBand;
import org.wafercal.chart.Series;
import org.wafercal.chart.SweepFigure;
import org.wafercal.chart.SweepSeries;
import org.wafercal.chart.Trace;
import org.wafercal.chart.paint.Extent;
import org.wafercal.chart.paint.Scale;
import org.wafercal.network.FrequencyGrid;

/** Traces over frequency, with the flagged bands shaded. */
public final class SweepPlot extends Plot {

    private final double smallestSpan;
    private final BooleanProperty selectingBands = new SimpleBooleanProperty();
    private Scale scale;
    private boolean fromZero;
    private @Nullable BandListener bandListener;
    private List<SweepSeries> series = List.of();
    private List<FrequencyBand> flagged = List.of();
    private List<FrequencyBand> excluded = List.of();

    /** Told of a band that the user has chosen, lower end first. */
    public interface BandListener {
        void dragged(double fromHertz, double toHertz);
    }

    /**
     * An empty plot.
     *
     * @param quantity with its unit, such as "Loss (dB/mm)"
     * @param smallestSpan of the value axis, so that rounding error is not blown up into a curve
     */
    public SweepPlot(String quantity, double smallestSpan) {
        this.smallestSpan = smallestSpan;
        scale = Scale.ofValues(quantity, false);
        chart.setMeaning(quantity + " over frequency");
        refresh();
    }

    /** Makes the value axis logarithmic, and at least a decade high. Call it before {@link #show}. */
    public SweepPlot logarithmic() {
        scale = Scale.ofValues(scale.title(), true);
        refresh();
        return this;
    }

    /** Starts the frequency axis at 0 Hz, as an extrapolation needs. */
    public SweepPlot fromZeroHertz() {
        fromZero = true;
        refresh();
        return this;
    }

    /** Makes dragging select a band in place of zooming, until {@link #selectingBands} or the plot's menu says otherwise. */
    public void onBandDragged(BandListener listener) {
        bandListener = listener;
        selectingBands.set(true);
    }

    public BooleanProperty selectingBands() {
        return selectingBands;
    }

    /** Shades these bands in grey, until it is called again. */
    public void showExcluded(List<FrequencyBand> bands) {
        excluded = List.copyOf(bands);
        refresh();
    }

    /**
     * Flagged points are drawn, but do not set the scale.
     *
     * @param grid of the flags, and of each trace that has none of its own
     */
    public void show(FrequencyGrid grid, List<Trace> traces, IntPredicate isFlagged) {
        show(
                traces.stream()
                        .map(trace -> trace.grid() == null ? trace.on(grid) : trace)
                        .toList(),
                FrequencyBand.runs(grid, isFlagged));
    }

    /** Shows traces that each have a grid of their own. */
    public void show(List<Trace> traces, List<FrequencyBand> flaggedBands) {
        series = traces.stream().map(trace -> new SweepSeries(trace, scale)).toList();
        flagged = List.copyOf(flaggedBands);
        refresh();
    }

    boolean takesBands() {
        return bandListener != null;
    }

    boolean isSelectingBands() {
        return takesBands() && selectingBands.get();
    }

    void selectBand(double oneEnd, double otherEnd) {
        if (bandListener != null) {
            bandListener.dragged(Math.max(0, Math.min(oneEnd, otherEnd)), Math.max(0, Math.max(oneEnd, otherEnd)));
        }
    }

    @Override
    List<SweepSeries> allSeries() {
        return series;
    }

    @Override
    Figure figureOf(Predicate<Series> visible) {
        List<SweepSeries> shown = series.stream().filter(visible).toList();
        List<SweepSeries> scaled = shown.isEmpty() ? series : shown;
        Extent whole = SweepFigure.extent(
                scaled, fromZero, SweepFigure.range(scaled, flagged), scale.logarithmic() ? 1 : smallestSpan);
        return new SweepFigure(shown, Scale.FREQUENCY, scale, whole, flagged, excluded);
    }
}
