package org.wafercal.ui.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.wafercal.analysis.DeviceChecks;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.math.Quantity;
import org.wafercal.network.Network;
import org.wafercal.simulation.Device;
import org.wafercal.simulation.Imperfections;
import org.wafercal.simulation.Landing;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.form.Field;

class LessonsTest {
    private static final int MID_BAND = 90;
    private static final PageState START = PageState.of("");
    private static final TrainingBench BENCH =
            new TrainingBench(TrainingBench.GAAS, Imperfections.TYPICAL, Landing.FIRST);

    @Test
    void theStepsEndAtTheSolversErrorTermsAndDevice() {
        List<String> ids = List.of("thru", "line-1", "short");
        Calibration solved = BENCH.solve(Settings.of(Method.TRL).withImpedance(ReferenceImpedance.NATIVE), ids);
        List<Network> raw = ids.stream().map(BENCH.readings(ids)::throughBoxes).toList();
        String amplifier = Device.AMPLIFIER.id();
        Network device = BENCH.readings(List.of(amplifier)).throughBoxes(amplifier);
        Network corrected = solved.correct(BENCH.raw(amplifier));
        for (int i = 0; i < TrainingBench.GRID.size(); i++) {
            TrlSteps steps = TrlSteps.of(
                    raw.get(0).s(i), raw.get(1).s(i), raw.get(2).s(i), TrlSteps.Root.LAGGING, TrlSteps.Sign.NEGATIVE);
            Calibration.Point point = solved.points().get(i);
            assertThat(steps.x()
                            .times(steps.eigenvalues())
                            .times(steps.x().inverse())
                            .minus(steps.product())
                            .maxAbs())
                    .isLessThan(1e-10);
            assertThat(steps.x()
                            .minus(point.terms().box1().times(point.terms().transmission()))
                            .maxAbs())
                    .isLessThan(1e-9);
            assertThat(steps.reflect().minus(point.standards().reflect()).abs()).isLessThan(1e-9);
            assertThat(steps.correct(device.s(i)).minus(corrected.s(i)).maxAbs())
                    .isLessThan(1e-9);
        }
    }

    @Test
    void theTruthIsWhatTheSimulatorWasGiven() {
        for (Device device : Device.values()) {
            Network truth = BENCH.truth(device.id(), ReferencePlane.THRU_CENTRE);
            assertThat(DeviceChecks.difference(truth, device.truth(TrainingBench.GRID))
                            .value())
                    .isLessThan(1e-9);
        }
    }

    @Test
    void noTaskIsPassedAtTheStartOrByChance() {
        Random random = new Random(1);
        for (Lesson lesson : Lesson.course()) {
            assertThat(lesson.evaluate(START).isPassed()).as(lesson.id).isFalse();
            int passed = 0;
            for (int trial = 0; trial < 20; trial++) {
                PageState at = START;
                for (Field<?> control : lesson.controls) {
                    at = at.with(control.key(), anyPosition(lesson, control.key(), random));
                }
                LessonResult outcome = lesson.evaluate(at);
                passed += outcome.isPassed() ? 1 : 0;
                assertThat(lesson.texts.get(outcome.verdict, outcome.values)).isNotBlank();
                assertThat(lesson.texts.get("readout", outcome.values)).isNotBlank();
            }
            assertThat(passed).as(lesson.id).isLessThanOrEqualTo(2);
        }
    }

