package org.wafercal.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.network.Network;

/** What {@link CoverageTest} asks of each method, for those that a series resistor refers to 50 Ω. */
class ResistorCoverageTest {
    private static final int VISITS = 400;
    private static final double NINETY_FIVE = 1.959964;

    @ParameterizedTest
    @CsvSource({
        "GENERAL_FIT, EXACT, thru short, false",
        "GENERAL_FIT, LOSS_STATED, thru short, true",
        "GENERAL_FIT, THIN_GOLD, thru line-1 line-2 line-3 short, true",
        "MULTILINE_TRL, THIN_GOLD, thru line-1 line-2 line-3 short, false",
        "MULTILINE_TRL, THIN_GOLD, thru line-1 line-2 line-3 short, true"
    })
    void theBudgetAgreesWithMonteCarloAndCoversTheTruth(
            Method method, UncertainStation.Line line, String ids, boolean all) {
        Map<String, Standard> standards = new LinkedHashMap<>(UncertainStation.KIT.standards());
        standards.keySet().retainAll(List.of(ids.split(" ")));
        standards.put("resistor", new Standard.SeriesResistor(91, 8e-12));
        InputUncertainty stated = all ? UncertainStation.ALL : UncertainStation.NOISE;
        Settings settings =
                Settings.of(method).withPlane(ReferencePlane.PROBE_TIPS).withUncertainty(stated);
        UncertainStation perfect = new UncertainStation(method, standards, line, InputUncertainty.NONE, 0);
        LineMedium medium = perfect.stated.line().orElseThrow();
        Kit kit = new Kit(
                "",
                Optional.of(ids.contains("line") ? medium.withCapacitance(OptionalDouble.empty(), List.of()) : medium),
                standards);
        Problem problem = perfect.problem(kit, settings);
        Budget budget = new LinearUncertainty(problem).budget(perfect.device());
        UncertainNetwork linear = budget.total();
        assertThat(budget.bySource().containsKey(UncertaintySource.DC_RESISTANCE))
                .isEqualTo(all);
        assertThat(MonteCarlo.run(problem, perfect.device(), 1000, 1, MonteCarlo.Progress.NONE)
                        .verdict(linear))
                .startsWith("Monte Carlo agrees");

        Network truth = UncertainStation.trueDevice(method);
        double covered = IntStream.rangeClosed(1, VISITS)
                .parallel()
                .mapToObj(round -> new UncertainStation(method, standards, line, stated, round))
                .map(visit -> visit.correctedBy(visit.problem(kit, settings).solve()))
                .flatMapToDouble(found -> IntStream.range(0, truth.grid().size() * linear.parts())
                        .mapToDouble(n -> {
                            int i = n / linear.parts();
                            int part = n % linear.parts();
                            double error = RealVectors.of(found.s(i).minus(truth.s(i)))[part];
                            return Math.abs(error) <= NINETY_FIVE * linear.standard(i, part) ? 1 : 0;
                        }))
                .average()
                .orElseThrow();
        // For the manual's table.
        System.out.printf(
                "Coverage of %s with a series resistor and %s, all sources %s: %.1f %%%n",
                method.id(), ids, all, 100 * covered);
        assertThat(covered).isBetween(0.93, 0.97);
    }
}
