package org.wafercal.ui.plot;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import org.jspecify.annotations.Nullable;
import org.wafercal.chart.FrequencyBand;
import org.wafercal.chart.Trace;
import org.wafercal.network.FrequencyGrid;

/** Traces over frequency, with the flagged bands shaded. */
public final class SweepPlot extends Plot {
    /** The value axis is this much wider than its values. */
    private static final double HEADROOM = 1.1;

    private final double smallestSpan;
    private final BooleanProperty selectingBands = new SimpleBooleanProperty();
    private Scale scale;
    private boolean fromZero;
    private @Nullable BandListener bandListener;
    private List<SweepCurve> curves = List.of();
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
        surface.setMeaning(quantity + " over frequency");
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
        curves =
                traces.stream().map(trace -> new SweepCurve(trace, grid, scale)).toList();
        flagged = FrequencyBand.runs(grid, isFlagged);
        refresh();
    }

    /** Shows traces that each have a grid of their own. */
    public void show(List<Trace> traces, List<FrequencyBand> flaggedBands) {
        curves = traces.stream()
                .map(trace -> new SweepCurve(trace, Objects.requireNonNull(trace.grid(), "A trace has no grid"), scale))
                .toList();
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
    List<SweepCurve> curves() {
        return curves;
    }

    @Override
    Figure figureOf(Predicate<Curve> visible) {
        List<SweepCurve> shown = curves.stream().filter(visible).toList();
        return new SweepFigure(shown, scale, whole(shown.isEmpty() ? curves : shown), flagged, excluded);
    }

    private Extent whole(List<SweepCurve> shown) {
        double left = fromZero
                ? 0
                : shown.stream().mapToDouble(curve -> curve.x(0)).min().orElse(0);
        double right = shown.stream()
                .mapToDouble(curve -> curve.x(curve.grid().size() - 1))
                .max()
                .orElse(1);
        double margin = left == right ? 1 : 0;
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        shown.forEach(curve ->
                curve.measure(FrequencyBand.covering(flagged, curve.grid()).negate(), range));
        if (range.getCount() == 0) {
            shown.forEach(curve -> curve.measure(i -> true, range));
        }
        if (range.getCount() == 0) {
            range.accept(0);
        }
        double middle = (range.getMax() + range.getMin()) / 2;
        double least = Math.max(scale.logarithmic() ? 1 : smallestSpan, Extent.leastSpan(middle));
        double half = HEADROOM * Math.max(least, range.getMax() - range.getMin()) / 2;
        return new Extent(Math.max(0, left - margin), right + margin, middle - half, middle + half);
    }
}
