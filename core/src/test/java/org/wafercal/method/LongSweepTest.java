package org.wafercal.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Isolation;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.PortTerms;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.calibration.points.PackedPoints;
import org.wafercal.math.Complex;
import org.wafercal.math.sweep.MatrixSweep;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.network.SwitchTerms;

/** A long sweep is held in another way than a short one, and is shared among the cores. */
class LongSweepTest {
    private final Bench bench = new Bench();

    @ParameterizedTest
    @EnumSource(names = {"MULTILINE_TRL", "LAR"})
    void itGivesTheTruthAndTheSameOnOneCore(Method method) throws InterruptedException, ExecutionException {
        bench.grid = FrequencyGrid.linear(1e9, 50e9, MatrixSweep.LONG_SWEEP + 1);
        Map<String, Network> standards = bench.standards(method);

        Calibration shared = bench.solve(method, standards);

        assertThat(shared.points()).isInstanceOf(PackedPoints.class);
        assertThat(shared.count(Quality.Status.GOOD)).isEqualTo(bench.grid.size());
        bench.assertExact(shared, i -> i % 50 == 0);
        ForkJoinPool oneCore = new ForkJoinPool(1);
        try {
            assertThat(oneCore.submit(() -> bench.solve(method, standards))
                            .get()
                            .equals(shared))
                    .isTrue();
        } finally {
            oneCore.shutdown();
        }
    }

    @Test
    void packingKeepsEveryValueInItsPlace() {
        Random random = new Random(3);
        Supplier<Complex> next = () -> new Complex(random.nextDouble(), random.nextDouble());
        Supplier<PortTerms> port = () -> new PortTerms(next.get(), next.get(), next.get());
        Calibration.Point point = new Calibration.Point(
                new EightTerms(
                        port.get(),
                        port.get(),
                        next.get(),
                        new SwitchTerms(next.get(), next.get()),
                        new Isolation(next.get(), next.get()),
                        next.get()),
                new SolvedStandards(next.get(), next.get(), next.get(), next.get(), Complex.NAN),
                new Quality(Quality.Status.INCONSISTENT, 1, 2, 3, "thru"));

        assertThat(PackedPoints.of(MatrixSweep.LONG_SWEEP + 1, i -> point).get(7))
                .isEqualTo(point);
    }
}
