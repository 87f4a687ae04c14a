package org.wafercal.report.checks;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.analysis.DeviceChecks;
import org.wafercal.chart.SParameter;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;
import org.wafercal.uncertainty.Budget;
import org.wafercal.uncertainty.UncertainNetwork;

/**
 * A quantity that a check tests, with its standard uncertainty at each frequency of its curve.
 *
 * @param dimensions as a {@link DecisionRule} takes them
 * @param scale the size that a deviation is compared with: 1, or more for the gain of an amplifier
 */
record TestedQuantity(
        String name, CheckCurve curve, int dimensions, IntFunction<Spread> spread, IntToDoubleFunction scale) {
    /** Small beside any distance between two singular values that noise leaves, and large beside rounding. */
    private static final double STEP = 1e-7;

    private static final int S21 = 2;
    private static final int S12 = 4;

    /** A variance with its effective degrees of freedom. */
    record Spread(double variance, double freedom) {
        /** Of independent ones, by Welch and Satterthwaite. */
        Spread plus(Spread other) {
            double sum = variance + other.variance;
            double doubt = variance * variance / freedom + other.variance * other.variance / other.freedom;
            return new Spread(sum, doubt > 0 ? sum * sum / doubt : Double.POSITIVE_INFINITY);
        }
    }

    /**
     * One side of a comparison.
     *
     * @param budget empty for certified values, whose degrees of freedom count as infinite
     * @param first the part that is the real part of the compared S11: 6 for the reflection on port 2 of a two-port
     */
    record Side(UncertainNetwork values, Optional<Budget> budget, int first) {
        static Side of(Budget budget, int first) {
            return new Side(budget.total(), Optional.of(budget), first);
        }

        /** Of the sum of the compared parts, each with its weight. */
        private double variance(UncertainNetwork share, double hertz, double[] weights) {
            int point = values.network().grid().indexOf(hertz).orElse(-1);
            int parts = point < 0 ? 0 : Math.min(weights.length, share.parts() - first);
            double sum = 0;
            for (int row = 0; row < parts; row++) {
                for (int column = 0; weights[row] != 0 && column < parts; column++) {
                    sum += weights[row] * weights[column] * share.covariance(point, first + row, first + column);
                }
            }
            return Math.max(0, sum);
        }

        private Spread spread(double hertz, double[] weights) {
            return new Spread(
                    variance(values, hertz, weights),
                    budget.map(known -> known.degreesOfFreedom(share -> variance(share, hertz, weights)))
                            .orElse(Double.POSITIVE_INFINITY));
        }
    }

    /** S21 − S12, in which all that is common to both directions cancels. */
    static TestedQuantity nonReciprocity(CheckCurve curve, Budget budget) {
        List<Side> sides = List.of(Side.of(budget, 0));
        IntFunction<Spread> spread = i -> widest(sides, curve.grid().hertz(i), radians -> {
            double[] weights = along(S21, radians);
            weights[S12] = -weights[S21];
            weights[S12 + 1] = -weights[S21 + 1];
            return weights;
        });
        return new TestedQuantity(DeviceCheck.RECIPROCITY.quantity, curve, 2, spread, i -> 1);
    }

    /**
     * The largest singular value. The two of a matched line are equal, and an error then picks the direction in which
     * it raises the gain most. It can choose among the four dimensions of the Hermitian matrix SᴴS.
     */
    static TestedQuantity gain(CheckCurve curve, Network device, Budget budget) {
        Side side = Side.of(budget, 0);
        IntFunction<Spread> spread = i -> side.spread(curve.grid().hertz(i), slopesOfGain(device.s(i)));
        return new TestedQuantity(DeviceCheck.PASSIVITY.quantity, curve, device.ports() == 1 ? 1 : 4, spread, i -> 1);
    }

    /** Each parameter's difference from the reference. The sides are taken to be independent. */
    static List<TestedQuantity> differences(Verification.Comparison both, List<Side> sides) {
        Network ours = both.device();
        Network theirs = both.reference().network();
        return Stream.of(SParameter.values())
                .filter(parameter -> parameter.isIn(ours))
                .map(parameter -> new TestedQuantity(
                        "|Δ" + parameter + "|",
                        new CheckCurve(
                                ours.grid(),
                                i -> parameter.of(ours.s(i).minus(theirs.s(i))).abs()),
                        2,
                        i -> widest(sides, ours.grid().hertz(i), radians -> along(2 * parameter.index(), radians)),
                        i -> Math.max(1, parameter.of(theirs.s(i)).abs())))
                .toList();
    }

    /** Along the major axis of a complex quantity's ellipse, which three directions determine. */
    private static Spread widest(List<Side> sides, double hertz, DoubleFunction<double[]> weights) {
        DoubleUnaryOperator variance = radians -> sides.stream()
                .mapToDouble(side -> side.variance(side.values, hertz, weights.apply(radians)))
                .sum();
        double real = variance.applyAsDouble(0);
        double imaginary = variance.applyAsDouble(Math.PI / 2);
        double major = Math.atan2(2 * variance.applyAsDouble(Math.PI / 4) - real - imaginary, real - imaginary) / 2;
        return sides.stream()
                .map(side -> side.spread(hertz, weights.apply(major)))
                .reduce(Spread::plus)
                .orElseThrow();
    }

    private static double[] along(int realPart, double radians) {
        double[] weights = new double[UncertainNetwork.PARTS];
        weights[realPart] = Math.cos(radians);
        weights[realPart + 1] = Math.sin(radians);
        return weights;
    }

    private static double[] slopesOfGain(Matrix2 s) {
        return IntStream.range(0, UncertainNetwork.PARTS)
                .mapToDouble(part -> {
                    double[] parts = new double[UncertainNetwork.PARTS];
                    parts[part] = STEP;
                    List<Complex> step = Complex.ofParts(parts);
                    Matrix2 moved = s.plus(new Matrix2(step.get(0), step.get(2), step.get(1), step.get(3)));
                    return (DeviceChecks.gainAt(moved) - DeviceChecks.gainAt(s)) / STEP;
                })
                .toArray();
    }
}
