package org.wafercal.ui.uncertainty;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wafercal.chart.ComplexTrace;
import org.wafercal.chart.Covariance;
import org.wafercal.chart.NamedNetwork;
import org.wafercal.chart.SParameter;
import org.wafercal.kit.shared.Words;
import org.wafercal.uncertainty.Budget;
import org.wafercal.uncertainty.UncertainNetwork;

/** A budget's coverage factors at one level. Student's t is slow, so they are found once, in the background. */
final class Expansion implements NamedNetwork.Covariances {
    /** From here on Student's t is within 0.02 % of the normal distribution. */
    static final double MANY = 1e4;

    /** Two repeats lie on a line and bound no area. Three give two degrees of freedom, apart from rounding. */
    private static final double FEWEST_FOR_ELLIPSE = 1.999;

    final Level level;
    private final Budget budget;
    private final List<List<Covariance.Factors>> factors;

    Expansion(Budget budget, Level level) {
        this.budget = budget;
        this.level = level;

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

    double degreesOfFreedom(int point, SParameter parameter, Component component) {
        return budget.degreesOfFreedomAlong(
                point,
                parameter.index(),
                component.direction(parameter.of(budget.total().network().s(point))));
    }

    private Covariance.Factors factors(int point, SParameter parameter) {
        ToDoubleFunction<Component> freedom = component -> degreesOfFreedom(point, parameter, component);
        int re = 2 * parameter.index();
        return new Covariance.Factors(
                budget.coverageFactor(point, re, level.probability),
                budget.coverageFactor(point, re + 1, level.probability),
                Budget.coverageFactor(freedom.applyAsDouble(Component.MAGNITUDE), level.probability),
                Budget.coverageFactor(freedom.applyAsDouble(Component.PHASE), level.probability),
                ellipse(
                        Arrays.stream(Component.values())
                                .mapToDouble(freedom)
                                .min()
                                .orElseThrow(),
                        level.probability));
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
                                .mapToObj(k -> Words.format("%.2f", k))
                                .distinct()
                                .collect(Collectors.joining(" to ", ", k = ", "")));
    }
}
