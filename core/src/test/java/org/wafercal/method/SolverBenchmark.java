package org.wafercal.method;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.Settings;
import org.wafercal.kit.Kit;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.simulation.Imperfections;
import org.wafercal.simulation.ProbeStation;
import org.wafercal.workflow.Kits;

/** A whole solve of 750 noisy points, from raw readings to 50 Ω where the kit allows, checks included. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 10, time = 1)
@Measurement(iterations = 10, time = 1)
@Fork(1)
public class SolverBenchmark {
    @Param({"TRL", "MULTILINE_TRL", "LAR", "LAR_L", "SOLT", "GENERAL_FIT"})
    public Method method;

    private final Kit kit = Kits.bundled("gaas");
    private Kit known = kit;
    private Readings readings;

    @Setup
    public void measure() {
        ProbeStation station = new ProbeStation(kit, FrequencyGrid.linear(0.2e9, 150e9, 750), Imperfections.TYPICAL, 1);
        known = station.withDcResistances();
        List<String> ids = switch (method) {
            case TRL -> List.of("thru", "line-1", "short");
            case MULTILINE_TRL -> List.of("thru", "line-1", "line-2", "line-3", "line-4", "line-5", "short");
            case GENERAL_FIT ->
                List.of("thru", "line-1", "line-2", "line-3", "line-4", "attenuator-10db", "short", "open");
            case LAR_L -> List.of("thru", "line-1", "attenuator-10db", "short");
            case LAR -> List.of("thru", "attenuator-10db", "short");
            default -> List.of("thru", "short", "open", "match");
        };
        readings = Readings.of(ids.stream().collect(Collectors.toMap(id -> id, station::measure)))
                .withSwitchTerms(station.switchTerms());
    }

    @Benchmark
    public Calibration solve() {
        return Solver.solve(known, readings, Settings.of(method));
    }
}
