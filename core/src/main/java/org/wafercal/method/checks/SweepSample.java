package org.wafercal.method.checks;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Quality;
import org.wafercal.math.sweep.Median;
import org.wafercal.network.FrequencyGrid;

/** Evenly spaced points of a sweep. A mistake shows throughout, so the checks need no more, however long the sweep is. */
final class SweepSample {
    private static final int SIZE = 100;

    private final FrequencyGrid whole;
    private final int[] points;

    SweepSample(FrequencyGrid whole, IntPredicate usable) {
        int[] all = IntStream.range(0, whole.size()).filter(usable).toArray();
        this.whole = whole;
        this.points = all.length <= SIZE
                ? all
                : IntStream.range(0, SIZE)
                        .map(n -> all[(int) ((long) n * (all.length - 1) / (SIZE - 1))])
                        .toArray();
    }

    /** Without the points where noise is amplified. */
    static SweepSample wellConditioned(Calibration calibration) {
        return new SweepSample(
                calibration.grid(),
                i -> calibration.status(i) != Quality.Status.ILL_CONDITIONED
                        && calibration.status(i) != Quality.Status.UNSOLVED);
    }

    int size() {
        return points.length;
    }

    /** Each from its index in the whole sweep. */
    double[] values(IntToDoubleFunction atPoint) {
        return IntStream.of(points).mapToDouble(atPoint).toArray();
    }

    <T> List<T> list(IntFunction<T> atPoint) {
        return IntStream.of(points).mapToObj(atPoint).toList();
    }

    /** Whether the middle of the sweep is an octave above its bottom. */
    boolean isWide() {
        double[] hertz = values(whole::hertz);
        return median(hertz, 3, 5) >= 2 * atBottom(hertz);
    }

    /** The median of the lowest eighth. */
    double atBottom(double[] values) {
        return median(values, 0, 1);
    }

    /**
     * The part of a loss that stays at 0 Hz, as that of a contact's resistance does. The skin effect, radiation and
     * probe placement all grow at least as √f. It is zero unless the sweep {@link #isWide}.
     */
    double atDc(double[] values) {
        double[] hertz = values(whole::hertz);
        double rise = Math.sqrt(median(hertz, 3, 5) / atBottom(hertz));
        double bottom = atBottom(values);
        double intercept = bottom - (median(values, 3, 5) - bottom) / (rise - 1);
        return isWide() && intercept * bottom > 0
                ? Math.copySign(Math.min(Math.abs(intercept), Math.abs(bottom)), bottom)
                : 0;
    }

    private static double median(double[] values, int fromEighth, int toEighth) {
        return Median.of(
                Arrays.copyOfRange(values, values.length * fromEighth / 8, (values.length * toEighth + 7) / 8));
    }
}
