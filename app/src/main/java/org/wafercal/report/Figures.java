package org.wafercal.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wafercal.chart.FrequencyBand;
import org.wafercal.chart.SweepFigure;
import org.wafercal.chart.SweepSeries;
import org.wafercal.chart.Trace;
import org.wafercal.chart.paint.Extent;
import org.wafercal.chart.paint.Scale;
import org.wafercal.chart.paint.Theme;
import org.wafercal.network.FrequencyGrid;

/** Makes the figures of a report. Paper cannot be zoomed, so flagged points are within the scale too. */
final class Figures {
    /** Labels stand closer in print than on a screen. */
    private static final Scale FREQUENCY = new Scale(Scale.FREQUENCY.title(), false, 50);

    /** A curve that varies by less than this share of its size is flat, and its rounding error is not magnified. */
    private static final double FLAT = 2e-3;

    /** A share that is this many decades under the largest no longer matters. */
    private static final double DECADES = 7;

    private Figures() {}

    /** Without the traces that have nothing to show, such as those of the port that a one-port calibration lacks. */
    static SweepFigure of(String title, boolean logarithmic, List<Trace> traces, List<FrequencyBand> flagged) {
        Scale values = new Scale(title, logarithmic, logarithmic ? 21 : 30);
        List<SweepSeries> series = traces.stream()
                .map(trace -> new SweepSeries(trace, values))
                .filter(each -> each.range(i -> true).getCount() > 0)
                .toList();

        DoubleSummaryStatistics range = SweepFigure.range(series, List.of());
        Extent whole = SweepFigure.extent(series, false, range, FLAT * Math.max(Math.abs(range.getAverage()), FLAT));
        if (logarithmic) {
            double top = Math.floor(range.getMax() + 0.05) + 1;
            whole = new Extent(whole.left(), whole.right(), Math.max(Math.floor(range.getMin()), top - DECADES), top);
        }
        return new SweepFigure(series, FREQUENCY, values, whole, flagged, List.of());
    }

    /** The trace with this number. Once the colours run out, they return dashed. */
    static Trace trace(String name, int number, FrequencyGrid grid, IntToDoubleFunction value) {
        return new Trace(name, number % Theme.TEXT_COLOUR, value)
                .on(grid)
                .styled(number / Theme.TEXT_COLOUR % 2 == 0 ? Trace.Style.SOLID : Trace.Style.DASHED);
    }

    static Trace limit(FrequencyGrid grid, double value) {
        return new Trace("Limit", Theme.TEXT_COLOUR, i -> value).on(grid).styled(Trace.Style.DASHED);
    }

    /** A trace for each of the first S-parameters, from its number. */
    static List<Trace> parameters(int count, FrequencyGrid grid, IntFunction<IntToDoubleFunction> value) {
        return IntStream.range(0, count)
                .mapToObj(n -> trace(Wording.PARAMETERS.get(n), n, grid, value.apply(n)))
                .collect(Collectors.toCollection(ArrayList::new));
    }
}
