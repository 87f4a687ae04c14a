package org.wafercal.cli;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.Product;
import org.wafercal.io.OutputFiles;
import org.wafercal.kit.Standard;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.simulation.Imperfections;
import org.wafercal.support.TemporaryFolder;
import org.wafercal.workflow.Simulation;
import org.wafercal.workflow.SolveJob;

/**
 * Times this build beside an earlier release and beside scikit-rf, on the same files and in turns. It runs from the top
 * of the checkout once the zip is built. The environment variable WAFERCAL_BASELINE names the folder of an unpacked
 * earlier zip, and PYTHON names a Python that has scikit-rf.
 */
public final class SpeedBenchmark {
    private static final String JAVA_HOME = System.getProperty("java.home");
    private static final Path JAVA = Path.of(JAVA_HOME, "bin", "java");

    private final Path folder;

    /** This build, and then any earlier release. */
    private final List<Path> installed = new ArrayList<>();

    private int outputs;

    private SpeedBenchmark(Path folder) throws IOException {
        this.folder = folder;
        String name = "wafercal-" + Product.version();
        try (FileSystem zip = FileSystems.newFileSystem(Path.of("app/target", name + ".zip"));
                Stream<Path> entries = Files.walk(zip.getPath(name))) {
            for (Path entry : entries.toList()) {
                Files.copy(entry, folder.resolve(entry.toString()));
            }
        }
        installed.add(folder.resolve(name));
        Optional.ofNullable(System.getenv("WAFERCAL_BASELINE")).map(Path::of).ifPresent(installed::add);
    }

    public static void main(String[] args) throws IOException, URISyntaxException {
        try (TemporaryFolder scratch = new TemporaryFolder()) {
            SpeedBenchmark benchmark = new SpeedBenchmark(scratch.path());
            System.out.printf("%d cores, Java %s%n", Runtime.getRuntime().availableProcessors(), Runtime.version());
            System.out.printf("%-52s%12s%12s%14s%n", "Medians", "This build", "Baseline", "Times faster");
            benchmark.oneSolve(7501, 7);
            benchmark.oneSolve(750, 1);
            benchmark.manyFiles();
            benchmark.longSweep();
        }
    }

