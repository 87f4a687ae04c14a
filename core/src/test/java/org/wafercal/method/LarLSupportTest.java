package org.wafercal.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

class LarLSupportTest {
    private static final Matrix2 PASSIVE = Bench.DEVICE.times(Complex.real(0.4));

    /** The line starts to measure at 12 GHz, and noise makes its Zc stray below that. */
    @Test
    void aNoisyZcIsNotTrustedBelowItsLine() {
        for (int seed = 0; seed < 20; seed++) {
            Bench bench = bench(1e-3, seed);

            Calibration calibration = solve(bench, seed);

            Network read = calibration.correct(bench.rawAtCentre(i -> PASSIVE));
            assertThat(IntStream.range(0, bench.grid.size()).filter(i -> calibration.status(i) == Quality.Status.GOOD))
                    .hasSizeGreaterThan(bench.grid.size() / 2)
                    .allSatisfy(
                            i -> assertThat(read.s(i).minus(PASSIVE).maxAbs()).isLessThan(0.08));
        }
    }

    @Test
    void aNoisySoundKitIsCarriedAcrossTheHalfWavePoint() {
        for (int seed = 0; seed < 20; seed++) {
            Bench bench = bench(3e-3, seed);

            Calibration calibration = solve(bench, seed);

            // The half wave lies at 22.7 GHz.
            assertThat(IntStream.range(0, bench.grid.size()).filter(i -> bench.grid.hertz(i) > 3e9))
                    .allMatch(i -> calibration.status(i) == Quality.Status.GOOD);
        }
    }

    private static Bench bench(double line, int seed) {
        Bench bench = new Bench();
        bench.seed = seed;
        bench.grid = FrequencyGrid.linear(0.5e9, 40e9, 80);
        bench.lines = List.of(line);
        bench.circuit = Optional.of(FullKit.PAD);
        return bench;
    }

    private static Calibration solve(Bench bench, int seed) {
        Random random = new Random(seed);
        Map<String, Network> raw = bench.standards(Method.LAR_L);
        raw.replaceAll((id, network) -> FullKit.noisy(network, 3e-4, random));
        return bench.solve(Method.LAR_L, raw);
    }
}
