package org.wafercal.uncertainty;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.Settings;
import org.wafercal.kit.Kit;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.simulation.Device;
import org.wafercal.simulation.Imperfections;
import org.wafercal.simulation.ProbeStation;
import org.wafercal.workflow.Kits;

/** Multiline TRL with six lines at 750 points, with every source on. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(value = 1, jvmArgs = "-Xmx512m")
@Warmup(iterations = 2, time = 4)
@Measurement(iterations = 3, time = 3)
public class UncertaintyBenchmark {
    private final Kit kit = Kits.bundled("gaas");
    private final ProbeStation station =
            new ProbeStation(kit, FrequencyGrid.linear(0.2e9, 150e9, 750), Imperfections.TYPICAL, 1);
    private final RawDevice device = RawDevice.of(station.measure(Device.AMPLIFIER));
    private final Problem problem = new Problem(
            kit,
            Readings.of(Stream.of("thru", "line-1", "line-2", "line-3", "line-4", "line-5", "short")
                            .collect(Collectors.toMap(id -> id, station::measure)))
                    .withSwitchTerms(station.switchTerms()),
            Settings.of(Method.MULTILINE_TRL).withUncertainty(UncertainStation.ALL),
            Map.of());

    private final Problem general = new Problem(
            station.withDcResistances(),
            Readings.of(Stream.of("thru", "line-1", "line-2", "line-3", "line-4", "attenuator-10db", "short", "open")
                            .collect(Collectors.toMap(id -> id, station::measure)))
                    .withSwitchTerms(station.switchTerms()),
            Settings.of(Method.GENERAL_FIT).withUncertainty(InputUncertainty.NONE.withFromData(true)),
            Map.of());

    @Benchmark
    public Budget linearBudget() {
        return new LinearUncertainty(problem).budget(device);
    }

    /** The fit of eight standards, the estimate of the station and the budget. */
    @Benchmark
    public Budget generalFitFromData() {
        return new LinearUncertainty(general).budget(device);
    }

    @Benchmark
    public MonteCarlo thousandTrials() {
        return MonteCarlo.run(problem, device, 1000, 1, MonteCarlo.Progress.NONE);
    }
}
