package org.wafercal.ui.uncertainty;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.chart.SParameter;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Complex;
import org.wafercal.support.BudgetOrigins;
import org.wafercal.support.Numbers;
import org.wafercal.uncertainty.UncertainNetwork;

/** The budget of one parameter at one frequency, as text. The result comes first, then the sources by their share. */
final class BudgetRows {
    /** More than the two that a certificate gives, so that sums can be checked. */
    private static final int DIGITS = 3;

    private static final int VALUE_DIGITS = 6;

    /** Finite differences leave less than this share of the combined uncertainty for a source that has no effect. */
    private static final double ROUNDING = 1e-5;

    record Row(String name, String origin, Map<Component, String> cells, String share, boolean isResult) {
        Row(String name, Map<Component, String> cells, boolean isResult) {
            this(name, "", cells, "", isResult);
        }
    }

    private final Analysis analysis;
    private final int point;
    private final SParameter parameter;

    BudgetRows(Analysis analysis, int point, SParameter parameter) {
        this.analysis = analysis;
        this.point = point;
        this.parameter = parameter;
    }

    /** The shares are those of one component's variance. */
    List<Row> rows(Component shared) {
        UncertainNetwork total = analysis.total();
        Expansion expansion = analysis.expansion();
        Complex value = parameter.of(total.network().s(point));
        ToDoubleFunction<Component> k = each -> expansion.factor(point, parameter, each);
        Function<Component, String> expanded =
                each -> Numbers.rounded(k.applyAsDouble(each) * standard(total, each), DIGITS);
        Stream<Row> result = Stream.of(
                new Row("Value", cells(each -> Numbers.rounded(each.value(value), VALUE_DIGITS)), true),
                new Row("Expanded U, " + expansion.level.title, cells(expanded), true),
                new Row("Coverage factor k", cells(each -> Words.format("%.2f", k.applyAsDouble(each))), false),
                new Row("Degrees of freedom", cells(this::freedom), false),
                standards("Combined u", "", total, shared));
        Stream<Row> sources = analysis.budget().bySource().entrySet().stream()
                .sorted(Comparator.comparingDouble(entry -> -standard(entry.getValue(), shared)))
                .map(entry -> standards(
                        entry.getKey().title(),
                        BudgetOrigins.word(analysis.budget().origin(entry.getKey())),
                        entry.getValue(),
                        shared));
        return Stream.concat(result, sources).toList();
    }

    private Row standards(String name, String origin, UncertainNetwork share, Component shared) {
        double percent = 100 * Math.pow(standard(share, shared) / standard(analysis.total(), shared), 2);
        return new Row(
                name,
                origin,
                cells(each -> standard(share, each) < ROUNDING * standard(analysis.total(), each)
                        ? "≈ 0"
                        : Numbers.rounded(standard(share, each), DIGITS)),
                Double.isFinite(percent) ? Words.format("%.1f %%", percent) : Numbers.NONE,
                origin.isEmpty());
    }

    private String freedom(Component component) {
        double freedom = analysis.expansion().degreesOfFreedom(point, parameter, component);
        if (freedom > Expansion.MANY) {
            return Double.isInfinite(freedom) ? "∞" : "> " + (int) Expansion.MANY;
        }
        return Numbers.rounded(freedom, DIGITS);
    }

    private double standard(UncertainNetwork share, Component component) {
        return component.standard(share, analysis.total(), point, parameter);
    }

    private static Map<Component, String> cells(Function<Component, String> cell) {
        return Arrays.stream(Component.values()).collect(Collectors.toMap(each -> each, cell));
    }
}
