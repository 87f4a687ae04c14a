package org.wafercal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.Product;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.Settings;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.method.Solver;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.simulation.Imperfections;
import org.wafercal.support.TemporaryFolder;
import org.wafercal.workflow.Simulation;
import org.wafercal.workflow.SolveJob;

/**
 * Times multiline TRL beside scikit-rf on the same files, and how time and memory grow. It runs from the top of the
 * checkout once the zip is built. The environment variable PYTHON names a Python that has scikit-rf.
 */
public final class SpeedBenchmark {
    private static final Path TARGET = Path.of("app/target");
    private static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final int RUNS = 5;
    private static final long WARM_UP_NANOS = 10_000_000_000L;

    private final Path folder;
    private final Path launcher;

    private SpeedBenchmark(Path folder) throws IOException {
        this.folder = folder;
        String name = "wafercal-" + Product.version();
        try (FileSystem zip = FileSystems.newFileSystem(TARGET.resolve(name + ".zip"));
                Stream<Path> entries = Files.walk(zip.getPath(name))) {
            for (Path entry : entries.toList()) {
                Files.copy(entry, folder.resolve(entry.toString()));
            }
        }
        launcher = folder.resolve(name).resolve("bin/wafercal");
    }

    public static void main(String[] args) throws IOException {
        try (TemporaryFolder scratch = new TemporaryFolder()) {
            SpeedBenchmark benchmark = new SpeedBenchmark(scratch.path());
            System.out.printf("%d cores, Java %s%n", Runtime.getRuntime().availableProcessors(), Runtime.version());
            benchmark.besideScikitRf(750);
            benchmark.besideScikitRf(7501);
            IntStream.of(1001, 10_001, 100_001).forEach(benchmark::growth);
            benchmark.manyFiles();
        }
    }

    private void besideScikitRf(int points) throws IOException {
        Path data = simulate(points);
        SolveJob job = SolveJob.read(recipe(data));
        Map<String, Network> standards = new LinkedHashMap<>();
        job.recipe().measurements().keySet().forEach(id -> standards.put(id, raw(data, id)));
        Readings readings = Readings.of(standards).withSwitchTerms(raw(data, "switch-terms"));
        Settings settings = job.recipe().settings().withImpedance(ReferenceImpedance.NATIVE);
        Calibration ours = Solver.solve(job.kit(), readings, settings);
        for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP_NANOS; ) {
            ours = Solver.solve(job.kit(), readings, settings);
        }
        double inProcess = median(101, () -> Solver.solve(job.kit(), readings, settings));
        solve(data, "");
        double launched = median(RUNS, () -> solve(data, "").orElseThrow());
        double plain = median(
                RUNS,
                () -> run(
                                "",
                                JAVA,
                                "-jar",
                                TARGET.resolve("wafercal.jar"),
                                "solve",
                                recipe(data),
                                "-o",
                                data.resolve("cal.wcal"))
                        .orElseThrow());

