package org.wafercal.uncertainty;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Quality;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.Network;

/**
 * The check on the linear result (GUM supplement 1): it draws all inputs, and solves each draw from the start with its
 * own roots and fits. The same seed gives the same result on any number of cores.
 *
 * @param result the mean of the trials, with their covariance
 * @param trials that could be solved
 * @param refused the trials that the solver refused
 */
public record MonteCarlo(UncertainNetwork result, int trials, int refused) {
    /** Trials are summed in batches of this size, in a fixed order. */
    private static final int BATCH = 20;

    private static final int BATCHES_AT_ONCE = 16;

    /** Devices with this many points between them share their trials. The sums of all batches then take 50 MB. */
    private static final int POINTS_AT_ONCE = 5000;

    /** The two methods should agree within this share, beyond the scatter of the trials. */
    private static final double AGREEMENT = 0.05;

    /** Of thousands of estimates, chance puts none this many of its standard deviations off. */
    private static final double BEYOND_CHANCE = 4.5;

    /** A mean this many standard uncertainties off changes a 95 % interval's coverage by one point. */
    private static final double TOLERABLE_BIAS = 0.3;

    /** Told the finished share, from any thread. It cancels the run by throwing. */
    public interface Progress {
        Progress NONE = share -> {};

        void reached(double share);
    }

    public static MonteCarlo run(Problem problem, RawDevice raw, int trials, long seed, Progress progress) {
        return run(new LinearUncertainty(problem, share -> progress.reached(0)), raw, trials, seed, progress);
    }

    /** With the inputs of a linear propagation, which saves estimating them again. It uses none of its derivatives. */
    public static MonteCarlo run(LinearUncertainty linear, RawDevice raw, int trials, long seed, Progress progress) {
        return runForEach(linear, List.of(raw), trials, seed, progress).get(0);
    }

    /** For several devices, such as the sweeps of one file, which share the solve and the dummies of each trial. */
    public static List<MonteCarlo> runForEach(
            LinearUncertainty linear, List<RawDevice> raws, int trials, long seed, Progress progress) {
        if (trials < 2) {
            throw new InputException(
                    "Monte Carlo needs two trials or more. A thousand find an uncertainty to about 2 %.");
        }
        int atOnce =
                Math.max(1, POINTS_AT_ONCE / linear.calibration.nominal.grid().size());
        AtomicLong finished = new AtomicLong();
        List<MonteCarlo> runs = new ArrayList<>();
        for (int first = 0; first < raws.size(); first += atOnce) {
            List<DeviceOnGrid> devices =
                    raws.stream().skip(first).limit(atOnce).map(linear::device).toList();
            Runnable tell = () -> progress.reached((double) finished.addAndGet(devices.size()) / trials / raws.size());
            for (Moments all : moments(linear, devices, trials, new SplittableRandom(seed), tell)) {
                if (all.count < 2) {
                    throw new InputException(
                            "The solver refused the Monte Carlo trials, so the stated uncertainties are too large for this calibration. Check their units.");
                }
                runs.add(new MonteCarlo(all.result(), all.count, trials - all.count));
            }
        }
        return runs;
    }

    /** Whether a standard uncertainty, or the mean, differs from the linear one by more than the trials' scatter explains. */
    public boolean disagreesAt(int point, UncertainNetwork linear) {
        for (int part = 0; part < linear.parts(); part++) {
            // Measured against the larger part of the parameter, since the other can be zero in first order.
            double scale = Math.max(linear.standard(point, part), linear.standard(point, part ^ 1) / 10) + 1e-12;
            double spread = Math.abs(result.standard(point, part) - linear.standard(point, part));
            double bias = Math.abs(result.value(point, part) - linear.value(point, part));
            if (!(spread <= scale * (AGREEMENT + BEYOND_CHANCE / Math.sqrt(2.0 * trials))
                    && bias <= scale * (TOLERABLE_BIAS + BEYOND_CHANCE / Math.sqrt(trials)))) {
                return true;
            }
        }
        return false;
    }

