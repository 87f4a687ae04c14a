package org.wafercal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wafercal.Checks.assertClose;
import static org.wafercal.Checks.assertRefused;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wafercal.calibration.Estimator;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Settings;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;

/** The second estimator of multiline TRL, several reflects, and switch terms from reciprocal devices. */
class EstimatorsTest {
    private final FullKit full = new FullKit(1);

    @Test
    void bothEstimatorsScatterAlikeAndLessThanOneLine() {
        Settings multiline = Settings.of(Method.MULTILINE_TRL);
        List<String> ids = FullKit.ids(Method.MULTILINE_TRL);
        double weighted = scatter(multiline.withEstimator(Estimator.WEIGHTED_EIGEN), ids, ids);
        double gaussMarkov = scatter(multiline, ids, ids);

        assertThat(weighted / gaussMarkov).isBetween(0.9, 1.1).isNotEqualTo(1);
        assertThat(weighted)
                .isLessThan(0.8 * scatter(multiline, List.of("thru", "line-1", "short", "open", "reflect"), ids));
    }

    @Test
    void severalReflectsAverageTheirNoise() {
        Settings multiline = Settings.of(Method.MULTILINE_TRL);
        List<String> reflects = List.of("short", "open", "reflect");
        assertThat(scatter(multiline, FullKit.ids(Method.MULTILINE_TRL), reflects))
                .isLessThan(0.75 * scatter(multiline, List.of("thru", "line-1", "line-2", "short"), reflects));
    }

    @Test
    void aShortEnteredAsAnOpenContradictsTheOtherReflect() {
        full.kit = full.kit.with("reflect", new Standard.Reflect(Standard.Type.OPEN, OptionalDouble.of(120e-6), 0));
        assertRefused(() -> full.solve(Method.MULTILINE_TRL), "\"reflect\"", "\"short\"", "contradict");
    }

    @Test
    void reciprocalDevicesGiveTheSwitchTerms() {
        Map<String, Network> devices =
                new LinkedHashMap<>(Map.of("thru", Objects.requireNonNull(full.raw.get("thru"))));
        for (int n = 0; n < 3; n++) {
            Matrix2 pad = Bench.tee(
                    Complex.real(n == 0 ? 100 : 0),
                    Complex.real(n == 1 ? 100 : 0),
                    Complex.real(100 - 40 * n),
                    Complex.real(50));
            devices.put("pad-" + n, full.device(i -> pad));
            if (n > 0) {

                assertClose(ReciprocalSwitchTerms.solve(devices, warning -> {}), full.bench.switchTerms(), 1e-10);
            }
        }
        Random random = new Random(1);
        devices.replaceAll(
                (name, network) -> FullKit.noisy(Objects.requireNonNull(full.raw.get("thru")), 1e-5, random));
        assertRefused(() -> ReciprocalSwitchTerms.solve(devices, warning -> {}), "thru, pad-0, pad-1");
    }

    /** The root mean square error of a device over the sweep and several draws, with noise on some standards. */
    private double scatter(Settings settings, List<String> ids, List<String> noisy) {
        Network device = full.device(i -> Bench.DEVICE);
        double sum = 0;
        int draws = 20;
        for (int draw = 0; draw < draws; draw++) {
            Random random = new Random(draw);
            Map<String, Network> raw = new LinkedHashMap<>(full.raw);
            raw.replaceAll((id, network) -> FullKit.noisy(network, noisy.contains(id) ? 1e-4 : 0, random));
            raw.keySet().retainAll(ids);
            Network corrected =
                    Solver.solve(full.kit, full.bench.readings(raw), settings).correct(device);
            sum += IntStream.range(0, 45)
                    .mapToDouble(
                            i -> Math.pow(corrected.s(i).minus(Bench.DEVICE).maxAbs(), 2))
                    .average()
                    .orElseThrow();
        }
        return Math.sqrt(sum / draws);
    }
}
