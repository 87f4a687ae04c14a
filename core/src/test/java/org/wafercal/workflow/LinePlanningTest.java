package org.wafercal.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.Settings;
import org.wafercal.design.AttenuatorDesign;
import org.wafercal.design.CoplanarLine;
import org.wafercal.design.KitDesign;
import org.wafercal.design.LinePlan;
import org.wafercal.kit.ImpedancePolynomials;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Polynomial;
import org.wafercal.method.Solver;
import org.wafercal.network.Band;
import org.wafercal.network.Network;
import org.wafercal.network.Propagation;
import org.wafercal.simulation.Imperfections;
import org.wafercal.simulation.ProbeStation;

class LinePlanningTest {
    private static final double THRU = 550e-6;
    private static final CoplanarLine GAAS =
            new CoplanarLine(64e-6, 42e-6, 12.9, OptionalDouble.empty(), OptionalDouble.empty());
    private static final List<Double> THESIS = List.of(2.685e-3, 3.75e-3, 7.115e-3, 20.245e-3, 40.55e-3);

    @Test
    void predictsWhatTheSolverReportsForTheSimulatedKit() {
        for (List<Double> lines : List.of(THESIS, List.of(2.685e-3), List.of(200e-6, 1.5e-3))) {
            LinePlan plan = planning(1e9, 45e9).predict(lines);
            Kit kit = new KitDesign("", GAAS, THRU, lines, List.of()).toKit();
            ProbeStation station = new ProbeStation(kit, plan.grid(), Imperfections.NONE, 3);
            Map<String, Network> raw = new LinkedHashMap<>();
            kit.standards().keySet().stream()
                    .filter(id -> id.matches("thru|line.*|short"))
                    .forEach(id -> raw.put(id, station.measure(id)));
            Calibration solved = Solver.solve(
                    kit, Readings.of(raw).withSwitchTerms(station.switchTerms()), Settings.of(Method.MULTILINE_TRL));
            for (int i = 0; i < plan.grid().size(); i++) {
                Quality quality = solved.points().get(i).quality();
                assertThat(plan.normalisedDeviation(i) / quality.normalisedDeviation())
                        .isCloseTo(1, within(1e-9));
                assertThat(plan.effectivePhase(i)).isCloseTo(quality.effectivePhase(), within(1e-6));
                assertThat(plan.isIllConditioned(i)).isEqualTo(quality.status() == Quality.Status.ILL_CONDITIONED);
            }
        }
    }

    @Test
    void oneLosslessLineGivesTheCosecantAndIsProposedAtAQuarterWave() {
        LinePlanning lossless = new LinePlanning(
                new Band(5e9, 25e9), new LineMedium(4, OptionalDouble.empty()), OptionalDouble.of(0), THRU);
        double quarterWave = Propagation.SPEED_OF_LIGHT / (2 * 15e9 * 4);
        LinePlan plan = lossless.predict(List.of(THRU + quarterWave));
        assertThat(plan.normalisedDeviation(0)).isCloseTo(2, within(1e-9));
        assertThat(plan.normalisedDeviation(100)).isCloseTo(1, within(1e-9));
        assertThat(lossless.propose(1, 10e-3).get(0)).isCloseTo(THRU + quarterWave, within(2e-6));
    }

    @ParameterizedTest
    @CsvSource({"2, 45, 5, 40.55", "2, 45, 3, 10", "1, 110, 4, 8", "75, 110, 2, 2"})
    void proposalsBeatEvenAndGeometricSteps(double from, double to, int count, double millimetres) {
        LinePlanning planning = planning(from * 1e9, to * 1e9);
        double longest = millimetres / 1e3;
        List<Double> proposed = planning.propose(count, longest);
        assertThat(proposed)
                .hasSize(count)
                .isSorted()
                .doesNotHaveDuplicates()
                .allMatch(length -> length > THRU && length <= longest);
        LinePlan plan = planning.predict(proposed);
        assertThat(plan.warnings()).isEmpty();
        List<List<Double>> obvious = new ArrayList<>(count == 5 ? List.of(THESIS) : List.of());
        obvious.add(IntStream.rangeClosed(1, count)
                .mapToObj(n -> THRU + (longest - THRU) * n / count)
                .toList());
        for (double ratio : new double[] {2, 3}) {
            obvious.add(IntStream.range(0, count)
                    .mapToObj(n -> THRU + (longest - THRU) / Math.pow(ratio, n))
                    .toList());
        }

        obvious.forEach(lines -> assertThat(worst(plan)).isLessThan(worst(planning.predict(lines))));
    }