    /** Where the two methods disagree, in a sentence or two. */
    public String verdict(UncertainNetwork linear) {
        String where = linear.network().grid().describe(i -> disagreesAt(i, linear));
        String resolution =
                Words.format("%d trials, which find an uncertainty to %.1f %%", trials, 100 / Math.sqrt(2.0 * trials));
        return (where.isEmpty()
                        ? "Monte Carlo agrees with the linear result at every frequency (" + resolution + ")."
                        : "Monte Carlo disagrees with the linear result at " + where + " (" + resolution
                                + "). Do not rely on the linear uncertainty there.")
                + (refused == 0 ? "" : " The solver refused " + refused + " more trials, so the spread may be larger.");
    }

    private static List<Moments> moments(
            LinearUncertainty linear, List<DeviceOnGrid> devices, int trials, SplittableRandom seeds, Runnable tell) {
        List<Network> results =
                devices.stream().map(linear.dummies::removedFrom).toList();
        List<Moments> all = results.stream().map(Moments::new).toList();
        for (int first = 0; first < trials; first += BATCH * BATCHES_AT_ONCE) {
            List<SplittableRandom> randoms =
                    Lists.of(Math.min(BATCH * BATCHES_AT_ONCE, trials - first), n -> seeds.split());
            IntStream.range(0, (randoms.size() + BATCH - 1) / BATCH)
                    .parallel()
                    .mapToObj(batch -> {
                        List<Moments> moments =
                                results.stream().map(Moments::new).toList();
                        for (int n = batch * BATCH; n < Math.min((batch + 1) * BATCH, randoms.size()); n++) {
                            List<IntFunction<double[]>> trial = trial(linear, devices, randoms.get(n));
                            IntStream.range(0, trial.size())
                                    .forEach(d -> moments.get(d).add(trial.get(d)));
                            tell.run();
                        }
                        return moments;
                    })
                    .forEachOrdered(batch -> IntStream.range(0, all.size())
                            .forEach(d -> all.get(d).add(batch.get(d))));
        }
        return all;
    }

    /** Each device's result, or none if the solver refuses. */
    private static List<IntFunction<double[]>> trial(
            LinearUncertainty linear, List<DeviceOnGrid> devices, SplittableRandom random) {
        UncertainProblem model = linear.calibration.model;
        double[] draw = model.inputs.drawn(random);
        Map<DeviceOnGrid, Network> raws = new HashMap<>();
        Stream.concat(linear.dummies.measured().stream(), devices.stream())
                .forEachOrdered(each -> raws.put(each, each.reading.drawn(each.inputs.drawn(random), random)));
        List<Calibration.Point> solved;
        try {
            solved = solve(model, model.moved(draw, reading -> reading.drawn(draw, random)));
        } catch (InputException refusal) {
            return List.of();
        }
        int[] points = devices.get(0).points;
        List<double[]> terms = Lists.of(points.length, n -> linear.calibration.vector(solved.get(points[n])));
        return Lists.of(devices.size(), d -> {
            List<DeviceOnGrid> all = linear.dummies.with(devices.get(d));
            List<Network> drawn = all.stream().map(raws::get).toList();
            return n -> linear.dummies.remove(Lists.of(
                    all.size(),
                    k -> all.get(k).correct(terms.get(n), drawn.get(k).s(points[n]))));
        });
    }

    /**
     * From the start, but with the calibration's own common lines. Where two lines are equally good as the common one,
     * a trial can choose the other. That is another estimator, whose result differs by the square of the lines'
     * residual, and the jump between the two is no uncertainty of the one in use.
     */
    private static List<Calibration.Point> solve(UncertainProblem model, Problem drawn) {
        List<Calibration.Point> free = drawn.solve().points();
        List<Calibration.Point> nominal = model.solver.nominal().points();
        IntPredicate kept = i -> free.get(i).quality().status() == Quality.Status.UNSOLVED
                || Objects.equals(
                        free.get(i).quality().commonLine(),
                        nominal.get(i).quality().commonLine());
        if (model.solver.parameters().length > 0
                || IntStream.range(0, free.size()).allMatch(kept)) {
            return free;
        }
        List<Calibration.Point> held =
                model.held(drawn.kit(), drawn.readings(), drawn.settings()).points();
        return Lists.of(free.size(), i -> (kept.test(i) ? free : held).get(i));
    }
}
