package org.wafercal.report.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.chart.Trace;
import org.wafercal.chart.paint.Theme;
import org.wafercal.math.Quantity;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.report.SummaryLine;
import org.wafercal.report.Wording;
import org.wafercal.report.budget.CoverageFactors;
import org.wafercal.support.Numbers;

/** The limit of one check at each frequency, from the uncertainty by the {@link DecisionRule}. */
public final class DerivedLimit {
    /** A limit above this would only flatten the plot. */
    private static final double HIGHEST_DRAWN = 1;

    private final FrequencyGrid grid;
    private final List<TestedQuantity> quantities;
    private final double[][] limits;
    private final double least;

    /** The points at which a value is beyond k·u, whether or not the least limit lets it pass. */
    private final BitSet beyondUncertainty = new BitSet();

    private final String factors;

    /** One value that is compared with its limit. */
    private record Compared(String name, double hertz, double value, double limit) {
        /** Above 1 beyond the limit. Of gains below 1, the highest comes first. */
        double share() {
            return value < 0 ? value : value / limit;
        }
    }

    /** The quantities share one grid. No limit is lower than {@code least}. */
    DerivedLimit(List<TestedQuantity> quantities, double least) {
        this.quantities = quantities;
        this.least = least;
        grid = quantities.get(0).curve().grid();
        limits = new double[quantities.size()][grid.size()];
        DecisionRule rule = new DecisionRule(quantities.get(0).dimensions(), quantities.size() * grid.size());
        DoubleStream.Builder ks = DoubleStream.builder();
        DoubleStream.Builder freedoms = DoubleStream.builder();
        for (int n = 0; n < quantities.size(); n++) {
            for (int i = 0; i < grid.size(); i++) {
                TestedQuantity.Spread spread = quantities.get(n).spread().apply(i);
                if (!Double.isFinite(spread.variance())) {
                    limits[n][i] = Double.POSITIVE_INFINITY;
                    continue;
                }
                double k = rule.factor(spread.freedom());
                double expanded = k * Math.sqrt(spread.variance());
                limits[n][i] = Math.max(least, expanded);
                if (value(n, i) > expanded) {
                    beyondUncertainty.set(i);
                }
                ks.add(k);
                freedoms.add(spread.freedom());
            }
        }
        factors = "%s compared; %s"
                .formatted(
                        Wording.count(quantities.size() * grid.size(), "value"),
                        CoverageFactors.describe(ks.build(), freedoms.build()));
    }

    /** How many values are compared, the range of k, and that of its degrees of freedom. */
    public String factors() {
        return factors;
    }

    /** Each quantity, and its limit dashed. */
    List<Trace> traces() {
        List<Trace> traces = new ArrayList<>();
        boolean several = quantities.size() > 1;
        for (int n = 0; n < quantities.size(); n++) {
            TestedQuantity quantity = quantities.get(n);
            double[] limit = limits[n];
            traces.add(new Trace(quantity.name(), n, quantity.curve().value())
                    .on(grid)
                    .styled(Trace.Style.SOLID));
            Trace dashed = new Trace(
                            several ? "Limit on " + quantity.name() : "Limit",
                            several ? n : Theme.TEXT_COLOUR,
                            i -> limit[i] <= HIGHEST_DRAWN * quantity.scale().applyAsDouble(i) ? limit[i] : Double.NaN)
                    .on(grid)
                    .styled(Trace.Style.DASHED);
            traces.add(several ? dashed.among(quantity.name()) : dashed);
        }
        return traces;
    }

    /** At least one point must be included. */
    SummaryLine judge(DeviceCheck check, IntPredicate included) {
        int[] points = IntStream.range(0, grid.size()).filter(included).toArray();
        List<Compared> worst = Arrays.stream(points).mapToObj(this::worstAt).toList();
        Compared top = Collections.max(worst, Comparator.comparingDouble(Compared::share));
        int decimals = top.limit < 100 * DecisionRule.NARROWEST ? 5 : 4;
        String figures = "%s, with %s against %s"
                .formatted(
                        Quantity.FREQUENCY.format(top.hertz),
                        check.figure(top.value, decimals),
                        check.figure(top.limit, decimals));
        long beyond = worst.stream().filter(each -> each.share() > 1).count();
        if (beyond > DecisionRule.SPIKE_SHARE * points.length || top.share() > DecisionRule.SPIKE_HEIGHT) {
            return new SummaryLine(
                    check.subject,
                    Verdict.FAIL,
                    "%s: beyond the limit from the uncertainty at %d of %d frequencies. The worst is %s at %s."
                            .formatted(check.failing, beyond, points.length, check.named(top.name), figures));
        }
        long wide = Arrays.stream(points).filter(this::isTooWide).count();
        String blind = "At %d of %d frequencies the limit would let a deviation of %s pass."
                .formatted(wide, points.length, Numbers.full(DecisionRule.TOO_WIDE));
        if (wide == points.length) {
            return new SummaryLine(
                    check.subject,
                    Verdict.INCOMPLETE,
                    "The uncertainty is too wide to judge %s. %s Reduce the budget's largest source, or type a limit."
                            .formatted(check.named(check.quantity), blind));
        }
        // A device that would meet the fixed limit too does not owe its PASS to a wide one.
        double fixed = CheckLimits.parse(check.fixedLimit);
        boolean owedToWidth = 2 * wide > points.length
                && Arrays.stream(points)
                        .anyMatch(i -> IntStream.range(0, quantities.size()).anyMatch(n -> value(n, i) > fixed));
        long outside = Arrays.stream(points).filter(beyondUncertainty::get).count();
        String met = outside > beyond
                ? "within the fixed allowance of %s, but beyond the uncertainty at %d of %d frequencies"
                        .formatted(Numbers.full(least), outside, points.length)
                : "within the uncertainty";
        String nearest = beyond == 0
                ? ". Nearest to its limit is"
                : "%s at %d of %d frequencies. The highest is"
                        .formatted(
                                outside > beyond ? ". Spikes exceed both" : ", but for spikes", beyond, points.length);
        return new SummaryLine(
                check.subject,
                owedToWidth ? Verdict.CAUTION : Verdict.PASS,
                "%s %s%s %s at %s.%s"
                        .formatted(
                                check.passing,
                                met,
                                nearest,
                                check.named(top.name),
                                figures,
                                wide == 0 ? "" : " " + blind));
    }

    private Compared worstAt(int point) {
        return IntStream.range(0, quantities.size())
                .mapToObj(n ->
                        new Compared(quantities.get(n).name(), grid.hertz(point), value(n, point), limits[n][point]))
                .max(Comparator.comparingDouble(Compared::share))
                .orElseThrow();
    }

    /** An attenuator's gain lies so far below 1 that even a wide uncertainty shows it to be passive. */
    private boolean isTooWide(int point) {
        return IntStream.range(0, quantities.size())
                .anyMatch(n -> Math.min(0, value(n, point)) + limits[n][point]
                        > DecisionRule.TOO_WIDE * quantities.get(n).scale().applyAsDouble(point));
    }

    private double value(int quantity, int point) {
        return quantities.get(quantity).curve().value().applyAsDouble(point);
    }
}
