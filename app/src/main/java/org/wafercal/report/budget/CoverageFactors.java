package org.wafercal.report.budget;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleFunction;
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

/** A budget's coverage factors for 95 %, one for each parameter at each frequency. Student's t is slow, so they are found once. */
public final class CoverageFactors implements NamedNetwork.Covariances {
    private static final double PROBABILITY = 0.95;

    /** From here on Student's t is within 0.02 % of the normal distribution. */
    private static final double MANY = 1e4;

    private final UncertainNetwork total;
    private final int parameters;
    private final double[] freedoms;
    private final double[] factors;

    public CoverageFactors(Budget budget) {
        total = budget.total();
        parameters = total.parts() / 2;
        freedoms = IntStream.range(0, total.network().grid().size() * parameters)
                .mapToDouble(n -> fewest(budget, n / parameters, n % parameters))
                .toArray();
        factors = Arrays.stream(freedoms)
                .parallel()
                .map(freedom -> Budget.coverageFactor(freedom, PROBABILITY))
                .toArray();
    }

    public double factor(int point, int parameter) {
        return factors[point * parameters + parameter];
    }

    /** The effective degrees of freedom behind that factor. */
    public double freedom(int point, int parameter) {
        return freedoms[point * parameters + parameter];
    }

    /** Such as "k = 1.98 to 2.10, with 18 to 120 effective degrees of freedom". */
    public String describe() {
        return describe(Arrays.stream(factors), Arrays.stream(freedoms));
    }

    /** The same words for other factors. */
    public static String describe(DoubleStream factors, DoubleStream freedoms) {
        return "k = " + range(factors, k -> Words.format("%.2f", k)) + ", with "
                + range(freedoms, CoverageFactors::freedomText) + " effective degrees of freedom";
    }

    /** Rounded down, as the GUM does. */
    public static String freedomText(double freedom) {
        return freedom < MANY ? Long.toString((long) (freedom + 1e-6)) : "∞";
    }

    @Override
    public Covariance of(SParameter parameter, int point) {
        int re = 2 * parameter.index();
        double k = factor(point, parameter.index());
        return new Covariance(
                total.covariance(point, re, re),
                total.covariance(point, re + 1, re + 1),
                total.covariance(point, re, re + 1),
                new Covariance.Factors(k, k, k, k, ellipse(freedom(point, parameter.index()), PROBABILITY)));
    }

    @Override
    public ComplexTrace.Coverage coverage() {
        return new ComplexTrace.Coverage(
                "95 %, k = " + range(Arrays.stream(factors), k -> Words.format("%.2f", k)), "95 %");
    }

    /** The root of Hotelling's T² in two dimensions, which tends to that of χ². Two repeats bound no area, and give NaN. */
    public static double ellipse(double freedom, double probability) {
        double limit = -2 * Math.log1p(-probability);
        if (freedom + 1e-3 < 2) {
            return Double.NaN;
        }
        return Math.sqrt(freedom < MANY ? freedom * Math.expm1(limit / (freedom - 1)) : limit);
    }

    /** Of the real part, the imaginary part, the magnitude and the phase, so that one factor serves all. */
    private static double fewest(Budget budget, int point, int parameter) {
        UncertainNetwork total = budget.total();
        double phase = Math.atan2(total.value(point, 2 * parameter + 1), total.value(point, 2 * parameter));
        return DoubleStream.of(0, Math.PI / 2, phase, phase + Math.PI / 2)
                .map(direction -> budget.degreesOfFreedomAlong(point, parameter, direction))
                .min()
                .orElseThrow();
    }

    private static String range(DoubleStream values, DoubleFunction<String> text) {
        DoubleSummaryStatistics range = values.summaryStatistics();
        return DoubleStream.of(range.getMin(), range.getMax())
                .mapToObj(text)
                .distinct()
                .collect(Collectors.joining(" to "));
    }
}
