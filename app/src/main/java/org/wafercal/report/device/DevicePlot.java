package org.wafercal.report.device;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wafercal.chart.Abscissa;
import org.wafercal.chart.FrequencyBand;
import org.wafercal.chart.SweepFigure;
import org.wafercal.chart.SweepSeries;
import org.wafercal.chart.Trace;
import org.wafercal.chart.paint.Extent;
import org.wafercal.chart.paint.Scale;
import org.wafercal.chart.paint.Theme;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.sweep.Median;

/**
 * A figure of a device, for the window and for paper.
 *
 * @param note what its legend cannot say
 */
public record DevicePlot(SweepFigure figure, String note) {
    /** Bands and the numbers behind a ± are this many standard uncertainties. */
    static final double COVERAGE = 2;

    /** A value this many times the typical one is near a pole, or is noise, and does not set the scale. */
    private static final double WILD = 5;

    /** A curve that varies by less than this share of its size is flat, and its rounding error is not magnified. */
    private static final double FLAT = 0.02;

    /** The first and the last bias stand clear of the frame. */
    private static final double WIDER = 1.06;

    /** Without the traces that have no value. */
    static SweepFigure figure(
            Abscissa across,
            String quantity,
            List<Trace> traces,
            List<FrequencyBand> flagged,
            List<FrequencyBand> fitted) {
        Scale values = Scale.ofValues(quantity, false);
        List<SweepSeries> all = traces.stream()
                .map(trace -> new SweepSeries(trace, across, values))
                .toList();
        List<SweepSeries> series = all.stream()
                .filter(each -> each.range(i -> true).getCount() > 0)
                .toList();
        DoubleSummaryStatistics range = SweepFigure.range(series, List.of());
        Extent whole = SweepFigure.extent(all, false, range, FLAT * Math.max(FLAT, Math.abs(range.getAverage())));
        return new SweepFigure(series, across, values, whole, flagged, List.of(), fitted);
    }

    /** Scaled to the typical values of each trace, since L, C, Q and K have poles. */
    static SweepFigure tamed(SweepFigure figure) {
        DoubleSummaryStatistics range = new DoubleSummaryStatistics();
        for (SweepSeries each : figure.series()) {
            double most = WILD * Median.of(each.grid.size(), i -> Math.abs(each.level(i)));
            IntStream.range(0, each.grid.size())
                    .mapToDouble(each::level)
                    .filter(value -> Math.abs(value) <= most)
                    .forEach(range);
            // A band counts too, unless it is wild itself.
            DoubleSummaryStatistics banded = each.range(i -> Math.abs(each.level(i)) <= most);
            DoubleStream.of(banded.getMin(), banded.getMax())
                    .filter(edge -> Math.abs(edge) <= most)
                    .forEach(range);
        }
        if (range.getCount() == 0) {
            return figure;
        }
        Extent heights =
                SweepFigure.extent(figure.series(), false, range, FLAT * Math.max(FLAT, Math.abs(range.getAverage())));
        return figure.showing(
                new Extent(figure.whole().left(), figure.whole().right(), heights.bottom(), heights.top()));
    }

    /** With a band about each value whose standard uncertainty is known. */
    static Trace banded(Trace trace, IntToDoubleFunction uncertainty) {
        double[] reach = IntStream.range(0, Objects.requireNonNull(trace.grid()).size())
                .mapToDouble(i -> Double.isNaN(trace.value().applyAsDouble(i))
                        ? Double.NaN
                        : COVERAGE * uncertainty.applyAsDouble(i))
                .toArray();
        return Arrays.stream(reach).allMatch(Double::isNaN)
                ? trace
                : trace.withBand(
                        i -> trace.value().applyAsDouble(i) - reach[i],
                        i -> trace.value().applyAsDouble(i) + reach[i]);
    }

    /**
     * One quantity of every sweep.
     *
     * @param value by the index of the sweep; NaN leaves a gap
     * @param uncertainty the standard one; NaN if it is not known
     */
    record OverBias(
            String name, int colour, Trace.Style style, IntToDoubleFunction value, IntToDoubleFunction uncertainty) {}

    /** The curves of a family take their colours from their order, and the quantities then differ by their styles. */
    static DevicePlot overBias(BiasAxis axis, int sweep, String quantity, List<OverBias> quantities) {
        Abscissa.Steps across = axis.abscissa();
        int count = axis.curves().size();
        List<Trace> traces = new ArrayList<>();
        for (int n = 0; n < count; n++) {
            BiasAxis.BiasCurve curve = axis.curves().get(n);
            List<Integer> sweeps = curve.sweeps().stream().filter(axis::shows).toList();
            for (OverBias each : sweeps.isEmpty() ? List.<OverBias>of() : quantities) {
                Trace trace = new Trace(
                                count == 1 ? each.name : each.name + ", " + curve.name(),
                                count == 1 ? each.colour : Theme.inOrder(n, count),
                                i -> each.value.applyAsDouble(sweeps.get(i)))
                        .on(across.grid(sweeps.stream().mapToDouble(axis.values()::get)))
                        .styled(each.style);
                traces.add(banded(
                        count == 1 ? trace : trace.among(curve.name()),
                        i -> each.uncertainty.applyAsDouble(sweeps.get(i))));
            }
        }
        for (OverBias each : axis.shows(sweep) ? quantities : List.<OverBias>of()) {

            traces.add(new Trace(each.name + ", this bias", Theme.TEXT_COLOUR, i -> each.value.applyAsDouble(sweep))
                    .on(across.grid(DoubleStream.of(axis.values().get(sweep))))
                    .styled(Trace.Style.MARKS)
                    .among("This bias"));
        }
        String styles = count == 1 || quantities.size() == 1
                ? ""
                : quantities.stream()
                        .map(each -> each.name + ": " + Words.id(each.style))
                        .collect(Collectors.joining("; "));
        SweepFigure figure = figure(across, quantity, traces, List.of(), List.of());
        Extent whole = figure.whole();
        return new DevicePlot(figure.showing(whole.scaled(whole.centre().re(), 0, WIDER, 1)), styles);
    }
}