    @Test
    void aNearMissGetsTheHintThatFitsIt() {
        assertThat(verdict(new ErrorModelLesson(), Map.of("a", "directivity", "b", "tracking")))
                .isEqualTo("hint-c");
        assertThat(verdict(new ErrorModelLesson(), Map.of("a", "directivity", "b", "source-match", "c", "tracking")))
                .isEqualTo("hint-b");
        assertThat(verdict(new TrlLesson(), Map.of("root", "lagging"))).isEqualTo("hint-sign");
        assertThat(verdict(new TrlLesson(), Map.of("root", "lagging", "sign", "negative")))
                .isEqualTo("hint-permittivity");
        assertThat(verdict(new WindowLesson(), Map.of("first", 4.0, "second", 1.0)))
                .isEqualTo("hint-budget");
        assertThat(verdict(new ReferenceLesson(), Map.of("plane", 340.0))).isEqualTo("hint-impedance");
        assertThat(verdict(new LarLesson(), Map.of("impedance", 57.0, "attenuation", 2.0)))
                .isEqualTo("hint-weak");
        assertThat(verdict(new LarLesson(), Map.of("impedance", 57.0, "attenuation", 4.0)))
                .isEqualTo("hint-strong");
        assertThat(verdict(
                        new TraceableLesson(), Map.of("source", "multiline", "correction", "per-port", "degree", 1.0)))
                .isEqualTo("hint-lines");
        assertThat(verdict(
                        new TraceableLesson(), Map.of("source", "one-line", "correction", "per-port", "degree", 2.0)))
                .isEqualTo("hint-degree");
        assertThat(verdict(new ComparisonLesson(), Map.of("capacitance", 1.79))).isEqualTo("hint-plane");
        assertThat(verdict(new ComparisonLesson(), Map.of("plane", -45.0))).isEqualTo("hint-impedance");
        assertThat(verdict(new SubstrateLesson(), Map.of("removed", 9.0))).isEqualTo("hint-less");
    }

    @Test
    void theFormulasInTheTextsHold() {
        LessonResult lar = new LarLesson().evaluate(state(Map.of("impedance", 40.0, "attenuation", 3.0)));
        assertThat(number(lar, "yours")).isCloseTo((50 - 40.0) / (50 + 40), within(1e-3));
        double k = Math.pow(10, -3 / 20.0);
        assertThat(number(lar, "least")).isCloseTo(Math.toDegrees(Math.asin((1 / k - k) / 2)), within(0.2));

        LessonResult comparison = new ComparisonLesson().evaluate(START);
        assertThat(trace(comparison, 1, 0)).isCloseTo(50 * 1.65 / 1.7882, within(0.2));
        assertThat(trace(comparison, 2, 0)).isCloseTo(45, within(3.0));

        LessonResult substrate = new SubstrateLesson().evaluate(START);
        assertThat(number(substrate, "fitted")).isCloseTo(8, within(0.05));
        assertThat(trace(substrate, 0, 0) - trace(substrate, 0, 1))
                .isCloseTo(-TrainingBench.GRID.omega(MID_BAND) * 8e-15 * 50 / 2, within(0.003));
    }

    private static double trace(LessonResult outcome, int graph, int trace) {
        return outcome.graphs.get(graph).traces().get(trace).value().applyAsDouble(MID_BAND);
    }

    private static double number(LessonResult outcome, String name) {
        return Quantity.NUMBER.parse(outcome.values.get(name));
    }

    private static String verdict(Lesson lesson, Map<String, ?> positions) {
        LessonResult outcome = lesson.evaluate(state(positions));
        assertThat(lesson.texts.get(outcome.verdict, outcome.values)).isNotBlank();
        return outcome.verdict;
    }

    private static PageState state(Map<String, ?> positions) {
        return START.with(
                positions.keySet().stream().collect(Collectors.toMap(key -> key, key -> "" + positions.get(key))));
    }

    private static String anyPosition(Lesson lesson, String key, Random random) {
        SliderScale scale = lesson.scales.get(key);
        if (scale != null) {
            return "" + scale.snapped(random.nextDouble(scale.min(), scale.max()));
        }
        List<String> options = lesson.texts.entries.keySet().stream()
                .filter(entry -> entry.startsWith(key + "."))
                .map(entry -> entry.substring(key.length() + 1))
                .toList();
        return options.isEmpty() ? "" + random.nextDouble(1, 13) : options.get(random.nextInt(options.size()));
    }
}