    @Test
    void theSameRequestGivesTheSameLengths() {
        assertThat(planning(2e9, 45e9).propose(3, 6e-3))
                .isEqualTo(planning(2e9, 45e9).propose(3, 6e-3));
    }

    @Test
    void aLowEndOutOfReachIsNamedAndDoesNotSpoilTheRest() {
        LinePlanning planning = planning(0.1e9, 40e9);
        LinePlan plan = planning.predict(planning.propose(3, 5e-3));
        assertThat(plan.grid().runs(plan::isIllConditioned)).singleElement().matches(band -> band.to() < 2e9);
        assertThat(plan.warnings()).singleElement().asString().contains("100 MHz", "needs a line of about");
    }

    @Test
    void refusesWhatCannotBePlanned() {
        assertThatThrownBy(() -> planning(0, 1e9)).hasMessageContaining("above 0 Hz");
        assertThatThrownBy(() -> planning(1e9, 40e9).predict(List.of(THRU))).hasMessageContaining("No line differs");
        assertThatThrownBy(() -> planning(1e9, 40e9).predict(List.of(5.0))).hasMessageContaining("Check both units");
        assertThatThrownBy(() -> planning(1e9, 40e9).propose(3, THRU)).hasMessageContaining("Allow a longer one");
        assertThatThrownBy(() -> planning(1e9, 40e9).propose(0, 5e-3)).hasMessageContaining("1 to 12");
        LinePlanning lossy =
                new LinePlanning(new Band(1e9, 40e9), KitDesign.medium(GAAS), OptionalDouble.of(200e3), THRU);
        assertThatThrownBy(() -> lossy.predict(List.of(40e-3))).hasMessageContaining("check the loss");
    }

    @Test
    void aTrialOfAPiDesignRecoversTheDeviceAndBearsThePlanOut(@TempDir Path folder) {
        LinePlanning planning = planning(2e9, 45e9);
        List<Double> lines = planning.propose(3, 6e-3);
        Kit kit = new KitDesign(
                        "Tried", GAAS, THRU, lines, List.of(new AttenuatorDesign(AttenuatorDesign.Topology.PI, 10, 50)))
                .toKit();
        KitTrial trial = KitTrial.run(kit, planning.band(), folder);
        assertThat(trial.notes()).isEmpty();
        assertThat(trial.outcomes()).allMatch(outcome -> outcome.calibration().isSimulated());
        assertThat(outcome(trial, Method.LAR_L).largestError()).isLessThan(0.03);
        KitTrial.Outcome multiline = outcome(trial, Method.MULTILINE_TRL);
        assertThat(multiline.largestError()).isBetween(1e-4, 0.02);
        LinePlan plan = planning.predict(lines);
        for (int i = 0; i < plan.grid().size(); i++) {
            // The trial's probes land a micrometre off.
            assertThat(multiline
                                    .calibration()
                                    .calibration()
                                    .points()
                                    .get(i)
                                    .quality()
                                    .normalisedDeviation()
                            / plan.normalisedDeviation(i))
                    .isCloseTo(1, within(0.01));
        }
    }

    @Test
    void aModelOfAnotherPartIsLeftOutOfATrial(@TempDir Path folder) {
        Polynomial sixty = new Polynomial(1e9, 50e9, List.of(Complex.real(60)));
        Kit kit = new KitDesign("", GAAS, THRU, List.of(), List.of())
                .toKit()
                .with(
                        "pad",
                        new Standard.Attenuator(
                                10, Optional.empty(), Optional.of(new ImpedancePolynomials(sixty, sixty))));
        KitTrial trial = KitTrial.run(kit, new Band(2e9, 45e9), folder);
        assertThat(trial.notes()).singleElement().asString().contains("\"pad\"", "without that model");
        assertThat(outcome(trial, Method.LAR).calibration().calibration().describeImpedance())
                .startsWith("native");
    }

    private static KitTrial.Outcome outcome(KitTrial trial, Method method) {
        return trial.outcomes().stream()
                .filter(each -> each.calibration().calibration().method() == method)
                .findFirst()
                .orElseThrow();
    }

    private static double worst(LinePlan plan) {
        return plan.normalisedDeviation(plan.worstIndex());
    }

    private static LinePlanning planning(double from, double to) {
        return new LinePlanning(new Band(from, to), KitDesign.medium(GAAS), OptionalDouble.empty(), THRU);
    }
}
