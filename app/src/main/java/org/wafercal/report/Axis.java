package org.wafercal.report;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.support.Numbers;
import org.wafercal.support.Ticks;

/** The range of a chart's axis. The ends of a logarithmic one are powers of ten. */
record Axis(double from, double to, boolean logarithmic) {
    /** A curve that varies by less than this share of its size is flat, and its rounding error is not magnified. */
    private static final double FLAT = 1e-3;

    /** A share that is this many decades under the largest no longer matters. */
    private static final double DECADES = 7;

    private static final double MARGIN = 0.05;

    static Axis around(DoubleStream values, boolean logarithmic) {
        DoubleSummaryStatistics range = values.map(value -> logarithmic ? Math.log10(value) : value)
                .filter(Double::isFinite)
                .summaryStatistics();
        if (logarithmic) {
            double top = Math.floor(range.getMax() + MARGIN) + 1;
            return new Axis(Math.max(Math.floor(range.getMin()), top - DECADES), top, true);
        }
        double middle = (range.getMin() + range.getMax()) / 2;
        double half =
                Math.max((0.5 + MARGIN) * (range.getMax() - range.getMin()), FLAT * Math.max(Math.abs(middle), FLAT));
        return new Axis(middle - half, middle + half, false);
    }

    /** In gigahertz, from end to end. */
    static Axis ofFrequency(List<FrequencyGrid> grids) {
        DoubleSummaryStatistics ends = grids.stream()
                .flatMapToDouble(grid -> DoubleStream.of(grid.hertz(0), grid.hertz(grid.size() - 1)))
                .map(hertz -> hertz / 1e9)
                .summaryStatistics();
        return ends.getMax() > ends.getMin()
                ? new Axis(ends.getMin(), ends.getMax(), false)
                : around(DoubleStream.of(ends.getMin()), false);
    }

    double[] ticks(int about) {
        return logarithmic
                ? Arrays.stream(Ticks.logarithmic(from, to, to - from > 2 ? DECADES : about))
                        .map(tick -> Math.pow(10, tick))
                        .toArray()
                : Ticks.linear(from, to, about);
    }

    String label(double tick) {
        return logarithmic ? Wording.scientific(tick).replace(".0e", "e") : Numbers.full(tick);
    }

    /** 0 at the start and 1 at the end. What lies far outside is brought to just outside. */
    double share(double value) {
        double share = ((logarithmic ? Math.log10(value) : value) - from) / (to - from);
        return Math.max(-1, Math.min(2, share));
    }
}
