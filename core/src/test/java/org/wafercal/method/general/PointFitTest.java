package org.wafercal.method.general;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.wafercal.InputException;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.kit.shared.Maps;
import org.wafercal.math.Complex;
import org.wafercal.math.sweep.MatrixSweep;
import org.wafercal.math.sweep.Median;
import org.wafercal.method.Solver;
import org.wafercal.method.roots.SolveContext;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.simulation.Imperfections;
import org.wafercal.simulation.ProbeStation;
import org.wafercal.workflow.Kits;

/** The arithmetic of one frequency. */
class PointFitTest {
    private static final FrequencyGrid GRID = FrequencyGrid.linear(2e9, 44e9, 15);
    private static final List<String> IDS =
            List.of("thru", "line-1", "line-2", "line-3", "line-4", "short", "open", "attenuator-10db");
    /** Its contacts reflect 0.002 at 40 GHz. */
    private static final Imperfections NOISY = new Imperfections(3e-4, 0.32e-15, 0);

    private static final Settings STATED = Settings.of(Method.GENERAL_FIT)
            .withUncertainty(InputUncertainty.NONE
                    .with(UncertaintySource.NOISE, NOISY.noise())
                    .with(UncertaintySource.CONTACT, NOISY.contactCapacitance()));

    private final Kit kit =
            new ProbeStation(Kits.load("gaas", Path.of("")), GRID, Imperfections.NONE, 1).withDcResistances();

    @Test
    void itConvergesFromTermsThatAreFarOff() {
        FitProblem problem = problem(Imperfections.NONE, IDS);
        Random random = new Random(1);
        for (int i = 0; i < GRID.size(); i++) {
            double[] exact = problem.solve(i).orElseThrow().unknowns();
            double[] start = exact.clone();
            for (int n = 0; n < FitPlan.TERM_PARTS; n += 2) {
                MatrixSweep.put(start, n, MatrixSweep.get(exact, n).plus(Complex.polar(0.05, random.nextDouble(7))));
            }
            double[] found = problem.solve(i, start).orElseThrow().unknowns();
            assertThat(DoubleStream.of(problem.model.residuals(i, found)))
                    .allMatch(residual -> Math.abs(residual) < 1e-6);
            assertThat(IntStream.range(0, FitPlan.TERM_PARTS)).allMatch(n -> Math.abs(found[n] - exact[n]) < 1e-6);
        }
    }

    @Test
    void leavingOneOutNeedsNoRefit() {
        List<String> ids = IDS.subList(0, 7);
        FitProblem whole = problem(NOISY, ids);
        DoubleStream.Builder misses = DoubleStream.builder();
        for (FitStandard standard : whole.model.standards.subList(1, 7)) {
            FitProblem others = problem(
                    NOISY,
                    ids.stream()
                            .filter(id -> !id.equals(standard.measured.id()))
                            .toList());
            for (int i = 0; i < GRID.size(); i++) {
                WeightedStep step = whole.solve(i).orElseThrow().step();
                WeightedStep.LeftOut leftOut = step.leftOut(standard);
                assertThat(leftOut.freedom()).isEqualTo(whole.model.freedom() - others.model.freedom());
                misses.add(Math.abs(leftOut.fall()
                                / (step.chiSquared
                                        - others.solve(i).orElseThrow().step().chiSquared)
                        - 1));
            }
        }
        assertThat(Median.of(misses.build())).isLessThan(1e-3);
    }

    @Test
    void aLoneReflectCannotBeJudged() {
        FitProblem problem = problem(NOISY, IDS.subList(0, 6));
        assertThat(StandardScores.overSweep(problem).stream().map(score -> Double.isNaN(score.ratio())))
                .containsExactly(false, false, false, false, false, true);
    }

    @Test
    void knownStandardsThatAreAllMatchedAreRefused() {
        Standard match = new Standard.Match(50, 0, OptionalDouble.empty());
        Kit loads = new Kit(
                "", Optional.empty(), Map.of("thru", new Standard.Line(Standard.Type.THRU, 0), "a", match, "b", match));
        ProbeStation station = new ProbeStation(loads, GRID, new Imperfections(1e-4, 0, 0), 1);
        Readings readings = Readings.of(Maps.mapValues(loads.standards(), (id, each) -> station.measure(id)))
                .withSwitchTerms(station.switchTerms());
        assertThatThrownBy(() -> Solver.solve(loads, readings, STATED))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Add a short or an open");
    }

    private FitProblem problem(Imperfections imperfections, List<String> ids) {
        ProbeStation station = new ProbeStation(kit, GRID, imperfections, 5);
        Readings readings = Readings.of(ids.stream().collect(Collectors.toMap(id -> id, station::measure)))
                .withSwitchTerms(station.switchTerms());
        SolveContext context = GeneralFit.context(kit, readings, STATED);
        return new FitProblem(GeneralFit.plan(context), false, readings, context, share -> {});
    }
}
