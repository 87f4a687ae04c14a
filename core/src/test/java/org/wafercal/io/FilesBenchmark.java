package org.wafercal.io;

import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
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
import org.wafercal.Checks;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/** Reading and writing one two-port with every digit. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class FilesBenchmark {
    @Param({"1001", "100001"})
    public int points;

    private TouchstoneFile file;
    private byte[] content;

    @Setup
    public void draw() {
        Random random = new Random(1);
        Network network = Network.twoPort(FrequencyGrid.linear(1e9, 110e9, points), i -> Checks.randomTwoPort(random));
        file = new TouchstoneFile(network, List.of(), List.of());
        content = write();
    }

    @Benchmark
    public TouchstoneFile read() {
        return TouchstoneFile.parse(content, "a.s2p");
    }

    @Benchmark
    public byte[] write() {
        return file.toBytes(TouchstoneFile.Version.ONE);
    }
}
