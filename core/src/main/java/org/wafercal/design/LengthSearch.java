package org.wafercal.design;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.math.Complex;
import org.wafercal.math.sweep.Lists;

/**
 * Looks for the line lengths with the least sum of the worst and the mean deviation. The worst alone would give up the
 * whole band for its lowest point. There are many local minima, so each line in turn is tried over the whole range,
 * from several starts. Lengths are whole micrometres.
 */
final class LengthSearch {
    private static final double PER_METRE = 1e6;
    private static final long SEED = 1;
    private static final int MOST_STARTS = 24;
    private static final int LEAST_STARTS = 4;
    /** Starts times lines times points, which keeps a large request to seconds. */
    private static final int EFFORT = 100_000;
    /** Of each line over the whole range, in each round. */
    private static final int TRIES = 150;
    /** Of each line near where it is, in each round. */
    private static final int NUDGES = 30;

    private static final int ROUNDS = 5;
    /** For the best start, which creeps along a valley in small steps. */
    private static final int FINAL_ROUNDS = 40;
    /** Lines that differ by less at the highest frequency are one line made twice. */
    private static final double LEAST_PHASE = Math.toRadians(10);

    private final Random random = new Random(SEED);
    private final Complex[] gamma;
    private final double thru;
    private final int count;
    private final long spacing;
    private final long shortest;
    private final long longest;
    /** The point that last ruled a length out, which most likely rules out the next one too. */
    private int telling;

    private record Candidate(List<Long> lengths, double cost) {}

    /** γ rises with the index. */
    LengthSearch(Complex[] gamma, double thru, int count, double longestLine) {
        this.gamma = gamma;
        this.thru = thru;
        this.count = count;
        longest = BigDecimal.valueOf(longestLine).movePointRight(6).longValue();
        long room = longest - Math.round(thru * PER_METRE);
        spacing =
                Math.min(room / (2L * count), (long) Math.ceil(PER_METRE * LEAST_PHASE / gamma[gamma.length - 1].im()));
        shortest = longest - room + spacing;
        if (spacing < 1) {
            throw new InputException(
                    "There is no room for the lines between the thru and the longest line. Allow a longer one.");
        }
    }

    /** In metres, rising. */
    List<Double> run() {
        int starts = Math.max(LEAST_STARTS, Math.min(MOST_STARTS, EFFORT / (count * gamma.length)));
        Candidate best = IntStream.range(0, starts)
                .mapToObj(n -> improved(start(1 + 3.0 * n / starts), ROUNDS))
                .min(Comparator.comparingDouble(Candidate::cost))
                .orElseThrow();
        return improved(best.lengths, FINAL_ROUNDS).lengths.stream()
                .sorted()
                .map(length -> length / PER_METRE)
                .toList();
    }

    /** Even steps for a crowding of 1. With more they crowd toward the thru, as a wide band needs. */
    private List<Long> start(double crowding) {
        long slack = longest - shortest - (count - 1) * spacing;
        return Lists.of(
                count, n -> shortest + n * spacing + (long) (slack * StrictMath.pow((n + 1.0) / count, crowding)));
    }

    private Candidate improved(List<Long> start, int rounds) {
        List<Long> lengths = new ArrayList<>(start);
        double cost = Double.POSITIVE_INFINITY;
        for (int move = 0; move < rounds * count; move++) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException();
            }
            long length = lengths.remove(0);
            DoubleStream lines = lengths.stream().mapToDouble(each -> each / PER_METRE);
            LineSums others = new LineSums(gamma, DoubleStream.concat(DoubleStream.of(thru), lines));
            cost = cost(others, length, Double.POSITIVE_INFINITY);
            for (int n = 0; n < TRIES + NUDGES; n++) {
                long tried = n < TRIES ? anywhere() : near(length);
                double triedCost = isFree(tried, lengths) ? cost(others, tried, cost) : cost;
                if (triedCost < cost) {
                    cost = triedCost;
                    length = tried;
                }
            }
            lengths.add(length);
        }
        return new Candidate(lengths, cost);
    }

    /** Squared, since a short line has to be placed more finely than a long one. */
    private long anywhere() {
        double share = random.nextDouble();
        return shortest + Math.round((longest - shortest) * share * share);
    }

    private long near(long length) {
        return Math.min(longest, length + Math.round(spacing * random.nextDouble() * random.nextGaussian()));
    }

    private boolean isFree(long length, List<Long> others) {
        return length >= shortest && others.stream().allMatch(other -> Math.abs(other - length) >= spacing);
    }

    /** Gives up, with the bound, as soon as it cannot be beaten. */
    private double cost(LineSums others, long length, double bound) {
        // No point is better than lossless lines spread evenly round the circle.
        double floor = Math.sqrt(2.0 / (count + 1));
        double worst = 0;
        double mean = floor;
        int worstAt = telling;
        for (int n = 0; n < gamma.length; n++) {
            int i = (telling + n) % gamma.length;
            double deviation = others.deviationWith(i, length / PER_METRE);
            if (deviation > worst) {
                worst = deviation;
                worstAt = i;
            }
            mean += (deviation - floor) / gamma.length;
            if (worst + mean >= bound) {
                telling = worstAt;
                return bound;
            }
        }
        return worst + mean;
    }
}
