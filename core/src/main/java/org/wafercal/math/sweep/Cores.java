package org.wafercal.math.sweep;

import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Shares work on single frequencies among all cores. The result does not depend on their number. */
public final class Cores {
    /** With fewer points, waking another core costs more than it saves. */
    private static final int WORTH_SHARING = 200;

    private Cores() {}

    /** The function must not change anything that another point reads. */
    public static <T> List<T> map(int points, IntFunction<T> atPoint) {
        return shared(points, points).mapToObj(atPoint).toList();
    }

    /** As {@link #map}, for numbers. */
    public static double[] values(int points, IntToDoubleFunction atPoint) {
        return shared(points, points).mapToDouble(atPoint).toArray();
    }

    /** The indices of some tasks, each of which works through a sweep of so many points. */
    public static IntStream shared(int tasks, int points) {
        IntStream indices = IntStream.range(0, tasks);
        // Inside a pool, as in a Monte Carlo run, the cores are busy already.
        return points < WORTH_SHARING || ForkJoinTask.inForkJoinPool() ? indices : indices.parallel();
    }
}
