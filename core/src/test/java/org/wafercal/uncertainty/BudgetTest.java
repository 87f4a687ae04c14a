package org.wafercal.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.io.CovarianceFile;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.network.Propagation;

/** Budgets of an ideal analyser with one lossless 50 Ω line, whose closed forms are known. */
class BudgetTest {
    private static final FrequencyGrid GRID = FrequencyGrid.linear(3e9, 21e9, 7);
    private static final double LENGTH = 3e-3;
    private static final double CAPACITANCE = 2 / (Propagation.SPEED_OF_LIGHT * 50);
    private static final Kit KIT = new Kit(
            "Ideal",
            Optional.of(new LineMedium(4, OptionalDouble.of(CAPACITANCE))),
            Map.of(
                    "thru",
                    new Standard.Line(Standard.Type.THRU, 0),
                    "line",
                    new Standard.Line(Standard.Type.LINE, LENGTH),
                    "short",
                    new Standard.Reflect(Standard.Type.SHORT, OptionalDouble.empty(), 0)));
    private static final Network LOADS = reflection(Complex.ZERO);

    @Test
    void aLoadsBudgetIsItsClosedForm() {
        double noise = 1e-4;
        double length = 2e-6;
        InputUncertainty stated = InputUncertainty.NONE
                .with(UncertaintySource.NOISE, noise)
                .with(UncertaintySource.LINE_LENGTH, length)
                .with(UncertaintySource.LINE_CAPACITANCE, 0.004 * CAPACITANCE);
        Budget budget =
                new LinearUncertainty(problem(stated, GRID, ReferenceImpedance.FIFTY_OHMS)).budget(RawDevice.of(LOADS));
        for (int i = 0; i < GRID.size(); i++) {
            double phase = phase(GRID, i);
            // The load's own noise, that of the directivity from two lines, and that of Zc through γ from four
            // transmissions.
            double variance = noise * noise * (1 + 1 / (2 * Math.pow(Math.sin(phase), 2)) + 1 / (4 * phase * phase));
            // Zc = γ/(jωC) is off by the share of C and of the length, and a load reflects half of that.
            double ofLength = length / LENGTH / 2;
            assertThat(budget.bySource().get(UncertaintySource.NOISE).standard(i, 1))
                    .isCloseTo(Math.sqrt(variance), withinPercentage(1e-3));
            assertThat(budget.bySource().get(UncertaintySource.LINE_LENGTH).standard(i, 0))
                    .isCloseTo(ofLength, withinPercentage(1e-3));
            assertThat(budget.total().standard(i, 0))
                    .isCloseTo(Math.sqrt(variance + ofLength * ofLength + 0.002 * 0.002), withinPercentage(1e-3));
            assertThat(budget.total().standard(i, 2)).isCloseTo(noise, withinPercentage(1e-3));
            // One Zc serves both ports.
            assertThat(budget.bySource().get(UncertaintySource.LINE_CAPACITANCE).covariance(i, 0, 6))
                    .isCloseTo(0.002 * 0.002, withinPercentage(1e-3));
        }
    }

    @Test
    void repeatsGiveTheStandardErrorOfTheirMeanWithStudentsFactor() {
        List<Network> repeats = DoubleStream.of(0.01, 0.02, 0.03, 0.06)
                .mapToObj(re -> reflection(Complex.real(re)))
                .toList();
        Budget budget = new LinearUncertainty(problem(InputUncertainty.NONE, GRID, ReferenceImpedance.NATIVE))
                .budget(new RawDevice(repeats, OptionalInt.of(2)));
        assertThat(budget.total().parts()).isEqualTo(2);
        assertThat(budget.total().value(3, 0)).isCloseTo(0.03, within(1e-12));
        assertThat(budget.total().standard(3, 0)).isCloseTo(Math.sqrt(14e-4 / 3 / 4), withinPercentage(1e-6));
        assertThat(budget.degreesOfFreedom(3, 0)).isCloseTo(3, within(1e-9));
        assertThat(budget.coverageFactor(3, 0, 0.95)).isCloseTo(3.182446, within(1e-5));
    }

