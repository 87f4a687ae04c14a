package org.wafercal.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.Settings;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.math.Complex;
import org.wafercal.method.Solver;
import org.wafercal.network.Network;
import org.wafercal.workflow.SolveJob;

/**
 * Prints the median seconds of three ways to solve a recipe once Java is warm: a job that is read anew, a job that is
 * solved again, and the solver alone. It uses only the API of 0.2.0, so that it runs on the jars of any release.
 */
final class WarmSolves {
    private static final long WARM_UP_NANOS = 8_000_000_000L;
    private static final int RUNS = 41;

    private WarmSolves() {}

    public static void main(String[] args) {
        Path recipe = Path.of(args[0]);
        SolveJob job = SolveJob.read(recipe);
        Map<String, Network> standards = new LinkedHashMap<>();
        job.recipe().measurements().keySet().forEach(id -> standards.put(id, raw(recipe, id)));
        Readings readings = Readings.of(standards).withSwitchTerms(raw(recipe, "switch-terms"));
        Settings settings = job.recipe().settings().withImpedance(ReferenceImpedance.NATIVE);
        List<Supplier<?>> ways = List.of(
                () -> SolveJob.read(recipe).solve(), job::solve, () -> Solver.solve(job.kit(), readings, settings));
        for (long start = System.nanoTime(); System.nanoTime() - start < WARM_UP_NANOS; ) {
            ways.forEach(way -> Objects.requireNonNull(way.get()));
        }
        for (Supplier<?> way : ways) {
            double[] seconds = new double[RUNS];
            for (int n = 0; n < RUNS; n++) {
                long start = System.nanoTime();
                Objects.requireNonNull(way.get());
                seconds[n] = (System.nanoTime() - start) / 1e9;
            }
            Arrays.sort(seconds);
            System.out.print(seconds[RUNS / 2] + " ");
        }
        List<Calibration.Point> points =
                Solver.solve(job.kit(), readings, settings).points();
        Complex directivity = points.get(points.size() - 1).terms().port1().directivity();
        System.out.println(directivity.re() + " " + directivity.im());
    }

    private static Network raw(Path recipe, String id) {
        return TouchstoneFile.read(recipe.resolveSibling("raw/" + id + ".s2p")).network();
    }
}
