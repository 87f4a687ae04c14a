package org.wafercal.ui.uncertainty;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.ui.plot.ComplexTrace;
import org.wafercal.ui.plot.Covariance;
import org.wafercal.ui.plot.NamedNetwork;
import org.wafercal.ui.plot.SParameter;
import org.wafercal.uncertainty.Budget;
import org.wafercal.uncertainty.UncertainNetwork;

/** A budget's coverage factors at one level. Student's t is slow, so they are found once, in the background. */
final class Expansion implements NamedNetwork.Covariances {
    /** From here on Student's t is within 0.02 % of the normal distribution. */
    static final double MANY = 1e4;

    /** Two repeats lie on a line and bound no area. Three give two degrees of freedom, apart from rounding. */
    private static final double FEWEST_FOR_ELLIPSE = 1.999;

    /** The sources whose size may be estimated from data. */
    private static final List<UncertaintySource> ESTIMATED =
            List.of(UncertaintySource.REPEATS, UncertaintySource.ATTENUATOR_MODEL);

    final Level level;
    private final Budget budget;
    private final double normal;
    private final List<List<Covariance.Factors>> factors;

    Expansion(Budget budget, Level level) {
        this.budget = budget;
        this.level = level;
        normal = new NormalDistribution(null, 0, 1).inverseCumulativeProbability((1 + level.probability) / 2);
        factors = IntStream.range(0, budget.total().network().grid().size())
                .parallel()
                .mapToObj(point -> parameters(budget).stream()
                        .map(parameter -> factors(point, parameter))
                        .toList())
                .toList();
    }

    static List<SParameter> parameters(Budget budget) {
        return List.of(SParameter.values()).subList(0, budget.total().parts() / 2);
    }

    @Override
    public Covariance of(SParameter parameter, int point) {
        UncertainNetwork total = budget.total();
        int re = 2 * parameter.index();
        return new Covariance(
                total.covariance(point, re, re),
                total.covariance(point, re + 1, re + 1),
                total.covariance(point, re, re + 1),
                factors.get(point).get(parameter.index()));
    }

    @Override
    public ComplexTrace.Coverage coverage() {
        List<Covariance.Factors> all = factors.stream().flatMap(List::stream).toList();
        return new ComplexTrace.Coverage(
                words(all.stream()
                        .flatMapToDouble(k -> DoubleStream.of(k.real(), k.imaginary(), k.magnitude(), k.phase()))),
                words(all.stream().mapToDouble(Covariance.Factors::ellipse).filter(Double::isFinite))
                        + (all.stream().anyMatch(k -> Double.isNaN(k.ellipse()))
                                ? ", none below 2 degrees of freedom"
                                : ""));
    }

    double factor(int point, SParameter parameter, Component component) {
        Covariance.Factors k = factors.get(point).get(parameter.index());
        return switch (component) {
            case REAL -> k.real();
            case IMAGINARY -> k.imaginary();
            case MAGNITUDE -> k.magnitude();
            case PHASE -> k.phase();
        };
    }

    /**
     * The budget has them for the real and the imaginary part. Magnitude and phase can have far fewer than either, as
     * when an exactly known source moves only the phase. They take the Welch–Satterthwaite formula with the estimated
     * sources as one group, which gets the smaller of the degrees of freedom that it has in the two parts.
     */
    double degreesOfFreedom(int point, SParameter parameter, Component component) {
        int re = 2 * parameter.index();
        if (component == Component.REAL || component == Component.IMAGINARY) {
            return budget.degreesOfFreedom(point, component == Component.REAL ? re : re + 1);
        }
        double ofGroup = Stream.of(Component.REAL, Component.IMAGINARY)
                .mapToDouble(part ->
                        degreesOfFreedom(point, parameter, part) * Math.pow(estimatedShare(point, parameter, part), 2))
                .filter(Double::isFinite)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        double share = estimatedShare(point, parameter, component);
        return share > 0 ? Math.max(1, ofGroup) / (share * share) : Double.POSITIVE_INFINITY;
    }

    private double estimatedShare(int point, SParameter parameter, Component component) {
        double direction =
                component.direction(parameter.of(budget.total().network().s(point)));
        ToDoubleFunction<UncertainNetwork> variance =
                share -> Math.pow(share.along(point, parameter.index(), direction), 2);
        return ESTIMATED.stream()
                        .flatMap(source -> Stream.ofNullable(budget.bySource().get(source)))
                        .mapToDouble(variance)
                        .sum()
                / variance.applyAsDouble(budget.total());
    }

    private Covariance.Factors factors(int point, SParameter parameter) {
        ToDoubleFunction<Component> freedom = component -> degreesOfFreedom(point, parameter, component);
        int re = 2 * parameter.index();
        return new Covariance.Factors(
                budget.coverageFactor(point, re, level.probability),
                budget.coverageFactor(point, re + 1, level.probability),
                student(freedom.applyAsDouble(Component.MAGNITUDE)),
                student(freedom.applyAsDouble(Component.PHASE)),
                ellipse(
                        Arrays.stream(Component.values())
                                .mapToDouble(freedom)
                                .min()
                                .orElseThrow(),
                        level.probability));
    }

    private double student(double freedom) {
        return freedom < MANY
                ? new TDistribution(null, freedom).inverseCumulativeProbability((1 + level.probability) / 2)
                : normal;
    }

    /** The root of Hotelling's T² in two dimensions, which tends to that of χ². */
    static double ellipse(double freedom, double probability) {
        double limit = -2 * Math.log1p(-probability);
        if (freedom < FEWEST_FOR_ELLIPSE) {
            return Double.NaN;
        }
        return Math.sqrt(freedom < MANY ? freedom * Math.expm1(limit / (freedom - 1)) : limit);
    }

    private String words(DoubleStream values) {
        DoubleSummaryStatistics range = values.summaryStatistics();
        return level.title
                + (range.getCount() == 0
                        ? ""
                        : DoubleStream.of(range.getMin(), range.getMax())
                                .mapToObj(k -> String.format(Locale.ROOT, "%.2f", k))
                                .distinct()
                                .collect(Collectors.joining(" to ", ", k = ", "")));
    }
}