    @Test
    void withoutASourceTheBudgetSaysThatItIsEmpty() {
        Budget budget = new LinearUncertainty(problem(InputUncertainty.NONE, GRID, ReferenceImpedance.FIFTY_OHMS))
                .budget(RawDevice.of(LOADS));
        assertThat(budget.total().combined(0, 0)).isZero();
        assertThat(budget.notes()).anyMatch(note -> note.contains("every uncertainty is zero"));
    }

    @Test
    void monteCarloFindsWhereTheLinearResultFailsAndIsTheSameOnAnyNumberOfCores()
            throws InterruptedException, ExecutionException {
        FrequencyGrid grid = FrequencyGrid.of(6e9, 9e9, 12e9, 15e9, 18e9, 24.9e9);
        Problem problem =
                problem(InputUncertainty.NONE.with(UncertaintySource.NOISE, 5e-3), grid, ReferenceImpedance.NATIVE);
        RawDevice device = RawDevice.of(Network.twoPort(grid, i -> LOADS.s(0)));
        UncertainNetwork linear = new LinearUncertainty(problem).budget(device).total();
        Callable<MonteCarlo> run = () -> MonteCarlo.run(problem, device, 500, 7, MonteCarlo.Progress.NONE);
        ForkJoinPool one = new ForkJoinPool(1);
        ForkJoinPool five = new ForkJoinPool(5);
        MonteCarlo alone = one.submit(run).get();
        MonteCarlo shared = five.submit(run).get();
        one.shutdown();
        five.shutdown();
        assertThat(alone.verdict(linear)).contains("disagrees with the linear result at 24.9 GHz (");
        assertThat(CovarianceFile.toBytes(shared.result())).isEqualTo(CovarianceFile.toBytes(alone.result()));
    }

    @Test
    void monteCarloReportsItsProgressAndStopsWhenThatThrows() {
        AtomicInteger told = new AtomicInteger();
        Problem problem =
                problem(InputUncertainty.NONE.with(UncertaintySource.NOISE, 1e-4), GRID, ReferenceImpedance.NATIVE);
        assertThatThrownBy(() -> MonteCarlo.run(problem, RawDevice.of(LOADS), 100_000, 1, share -> {
                    if (told.incrementAndGet() > 20) {
                        throw new CancellationException();
                    }
                }))
                .isInstanceOf(CancellationException.class);
        assertThat(told.get()).isBetween(21, 200);
    }

    @Test
    void theNormalisedErrorIsOneOnTheJointEllipse() {
        FrequencyGrid point = FrequencyGrid.of(1e9);
        BiFunction<Complex, Double, UncertainNetwork> value = (s, variance) -> {
            double[] covariance = new double[64];
            covariance[0] = variance;
            covariance[9] = 4 * variance;
            return new UncertainNetwork(Network.onePort(point, i -> s), i -> covariance);
        };
        UncertainNetwork certified = value.apply(Complex.ZERO, 16e-6);
        assertThat(NormalisedError.of(value.apply(Complex.real(2.447747 * 0.005), 9e-6), certified)
                        .largest())
                .isCloseTo(1, within(1e-6));
        assertThat(NormalisedError.of(value.apply(Complex.imaginary(0.02), 9e-6), certified)
                        .describe())
                .startsWith("PASS");
        assertThat(NormalisedError.of(value.apply(Complex.real(0.02), 9e-6), certified)
                        .describe())
                .startsWith("FAIL");
    }

    private static Problem problem(InputUncertainty stated, FrequencyGrid grid, ReferenceImpedance impedance) {
        DoubleFunction<Network> line = share -> Network.twoPort(grid, i -> {
            Complex k = Complex.polar(1, -share * phase(grid, i));
            return new Matrix2(Complex.ZERO, k, k, Complex.ZERO);
        });
        Network shorts = Network.twoPort(grid, i -> Matrix2.diagonal(Complex.real(-1), Complex.real(-1)));
        return new Problem(
                KIT,
                Readings.of(Map.of("thru", line.apply(0), "line", line.apply(1), "short", shorts)),
                Settings.of(Method.TRL).withImpedance(impedance).withUncertainty(stated),
                Map.of());
    }

    private static double phase(FrequencyGrid grid, int point) {
        return 2 * grid.omega(point) * LENGTH / Propagation.SPEED_OF_LIGHT;
    }

    private static Network reflection(Complex value) {
        return Network.twoPort(GRID, i -> Matrix2.diagonal(value, value));
    }
}
