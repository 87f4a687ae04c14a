package org.wafercal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.wafercal.Checks.assertClose;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.wafercal.analysis.DeviceChecks;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.Settings;
import org.wafercal.kit.Kit;
import org.wafercal.method.Solver;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.network.Propagation;
import org.wafercal.workflow.Kits;

class ProbeStationTest {
    private final Kit kit = Kits.bundled("gaas");
    private final FrequencyGrid grid = FrequencyGrid.linear(0, 100e9, 1001);

    @Test
    void aSeedFixesEveryReadingWhateverTheOrder() {
        ProbeStation first = new ProbeStation(kit, grid, Imperfections.TYPICAL, 7);
        ProbeStation second = new ProbeStation(kit, grid, Imperfections.TYPICAL, 7);
        assertThat(DeviceChecks.difference(second.measure("short"), second.measure("thru"))
                        .value())
                .isGreaterThan(0.1);
        assertClose(first.measure("thru"), second.measure("thru"), 0);
        assertThat(DeviceChecks.difference(
                                first.measure("thru"),
                                new ProbeStation(kit, grid, Imperfections.TYPICAL, 8).measure("thru"))
                        .value())
                .isGreaterThan(0.1);
    }

    @Test
    void noiseHasTheStatedDeviation() {
        Network clean = new ProbeStation(kit, grid, Imperfections.NONE, 7).measure("thru");
        Network noisy = new ProbeStation(kit, grid, new Imperfections(0.01, 0, 0), 7).measure("thru");
        double variance = IntStream.range(0, grid.size())
                .mapToDouble(i -> noisy.s(i).minus(clean.s(i)).m21().absSquared() / 2)
                .average()
                .orElseThrow();
        assertThat(Math.sqrt(variance)).isCloseTo(0.01, withinPercentage(6));
    }

    @Test
    void aLandingDisturbsHighFrequenciesAndNotZeroHertz() {
        Network clean = new ProbeStation(kit, grid, Imperfections.NONE, 7).measure("thru");
        Network landed = new ProbeStation(kit, grid, new Imperfections(0, 1e-15, 0), 7).measure("thru");
        assertClose(landed.s(0), clean.s(0), 1e-15);
        assertThat(landed.s(1000).minus(clean.s(1000)).maxAbs()).isBetween(1e-3, 0.1);
    }

    @Test
    void itsLinesAreLossyAndDispersiveAboutTheKitsPermittivity() {
        ProbeStation station = new ProbeStation(kit, grid, Imperfections.NONE, 7);
        assertThat(station.gamma(1000).re()).isGreaterThan(2 * station.gamma(20).re());
        double low = Propagation.effectivePermittivity(station.gamma(20), grid.omega(20))
                .re();
        double middle = Propagation.effectivePermittivity(station.gamma(450), grid.omega(450))
                .re();
        assertThat(middle).isBetween(6.95, 7.1).isLessThan(low - 0.05);
    }

    @ParameterizedTest
    @EnumSource(Device.class)
    void withoutImperfectionsMultilineTrlFindsItsTruth(Device device) {
        ProbeStation station = new ProbeStation(kit, grid, Imperfections.NONE, 7);
        Map<String, Network> standards = Stream.of("thru", "line-1", "line-2", "line-5", "open")
                .collect(Collectors.toMap(id -> id, station::measure));
        Calibration calibration = Solver.solve(
                kit, Readings.of(standards).withSwitchTerms(station.switchTerms()), Settings.of(Method.MULTILINE_TRL));
        assertClose(calibration.correct(station.measure(device)), device.truth(grid.between(1, 100e9)), 1e-9);
    }
}
