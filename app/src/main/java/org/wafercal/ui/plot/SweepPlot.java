package org.wafercal.ui.plot;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.wafercal.chart.Abscissa;
import org.wafercal.chart.Figure;
import org.wafercal.chart.FrequencyBand;
import org.wafercal.chart.SweepFigure;
import org.wafercal.chart.SweepSeries;
import org.wafercal.chart.Trace;
import org.wafercal.chart.paint.Extent;
import org.wafercal.chart.paint.Scale;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;

/** Traces over frequency, with the flagged bands shaded. */
public final class SweepPlot extends Plot {
    /** A narrow band is shown within this share of the sweep, so that it can be compared with its neighbours. */
    private static final double LEAST_REVEALED = 0.2;

    private final double smallestSpan;

    private Scale scale;
    private Abscissa across = Abscissa.FREQUENCY;
    private boolean fromZero;

    private List<SweepSeries> series = List.of();
    private List<FrequencyBand> flagged = List.of();
    private List<FrequencyBand> excluded = List.of();
    private List<FrequencyBand> fitted = List.of();

    /** That of a given figure, which holds while no trace is hidden. */
    private @Nullable Extent given;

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
        this(quantity, smallestSpan, new ViewState(), ViewState.ZOOM);
    }

    SweepPlot(String quantity, double smallestSpan, ViewState view, String zoomKey) {
        super(quantity + " over frequency", view, zoomKey);
        this.smallestSpan = smallestSpan;
        scale = Scale.ofValues(quantity, false);

        display(series, this::figureOf);
    }

    /** Makes the value axis logarithmic, and at least a decade high. Call it before {@link #show}. */
    public SweepPlot logarithmic() {
        scale = Scale.ofValues(scale.title(), true);
        display(series, this::figureOf);
        return this;
    }

    /** Starts the frequency axis at 0 Hz, as an extrapolation needs. */
    public SweepPlot fromZeroHertz() {
        fromZero = true;
        display(series, this::figureOf);
        return this;
    }

    /** Makes dragging select a band in place of zooming, until the plot's menu says otherwise. */
    public void onBandDragged(BandListener listener) {
        if (mouse.bandListener == null) {
            mouse.selectingBands.set(true);
        }
        mouse.bandListener = listener;
    }

    /** Shades these bands in grey, until it is called again. */
    public void showExcluded(List<FrequencyBand> bands) {
        excluded = List.copyOf(bands);
        display(series, this::figureOf);
    }

    /**
     * Flagged points are drawn, but do not set the scale.
     *
     * @param grid of the flags, and of each trace that has none of its own
     */
    public void show(FrequencyGrid grid, List<Trace> traces, IntPredicate isFlagged) {
        show(traces.stream().map(trace -> trace.orOn(grid)).toList(), FrequencyBand.runs(grid, isFlagged));
    }

    /** Shows traces that each have a grid of their own. */
    public void show(List<Trace> traces, List<FrequencyBand> flaggedBands) {
        series = traces.stream().map(trace -> new SweepSeries(trace, scale)).toList();
        flagged = List.copyOf(flaggedBands);
        display(series, this::figureOf);
    }

    /** Shows a figure that a report prints too, with its axes. A zoom is kept only while those stay the same. */
    public void show(SweepFigure figure, String remark) {
        if (!series.isEmpty()
                && !(figure.across().equals(across) && figure.values().equals(scale))) {
            zoom.set(null);
        }
        if (!series.isEmpty()
                && across instanceof Abscissa.Steps
                && !figure.across().equals(across)) {
            markers().clear();
        }
        meaning = figure.values().title() + " over " + figure.across().scale().title();
        across = figure.across();
        scale = figure.values();
        series = figure.series();
        flagged = figure.flagged();
        fitted = figure.fitted();
        given = figure.whole();
        display(series, this::figureOf);
        setNote(remark);
    }

    /** Zooms to these bands and as much again of their neighbours. Their points set the scale, even if flagged. */
    public void reveal(List<Band> bands) {
        reveal();
        if (bands.isEmpty()) {
            return;
        }
        Extent whole = figure().whole();
        double from = bands.stream().mapToDouble(Band::from).min().orElseThrow() / 1e9;
        double to = bands.stream().mapToDouble(Band::to).max().orElseThrow() / 1e9;
        double margin = Math.max(to - from, LEAST_REVEALED * whole.width()) / 2;
        double left = Math.max(whole.left(), from - margin);
        double right = Math.min(whole.right(), to + margin);
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        FrequencyBand inSight = new FrequencyBand(left * 1e9, right * 1e9);
        series.forEach(each -> range.combine(each.range(i -> inSight.contains(each.grid.hertz(i)))));
        Extent heights = range.getCount() == 0 ? whole : SweepFigure.extent(series, fromZero, range, leastSpan());
        zoomTo(new Extent(left, right, heights.bottom(), heights.top()));
    }

    private double leastSpan() {
        return scale.logarithmic() ? 1 : smallestSpan;
    }

    private Figure figureOf(List<SweepSeries> shown) {
        List<SweepSeries> scaled = shown.isEmpty() ? series : shown;
        List<FrequencyBand> marked = view.caveats.get().marking(flagged);
        Extent whole = given != null && shown.size() == series.size()
                ? given
                : SweepFigure.extent(scaled, fromZero, SweepFigure.range(scaled, marked), leastSpan());
        return new SweepFigure(shown, across, scale, whole, marked, excluded, fitted);
    }
}
