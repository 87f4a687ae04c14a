package org.wafercal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.SiliconBench;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;

/** Sound lines on oxide over silicon, whose ε_eff falls from 13 to under 5, and whose longest may near the noise. */
class SlowWaveLinesTest {
    private final SiliconBench bench = new SiliconBench();

    @TempDir
    Path folder;

    @Test
    void aLineThatNearsTheNoiseIsNoInconsistency() {
        Calibration solved = withLineThatLoses(46, 1);

        assertThat(solved.count(Quality.Status.INCONSISTENT)).isEqualTo(0);
        for (int i = 0; i < bench.grid.size(); i++) {
            Complex gamma = solved.points().get(i).standards().gamma();
            assertThat(gamma.dividedBy(bench.gamma(i)).minus(Complex.ONE).abs()).isLessThan(0.01);
        }
    }

    @Test
    void aLineThatIsLostInTheNoiseIsNamed() {
        assertThat(withLineThatLoses(75, 1).findings())
                .anyMatch(finding ->
                        FindingKind.INCONSISTENT.is(finding) && finding.text().contains("\"long\" loses over 40 dB"));
    }

    @Test
    void aFaintLineExcusesNoOtherReading() {
        assertThat(withLineThatLoses(46, 1.3).status(bench.grid.size() - 1)).isEqualTo(Quality.Status.INCONSISTENT);
    }

    @ParameterizedTest
    @ValueSource(doubles = {4.6, 8, 12})
    void anyPermittivityOfTheSweepIsAFairEstimate(double estimate) {
        for (Method method : List.of(Method.TRL, Method.MULTILINE_TRL)) {
            assertThat(solve(method, estimate).findings()).noneMatch(FindingKind.PERMITTIVITY_DISAGREES::is);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {2, 35})
    void oneThatTheSweepNeverMeetsIsNot(double estimate) {
        assertThat(solve(Method.MULTILINE_TRL, estimate).findings()).anyMatch(FindingKind.PERMITTIVITY_DISAGREES::is);
        assertThatThrownBy(() -> solve(Method.TRL, estimate)).hasMessageContaining("the kit estimates");
    }

    private Calibration solve(Method method, double estimate) {
        Map<String, Network> raw = bench.standards();
        raw.keySet().removeIf(id -> method == Method.TRL && (id.equals("line-1") || id.equals("line-2")));
        Kit kit = new Kit(
                "Silicon",
                Optional.of(new LineMedium(estimate, OptionalDouble.empty())),
                bench.kit().standards());
        return bench.solve(folder, Settings.of(method), kit, raw).calibration();
    }

    /** The loss is in dB at the top of the sweep. There the shortest line's S21 is read too high by the factor, and its S12 too low. */
    private Calibration withLineThatLoses(double decibels, double factor) {
        int top = bench.grid.size() - 1;
        double length = decibels / 8.686 / bench.gamma(top).re();
        bench.noise = 3e-4;
        Map<String, Network> raw = bench.standards();
        raw.put("long", bench.rawBehindPads(i -> bench.line(i, length)));
        raw.put("line-1", bench.rawBehindPads(i -> {
            Matrix2 s = bench.line(i, SiliconBench.LINES.get(0));
            return i < top
                    ? s
                    : new Matrix2(s.m11(), s.m12().times(1 / factor), s.m21().times(factor), s.m22());
        }));
        Kit kit = bench.kit().with("long", new Standard.Line(Standard.Type.LINE, length));
        return bench.solve(folder, Settings.of(Method.MULTILINE_TRL), kit, raw).calibration();
    }
}
