package org.wafercal.method.roots;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Tells stretches of sound points from the single points of noise that pass a test by chance. */
public final class Runs {
    /** Noise that passes a test one time in five makes a run this long at one point in 600. */
    private static final int SHORTEST = 4;

    private Runs() {}

    /** The positions that pass together with their neighbours, or all that pass if none do so together. */
    public static int[] among(int count, IntPredicate test) {
        int[] passed = IntStream.range(0, count).filter(test).toArray();
        IntPredicate startsRun =
                n -> n >= 0 && n + SHORTEST <= passed.length && passed[n + SHORTEST - 1] - passed[n] == SHORTEST - 1;
        int[] together = IntStream.range(0, passed.length)
                .filter(n -> IntStream.rangeClosed(n - SHORTEST + 1, n).anyMatch(startsRun))
                .map(n -> passed[n])
                .toArray();
        return together.length > 0 ? together : passed;
    }
}
