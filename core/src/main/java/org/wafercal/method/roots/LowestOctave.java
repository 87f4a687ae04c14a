package org.wafercal.method.roots;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Where a phase is read before it is followed up the sweep. */
public final class LowestOctave {
    private LowestOctave() {}

    /**
     * A sample of the given points from the bottom of the sweep: an octave, or eight points if that is more. It is wide
     * enough to show a slope and narrow enough for dispersion to be small.
     */
    public static int[] sample(IntToDoubleFunction hertz, int[] points) {
        int minimum = 8;
        int sampleSize = 24;
        double top = 2 * hertz.applyAsDouble(points[Math.min(2, points.length - 1)]);
        int count = (int) IntStream.range(0, points.length)
                .filter(n -> n < minimum || hertz.applyAsDouble(points[n]) <= top)
                .count();
        if (count <= sampleSize) {
            return Arrays.copyOf(points, count);
        }
        // Steps of the golden ratio are uneven, so that a long line's phase cannot alias.
        double step = (Math.sqrt(5) - 1) / 2;
        return IntStream.range(0, sampleSize)
                .map(n -> points[(int) ((n * step) % 1 * count)])
                .sorted()
                .distinct()
                .toArray();
    }
}
