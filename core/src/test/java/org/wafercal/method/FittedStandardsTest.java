package org.wafercal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.wafercal.Checks.assertRefused;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Fitted;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Settings;
import org.wafercal.kit.Standard;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.math.Complex;

/** What LRRM and LARR find, and what they say when their assumptions fail. */
class FittedStandardsTest {
    private final FullKit full = new FullKit(1);

    @BeforeEach
    void forgetWhatIsToBeFound() {
        full.kit = full.kit
                .with("match", new Standard.Match(53, 0, OptionalDouble.empty()))
                .with("open", new Standard.Reflect(Standard.Type.OPEN, OptionalDouble.empty(), 0))
                .with("pad", new Standard.Attenuator(10, Optional.of(FullKit.tee(0, 0)), Optional.empty()));
    }

    @Test
    void lrrmFindsTheInductanceFromAMatchOnOnePort() {
        full.raw.put(
                "match",
                full.loads(omega -> Complex.real(1e4), omega -> new Complex(53, omega * FullKit.MATCH_INDUCTANCE)));
        Calibration calibration = full.solve(Settings.of(Method.LRRM).withPort(2));
        assertThat(full.error(calibration)).isLessThan(1e-9);
        assertThat(calibration.fitted()).extracting(Fitted::text).containsExactly("9 pH", "0");
        assertThat(calibration.warnings()).isEmpty();
        assertRefused(() -> full.solve(Method.LRRM), "\"match\"");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-4})
    void lrrmSaysThatAnIdealOpenTellsNothing(double noise) {
        full.raw.put("open", full.load(omega -> Complex.imaginary(1e18)));
        full.addNoise(noise);
        Calibration calibration = full.solve(Method.LRRM);
        assertThat(calibration.warnings()).singleElement().asString().contains("cannot be found", "The kit's 0 pH");
    }

    @Test
    void larrFindsTheInductancesWithOrWithoutAShort() {
        for (List<String> ids : List.of(FullKit.ids(Method.LARR), List.of("thru", "pad", "open"))) {
            Calibration calibration = Solver.solve(full.kit, full.readings(ids), Settings.of(Method.LARR));
            assertThat(full.error(calibration)).isLessThan(1e-9);
            assertThat(calibration.fitted().get(0).value()).isCloseTo(2.2e-12, within(1e-18));
            assertThat(calibration.fitted().get(1).value()).isCloseTo(16e-12, within(1e-18));
            assertThat(calibration.warnings()).isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LRRM", "LARR"})
    void noiseIsNoFaultButALossyOpenIs(Method method) {
        full.addNoise(1e-4);
        Calibration calibration = full.solve(method);
        assertThat(calibration.warnings()).isEmpty();
        assertThat(full.error(calibration)).isLessThan(0.02);
        full.raw.put("open", full.load(omega -> new Complex(1e-3, omega * 12e-15).reciprocal()));
        assertThat(full.solve(method).warnings())
                .anyMatch(warning -> warning.contains("residual of the open") && warning.contains("lossless"));
    }

    @Test
    void larrWarnsOfAWrongResistanceAndRefusesNone() {
        TeeCircuit wrong =
                new TeeCircuit(new TeeCircuit.Arm(27, 0), new TeeCircuit.Arm(24.5, 0), new TeeCircuit.Arm(32, 0));
        full.kit = full.kit.with("pad", new Standard.Attenuator(10, Optional.of(wrong), Optional.empty()));
        assertThat(full.solve(Method.LARR).warnings())
                .anyMatch(warning -> warning.contains("residual of the attenuator"));
        full.kit = full.kit.with("pad", new Standard.Attenuator(10, Optional.empty(), Optional.empty()));
        assertRefused(() -> full.solve(Method.LARR), "dcResistance", "\"pad\"");
    }
}
