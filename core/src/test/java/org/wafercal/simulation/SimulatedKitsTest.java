package org.wafercal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.wafercal.Checks.assertClose;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.io.KitFormat;
import org.wafercal.io.OutputFiles;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineImpedanceTable;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.method.Solver;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.network.Parameters;
import org.wafercal.workflow.Kits;
import org.wafercal.workflow.Simulation;
import org.wafercal.workflow.SolveJob;

/** Kits with a series resistor and an impedance table. */
class SimulatedKitsTest {
    private static final FrequencyGrid GRID = FrequencyGrid.linear(2e9, 40e9, 39);
    private static final Complex ZC = new Complex(42, 3);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theResistorIsSeenThroughPassiveLinesOfTheTablesImpedance(boolean withGamma) {
        Kit kit = kit(withGamma);
        ProbeStation station = new ProbeStation(kit, GRID, Imperfections.NONE, 7);
        Map<String, Network> standards = Stream.of("thru", "line-1", "line-2", "line-3", "short")
                .collect(Collectors.toMap(id -> id, station::measure));
        Calibration calibration = Solver.solve(
                kit,
                Readings.of(standards).withSwitchTerms(station.switchTerms()),
                Settings.of(Method.MULTILINE_TRL).withImpedance(ReferenceImpedance.NATIVE));
        Network resistor = calibration.correct(station.measure("resistor"));
        for (int i = 0; i < GRID.size(); i++) {
            Complex gamma = calibration.points().get(i).standards().gamma();
            assertClose(Parameters.sToAbcd(resistor.s(i), ZC).m12(), new Complex(80, GRID.omega(i) * 5e-12), 1e-8);
            assertThat(gamma.times(ZC).re()).isGreaterThan(-1e-5);
            if (withGamma) {
                assertClose(gamma, gamma(i), 1e-7);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void everyRecipeSolvesWithoutAFault(boolean withGamma) {
        assertThat(simulate(withGamma, GRID).stream()
                        .filter(file -> file.toString().endsWith(".recipe.json")))
                .isNotEmpty()
                .allSatisfy(recipe -> assertThat(Verdict.of(
                                SolveJob.read(recipe).solve().calibration().findings()))
                        .isNotEqualTo(Verdict.FAIL));
    }

    @Test
    void aSweepBeyondTheTableIsRefused() {
        assertThatThrownBy(() -> simulate(true, FrequencyGrid.linear(2e9, 45e9, 44)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("40 GHz");
    }

    private List<Path> simulate(boolean withGamma, FrequencyGrid grid) {
        Path file = folder.resolve("own.json");
        OutputFiles.write(file, KitFormat.toBytes(kit(withGamma)), List.of());
        return new Simulation(file.toString(), grid, Imperfections.TYPICAL, 7).writeTo(folder.resolve("out"));
    }

    private static Kit kit(boolean withGamma) {
        return Kits.bundled("alumina")
                .with("resistor", new Standard.SeriesResistor(80, 5e-12))
                .withImpedance(LineImpedanceTable.of(
                        GRID,
                        i -> new LineImpedanceTable.Point(ZC, Complex.NAN, withGamma ? gamma(i) : Complex.NAN, false),
                        new LineImpedanceTable.Origin("a test", List.of(), true, List.of())));
    }

    private static Complex gamma(int i) {
        return new Complex(0.1, 1).times(GRID.omega(i) * 2.3 / 3e8);
    }
}
