package org.wafercal.ui.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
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

class LessonsTest {
    private static final int MID_BAND = 90;
    private static final TrainingBench BENCH = new TrainingBench(TrainingBench.GAAS, Imperfections.TYPICAL);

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
            assertThat(lesson.evaluate(Positions.START).isPassed())
                    .as(lesson.id)
                    .isFalse();
            int passed = 0;
            for (int trial = 0; trial < 20; trial++) {
                Positions at = Positions.START;
                for (Knob knob : lesson.knobs) {
                    at = at.with(knob, anyPosition(knob, random));
                }
                Outcome outcome = lesson.evaluate(at);
                passed += outcome.isPassed() ? 1 : 0;
                assertThat(lesson.texts.get(outcome.verdict, outcome.values)).isNotBlank();
                assertThat(lesson.texts.get("readout", outcome.values)).isNotBlank();
            }
            assertThat(passed).as(lesson.id).isLessThanOrEqualTo(2);
        }
    }

    @Test
    void aNearMissGetsTheHintThatFitsIt() {
        assertThat(verdict(new ErrorModelLesson(), Map.of("a", 3.0, "b", 2.0))).isEqualTo("hint-c");
        assertThat(verdict(new ErrorModelLesson(), Map.of("a", 3.0, "b", 1.0, "c", 2.0)))
                .isEqualTo("hint-b");
        assertThat(verdict(new TrlLesson(), Map.of("root", 1.0))).isEqualTo("hint-sign");
        assertThat(verdict(new TrlLesson(), Map.of("root", 1.0, "sign", 1.0))).isEqualTo("hint-permittivity");
        assertThat(verdict(new WindowLesson(), Map.of("first", 4.0, "second", 1.0)))
                .isEqualTo("hint-budget");
        assertThat(verdict(new ReferenceLesson(), Map.of("plane", 340.0))).isEqualTo("hint-impedance");
        assertThat(verdict(new LarLesson(), Map.of("impedance", 57.0, "attenuation", 2.0)))
                .isEqualTo("hint-weak");
        assertThat(verdict(new LarLesson(), Map.of("impedance", 57.0, "attenuation", 4.0)))
                .isEqualTo("hint-strong");
        assertThat(verdict(new TraceableLesson(), Map.of("source", 2.0, "correction", 2.0, "degree", 1.0)))
                .isEqualTo("hint-lines");
        assertThat(verdict(new TraceableLesson(), Map.of("source", 3.0, "correction", 2.0, "degree", 2.0)))
                .isEqualTo("hint-degree");
        assertThat(verdict(new ComparisonLesson(), Map.of("capacitance", 1.79))).isEqualTo("hint-plane");
        assertThat(verdict(new ComparisonLesson(), Map.of("plane", -45.0))).isEqualTo("hint-impedance");
        assertThat(verdict(new SubstrateLesson(), Map.of("removed", 9.0))).isEqualTo("hint-less");
    }

    @Test
    void theFormulasInTheTextsHold() {
        Outcome lar = new LarLesson().evaluate(new Positions(Map.of("impedance", 40.0, "attenuation", 3.0)));
        assertThat(number(lar, "yours")).isCloseTo((50 - 40.0) / (50 + 40), within(1e-3));
        double k = Math.pow(10, -3 / 20.0);
        assertThat(number(lar, "least")).isCloseTo(Math.toDegrees(Math.asin((1 / k - k) / 2)), within(0.2));

        Outcome comparison = new ComparisonLesson().evaluate(Positions.START);
        assertThat(trace(comparison, 1, 0)).isCloseTo(50 * 1.65 / 1.7882, within(0.2));
        assertThat(trace(comparison, 2, 0)).isCloseTo(45, within(3.0));

        Outcome substrate = new SubstrateLesson().evaluate(Positions.START);
        assertThat(number(substrate, "fitted")).isCloseTo(8, within(0.05));
        assertThat(trace(substrate, 0, 0) - trace(substrate, 0, 1))
                .isCloseTo(-TrainingBench.GRID.omega(MID_BAND) * 8e-15 * 50 / 2, within(0.003));
    }

    private static double trace(Outcome outcome, int graph, int trace) {
        return ((Graph.Linear) outcome.graphs.get(graph))
                .traces()
                .get(trace)
                .value()
                .applyAsDouble(MID_BAND);
    }

    private static double number(Outcome outcome, String name) {
        return Quantity.NUMBER.parse(outcome.values.get(name));
    }

    private static String verdict(Lesson lesson, Map<String, Double> positions) {
        Outcome outcome = lesson.evaluate(new Positions(positions));
        assertThat(lesson.texts.get(outcome.verdict, outcome.values)).isNotBlank();
        return outcome.verdict;
    }

    private static double anyPosition(Knob knob, Random random) {
        if (knob instanceof Knob.Slide slide) {
            return slide.snapped(random.nextDouble(slide.min(), slide.max()));
        }
        return knob instanceof Knob.Choice<?> choice
                ? random.nextInt(choice.options().size())
                : random.nextDouble(1, 13);
    }
}