    private void oneSolve(int points, int rounds) throws IOException, URISyntaxException {
        Path data = simulate(points);
        installed.forEach(product -> seconds(() -> solve(product, data, "")));
        double[][] whole = inTurns(9, product -> new double[] {seconds(() -> solve(product, data, ""))});
        row("A whole solve of " + points + " points", whole, 0);
        Path classes = Path.of(WarmSolves.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        double[][] warm = inTurns(
                rounds,
                product -> numbers(run(
                                "",
                                JAVA,
                                "-cp",
                                product.resolve("wafercal.jar") + File.pathSeparator + classes,
                                WarmSolves.class.getName(),
                                recipe(data))
                        .orElseThrow()));
        row("  Once warm: SolveJob.read(...).solve()", warm, 0);
        row("  Once warm: SolveJob.solve() again", warm, 1);
        row("  Once warm: Solver.solve()", warm, 2);
        besideScikitRf(data, whole[0][0], warm[0]);
    }

    /** The warm figures are those that {@link WarmSolves} prints. */
    private void besideScikitRf(Path data, double whole, double[] warm) throws IOException {
        Path script = data.resolve("solve.py");
        try (InputStream in = SpeedBenchmark.class.getResourceAsStream("scikit_rf_solve.py")) {
            Files.copy(in, script);
        }
        List<Object> command =
                new ArrayList<>(List.of(System.getenv().getOrDefault("PYTHON", "/usr/bin/python3"), script, data, 1));
        SolveJob.read(recipe(data)).kit().standards().values().stream()
                .filter(Standard.Line.class::isInstance)
                .forEach(line -> command.add(((Standard.Line) line).length()));
        long start = System.nanoTime();
        Optional<String[]> answer = run("", command.toArray())
                .map(text -> text.lines().reduce("", (first, last) -> last).split(" ", 2));
        double process = (System.nanoTime() - start) / 1e9;
        if (answer.isEmpty()) {
            System.out.println("  scikit-rf did not run. Install python3-scikit-rf, or set PYTHON.");
            return;
        }
        double[] theirs = numbers(answer.get()[1]);
        System.out.printf(
                Locale.ROOT,
                "  scikit-rf %s, once: %.2f s as a process (%.1f times), %.2f s in its solver (%.0f times); the last directivities differ by %.1e%n",
                answer.get()[0],
                process,
                process / whole,
                theirs[0],
                theirs[0] / warm[2],
                Math.hypot(theirs[1] - warm[3], theirs[2] - warm[4]));
    }

    private void manyFiles() throws IOException {
        Path data = simulate(801);
        Path devices = Files.createDirectory(data.resolve("devices"));
        copyDevice(data, devices, 0, 1000);
        Function<Path, double[]> both = product ->
                new double[] {seconds(() -> solve(product, data, "").flatMap(solved -> apply(product, data, "")))};
        // The launcher of this build stores the classes of its first apply.
        Objects.requireNonNull(both.apply(installed.get(0)));
        row("solve, then apply on 1000 files of 801 points", inTurns(7, both), 0);
        copyDevice(data, devices, 1000, 2000);
        seconds(() -> solve(installed.get(0), data, ""));
        System.out.printf(
                "  This build corrects 2000 such files within %s%n",
                leastHeap(options -> apply(installed.get(0), data, options), 16, 32, 64));
    }

    private void longSweep() {
        Path data = simulate(100_001);
        row(
                "A whole solve of 100001 points in a 1 GB heap",
                inTurns(1, product -> new double[] {seconds(() -> solve(product, data, "-Xmx1g"))}),
                0);
        for (Path product : installed) {
            System.out.printf(
                    "  %s solves it within %s%n",
                    product.equals(installed.get(0)) ? "This build" : "The baseline",
                    leastHeap(options -> solve(product, data, options), 256, 512));
        }
    }

    /** The median of each figure for each product. */
    private double[][] inTurns(int rounds, Function<Path, double[]> figures) {
        List<List<double[]>> runs = IntStream.range(0, rounds)
                .mapToObj(round -> installed.stream().map(figures).toList())
                .toList();
        double[][] medians = new double[installed.size()][runs.get(0).get(0).length];
        for (int n = 0; n < medians.length; n++) {
            int product = n;
            Arrays.setAll(medians[product], figure -> {
                double[] sorted = runs.stream()
                        .mapToDouble(run -> run.get(product)[figure])
                        .sorted()
                        .toArray();
                return (sorted[(rounds - 1) / 2] + sorted[rounds / 2]) / 2;
            });
        }
        return medians;
    }

    private static void row(String job, double[][] medians, int figure) {
        double ours = medians[0][figure];
        System.out.printf(Locale.ROOT, "%-52s%10.3g s", job, ours);
        if (medians.length > 1) {
            System.out.printf(Locale.ROOT, "%10.3g s%14.2f", medians[1][figure], medians[1][figure] / ours);
        }
        System.out.println();
    }

    /** The first of these heaps in which a command succeeds. */
    private static String leastHeap(Function<String, Optional<String>> command, int... megabytes) {
        for (int size : megabytes) {
            if (command.apply("-Xmx" + size + "m").isPresent()) {
                return size + " MB";
            }
        }
        return "none of " + Arrays.toString(megabytes) + " MB";
    }

    private Path simulate(int points) {
        Path data = folder.resolve(points + "-points");
        new Simulation("gaas", FrequencyGrid.linear(0.2e9, 110e9, points), Imperfections.TYPICAL, 1).writeTo(data);
        return data;
    }

    private static void copyDevice(Path data, Path devices, int from, int to) throws IOException {
        byte[] device = Files.readAllBytes(data.resolve("raw/amplifier.s2p"));
        try (OutputFiles out = new OutputFiles(List.of())) {
            IntStream.range(from, to).forEach(n -> out.add(devices.resolve(n + ".s2p"), device));
            out.commit();
        }
    }

    private Optional<String> solve(Path product, Path data, String javaOptions) {
        return run(
                javaOptions,
                "sh",
                product.resolve("bin/wafercal"),
                "solve",
                recipe(data),
                "-o",
                data.resolve("cal.wcal"));
    }

    /** Into a new folder each time, since a file system is slow to reuse what has just been deleted. */
    private Optional<String> apply(Path product, Path data, String javaOptions) {
        return run(
                javaOptions,
                "sh",
                product.resolve("bin/wafercal"),
                "apply",
                data.resolve("cal.wcal"),
                data.resolve("devices"),
                "-o",
                data.resolve("corrected-" + outputs++));
    }

    /** What a command prints, if it succeeds. */
    private Optional<String> run(String javaOptions, Object... command) {
        ProcessBuilder builder = new ProcessBuilder(
                        Arrays.stream(command).map(String::valueOf).toList())
                .redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().put("JAVA_OPTS", javaOptions + " -Duser.home=" + folder);
        builder.environment().put("JAVA_HOME", JAVA_HOME);
        builder.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
        try {
            Process process = builder.start();
            String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            return process.onExit().join().exitValue() == 0 ? Optional.of(printed) : Optional.empty();
        } catch (IOException missing) {
            return Optional.empty();
        }
    }

    private static double seconds(Supplier<Optional<String>> command) {
        long start = System.nanoTime();
        if (command.get().isEmpty()) {
            throw new IllegalStateException("A timed command failed");
        }
        return (System.nanoTime() - start) / 1e9;
    }

    private static double[] numbers(String line) {
        return Arrays.stream(line.strip().split(" "))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static Path recipe(Path data) {
        return data.resolve("multiline-trl.recipe.json");
    }
}
