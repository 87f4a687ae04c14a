package org.wafercal.method.checks;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * How much better a rival explanation fits the measurements than the one that the user gave. No fixed limit on a misfit
 * holds for every station, but the ratio of two misfits of the same data does.
 *
 * @param ratio the given misfit over the rival's, as a geometric mean over the sweep
 * @param sigmas how many standard errors that lies above 1
 */
record Rivalry(double ratio, double sigmas) {
    /** With fewer, noise alone can look like any mistake. */
    static final int FEWEST_POINTS = 5;

    /** Chance gives this once in 30,000 sweeps. */
    private static final double DECISIVE = 4;

    /** Drift and contacts are common to all points, so the scatter of the logarithm can understate the doubt. */
    private static final double LEAST_SCATTER = 0.5;

    /** No single point counts for more than a factor of 20. */
    private static final double LARGEST_LOGARITHM = 3;

    /** From both misfits at each point. Under the floor, a misfit is as good as none. */
    static Rivalry of(double[] given, double[] rival, double floor) {
        double[] logarithms = IntStream.range(0, given.length)
                .mapToDouble(n -> Math.log((given[n] + floor) / (rival[n] + floor)))
                .filter(Double::isFinite)
                .map(each -> Math.max(-LARGEST_LOGARITHM, Math.min(LARGEST_LOGARITHM, each)))
                .toArray();
        if (logarithms.length < FEWEST_POINTS) {
            return new Rivalry(1, 0);
        }
        double mean = DoubleStream.of(logarithms).average().orElse(0);
        double scatter = Math.sqrt(DoubleStream.of(logarithms)
                .map(each -> (each - mean) * (each - mean))
                .average()
                .orElse(0));
        return new Rivalry(Math.exp(mean), mean * Math.sqrt(logarithms.length) / Math.max(scatter, LEAST_SCATTER));
    }

    boolean rivalWins() {
        return sigmas > DECISIVE;
    }

    boolean rivalLoses() {
        return sigmas < -DECISIVE;
    }
}