        Path script = data.resolve("solve.py");
        try (InputStream in = SpeedBenchmark.class.getResourceAsStream("scikit_rf_solve.py")) {
            Files.copy(in, script);
        }
        List<Double> lengths = job.kit().standards().values().stream()
                .filter(Standard.Line.class::isInstance)
                .map(line -> ((Standard.Line) line).length())
                .toList();
        IntFunction<Optional<String>> python = repeats -> run(
                "",
                Stream.concat(
                                Stream.of(
                                        System.getenv().getOrDefault("PYTHON", "/usr/bin/python3"),
                                        script,
                                        data,
                                        repeats),
                                lengths.stream())
                        .toArray());
        System.out.printf(
                Locale.ROOT,
                "%d points: %.2f ms in process, %.2f s by the launcher, %.2f s by java -jar%n",
                points,
                1e3 * inProcess,
                launched,
                plain);
        Optional<String[]> answer = python.apply(3)
                .map(text -> text.lines().reduce("", (first, last) -> last).split(" ", -1));
        if (answer.isEmpty()) {
            System.out.println("  scikit-rf did not run. Install python3-scikit-rf, or set PYTHON.");
            return;
        }
        String[] theirs = answer.get();
        double solveSeconds = Double.parseDouble(theirs[1]);
        double whole = median(3, () -> python.apply(1).orElseThrow());
        Complex directivity = new Complex(Double.parseDouble(theirs[2]), Double.parseDouble(theirs[3]));
        System.out.printf(
                Locale.ROOT,
                "  scikit-rf %s: %.0f ms in process (%.0f times), %.2f s as a process (%.1f and %.1f times); the last directivities differ by %.1e%n",
                theirs[0],
                1e3 * solveSeconds,
                solveSeconds / inProcess,
                whole,
                whole / launched,
                whole / plain,
                directivity
                        .minus(ours.points().get(points - 1).terms().port1().directivity())
                        .abs());
    }

    private void growth(int points) {
        Path data = simulate(points);
        double seconds = median(3, () -> solve(data, "-Xmx1g").orElseThrow());
        int heap = leastHeap(options -> solve(data, options));
        System.out.printf(
                Locale.ROOT, "%d points: %.2f s within 1 GB; it solves within %d MB%n", points, seconds, heap);
    }

    private void manyFiles() throws IOException {
        Path data = simulate(401);
        solve(data, "");
        Path devices = Files.createDirectory(data.resolve("devices"));
        int copied = 0;
        for (int count : new int[] {200, 2000}) {
            for (; copied < count; copied++) {
                Files.copy(data.resolve("raw/amplifier.s2p"), devices.resolve(copied + ".s2p"));
            }
            Function<String, Optional<String>> apply = options -> run(
                    options,
                    "sh",
                    launcher,
                    "apply",
                    data.resolve("cal.wcal"),
                    devices,
                    "-o",
                    data.resolve("corrected"));
            System.out.printf(
                    Locale.ROOT,
                    "%d files of 401 points: %.1f s; they are corrected within %d MB%n",
                    count,
                    median(1, () -> apply.apply("").orElseThrow()),
                    leastHeap(apply));
        }
    }

    /** The least power of two, from 16 MB on, in which a command succeeds. */
    private static int leastHeap(Function<String, Optional<String>> command) {
        return IntStream.iterate(16, size -> size <= 1024, size -> 2 * size)
                .filter(size -> command.apply("-Xmx" + size + "m").isPresent())
                .findFirst()
                .orElseThrow();
    }

    private Path simulate(int points) {
        Path data = folder.resolve(points + "-points");
        new Simulation("gaas", FrequencyGrid.linear(0.2e9, 110e9, points), Imperfections.TYPICAL, 1).writeTo(data);
        return data;
    }

    private Optional<String> solve(Path data, String javaOptions) {
        return run(javaOptions, "sh", launcher, "solve", recipe(data), "-o", data.resolve("cal.wcal"));
    }

    /** What a command prints, if it succeeds. */
    private Optional<String> run(String javaOptions, Object... command) {
        ProcessBuilder builder = new ProcessBuilder(
                        Arrays.stream(command).map(String::valueOf).toList())
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment()
                .putAll(Map.of(
                        "JAVA_OPTS",
                        javaOptions,
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "XDG_CACHE_HOME",
                        folder.resolve("cache").toString()));
        try {
            Process process = builder.start();
            String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return process.onExit().join().exitValue() == 0 ? Optional.of(printed) : Optional.empty();
        } catch (IOException missing) {
            return Optional.empty();
        }
    }

    private static <T> double median(int runs, Supplier<T> work) {
        double[] seconds = new double[runs];
        for (int n = 0; n < runs; n++) {
            long start = System.nanoTime();
            Objects.requireNonNull(work.get());
            seconds[n] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds);
        return seconds[runs / 2];
    }

    private static Path recipe(Path data) {
        return data.resolve("multiline-trl.recipe.json");
    }

    private static Network raw(Path data, String id) {
        return TouchstoneFile.read(data.resolve("raw/" + id + ".s2p")).network();
    }
}
