package org.wafercal.method.general;

import java.util.concurrent.CancellationException;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.wafercal.calibration.StationProfile;
import org.wafercal.math.sweep.Cores;
import org.wafercal.network.Curve;
import org.wafercal.network.FrequencyGrid;

/**
 * Widens a station's smooth scale where the standards scatter far more than it says, as at the ends of an analyser's
 * range and where it changes its band.
 */
final class LocalScatter {
    /** χ²/ν. With 8 degrees of freedom chance gives it once in 10,000 points. */
    private static final double BEYOND_CHANCE = 4;

    private LocalScatter() {}

    /** The factor on the variances at a point with this χ²/ν. */
    static double widening(double misfit) {
        return misfit > BEYOND_CHANCE ? misfit : 1;
    }

    /** It fits every point, and stops if the calling thread is interrupted. */
    static StationProfile widened(StationProfile smooth, FitProblem problem) {
        Thread caller = Thread.currentThread();
        FrequencyGrid grid = problem.model.grid;
        double[] factors = Cores.values(grid.size(), i -> {
            if (caller.isInterrupted()) {
                throw new CancellationException();
            }
            return Math.sqrt(widening(problem.solve(i)
                    .map(fit -> fit.step().chiSquared / problem.model.freedom())
                    .orElse(1.0)));
        });
        IntPredicate isWidened = i -> i >= 0 && i < factors.length && factors[i] > 1;
        // The neighbours of a widened point keep the smooth scale, which is linear between the knots.
        int[] knots = IntStream.range(0, grid.size())
                .filter(i -> IntStream.rangeClosed(i - 1, i + 1).anyMatch(isWidened)
                        || smooth.scale().grid().indexOf(grid.hertz(i)).isPresent())
                .toArray();
        Curve scale = Curve.of(
                FrequencyGrid.of(IntStream.of(knots).mapToDouble(grid::hertz).toArray()),
                n -> smooth.scale().interpolated(grid.hertz(knots[n])).times(factors[knots[n]]));
        return new StationProfile(
                smooth.sizes(), scale, smooth.degreesOfFreedom(), smooth.standards(), smooth.origin());
    }
}
