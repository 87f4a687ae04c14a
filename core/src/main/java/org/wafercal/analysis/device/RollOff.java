package org.wafercal.analysis.device;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.wafercal.analysis.device.Extrapolation.Outcome;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;

/** How one gain falls over a sweep. At −20 dB per decade its spot values are constant, and their mean is the limit. */
final class RollOff {
    /** A slope is taken over at least this ratio of frequencies and this many points, however narrow the band. */
    private static final double OCTAVE = 2;

    private static final int SLOPE_POINTS = 5;

    /** A line and a scatter about it need this many. */
    private static final int FEWEST_POINTS = 3;

    /** The ratio between the upper ends of the octaves that are tried. */
    private static final double SEARCH_STEP = 1.12;

    /** With more points flagged than this share allows, the others are the lucky ones, and their mean is biased. */
    private static final double USABLE_SHARE = 0.75;

    /** Of ln(spot) over ln(f). It is 3 dB per decade, at which the spot values change by a tenth over an octave. */
    private static final double WRONG_TREND = 0.15;

    /**
     * A corner below the band and a parasitic above it both act with the square of the frequency. So each shifts the spot
     * values by half the trend that it causes, and the trend's sign does not tell which way.
     */
    private static final double SHIFT_PER_TREND = 0.5;

    /** A relative standard uncertainty beyond which the value says nothing. */
    private static final double TOO_UNCERTAIN = 0.15;

    /** An octave that gives fT this well is good enough: a calibration is rarely better. */
    private static final double GOOD_FT = 0.01;

    /** Lossless parasitics leave U as it is, so a bend is the device's own, and only a strong one is avoided. */
    private static final double GOOD_FMAX = WRONG_TREND * SHIFT_PER_TREND;

    /** A band gives way to another only if that has a smaller error by this factor, so that chance does not choose. */
    private static final double CLEARLY_BETTER = 1.5;

    /** Within this ratio of the frequency at which U is 1, fmax is measured and not extrapolated. */
    private static final double NEAR_UNITY = 1.2;

    private final GainLimit limit;
    private final FrequencyGrid grid;
    private final double[] logHertz;
    private final double[] logSpot;
    private final IntPredicate active;

    /** Where U falls through 1 for the last time; NaN if it does not, and for |h21|, which levels off near there. */
    private final double unityHertz;

    /** The step of the grid there, in ln(f). */
    private final double unityStep;

    private final Band defaultBand;

    /**
     * The line of ln(spot) over ln(f).
     *
     * @param noise the standard deviation about it, raised where neighbours err alike, as in a ripple
     * @param width the standard deviation of ln(f)
     */
    private record Line(double trend, double noise, double width, int points) {
        double trendError() {
            return noise / (width * Math.sqrt(points));
        }

        /** With its own error, since noise can hide a trend as well as make one. */
        double possibleTrend() {
            return Math.hypot(trend, trendError());
        }
    }

    /** @param spot NaN where it is noise */
    RollOff(GainLimit limit, FrequencyGrid grid, IntToDoubleFunction spot, IntPredicate active, IntPredicate doubtful) {
        this.limit = limit;
        this.grid = grid;
        this.active = active;
        logHertz = all().mapToDouble(i -> Math.log(grid.hertz(i))).toArray();
        logSpot = all().mapToDouble(i -> Math.log(spot.applyAsDouble(i))).toArray();
        int last = limit == GainLimit.FMAX ? lastBeforeUnity() : -1;
        unityStep = last < 0 ? Double.NaN : logHertz[last + 1] - logHertz[last];
        unityHertz = last < 0
                ? Double.NaN
                : Math.exp(logHertz[last] + unityStep * logGain(last) / (logGain(last) - logGain(last + 1)));
        defaultBand = last < 0
                ? bestOctave(doubtful)
                        .filter(band -> extrapolate(band, points -> 0).exists())
                        .or(() -> bestOctave(i -> false))
                        .orElseGet(this::withoutOctave)
                : span(all().filter(i -> i == last || i == last + 1 || isNear(logHertz[i] - Math.log(unityHertz)))
                        .toArray());
    }

    Band defaultBand() {
        return defaultBand;
    }

    /** Whether another sweep's band serves this one about as well as its own. */
    boolean suits(Band band) {
        Extrapolation there = extrapolate(band, points -> 0);
        Extrapolation own = extrapolate(defaultBand, points -> 0);
        return there.exists()
                && Double.isNaN(unityHertz)
                && !(there.uncertainty() > CLEARLY_BETTER * Math.max(own.uncertainty(), 2 * GOOD_FT * own.hertz()));
    }

    /** @param calibration the relative uncertainty of the mean of the spot values at some points */
    Extrapolation extrapolate(Band asked, ToDoubleFunction<int[]> calibration) {
        int[] inBand = pointsOf(asked);
        if (inBand.length == 0 || grid.size() < FEWEST_POINTS) {
            return Extrapolation.none(limit, Outcome.NO_POINTS, asked, Double.NaN);
        }
        Band band = span(inBand);
        int[] used = usable(inBand[0], inBand[inBand.length - 1]);
        // On a coarse grid no point need lie near the crossing, so it is interpolated between the two about it.
        boolean between = band.equals(defaultBand) && unityStep > Math.log(NEAR_UNITY);
        // Noise adds to 1/gain², so the mean of that has no bias.
        double hertz = between ? unityHertz : 1 / Math.sqrt(mean(used, i -> Math.exp(-2 * logSpot[i])));
        double logGain = Math.log(hertz) - mean(used, i -> logHertz[i]);
        boolean measured = between || (isNear(Math.log(hertz / unityHertz)) && isNear(logGain));
        // Beyond its last point with gain, |h21| levels off and says nothing of the slope before.
        int top = measured
                ? grid.size() - 1
                : all().filter(i -> !(logGain(i) <= 0)).max().orElse(0);
        Line line = lineAround(inBand[0], inBand[inBand.length - 1], top);
        double slope = 20 * (line.trend - 1);
        double scatter = line.noise / Math.sqrt(used.length);
        double trend =
                line.possibleTrend() * (between ? unityStep / 2 : Math.max(measured ? 0 : SHIFT_PER_TREND, line.width));
        Outcome outcome;
        if (2 * Arrays.stream(inBand).filter(active).count() <= inBand.length) {
            outcome = Outcome.NO_GAIN;
        } else if (logGain <= 0 && !measured) {
            outcome = logGain(0) <= 0 && all().noneMatch(this::hasGain) ? Outcome.BELOW_SWEEP : Outcome.NO_GAIN;
        } else if (used.length < USABLE_SHARE * inBand.length) {
            outcome = Outcome.NOISE;
        } else if (top < FEWEST_POINTS - 1) {
            outcome = Outcome.FEW_WITH_GAIN;
        } else if (!measured && Math.abs(line.trend) > WRONG_TREND + line.trendError()) {
            outcome = Outcome.WRONG_SLOPE;
        } else if (!(Math.hypot(scatter, trend) < TOO_UNCERTAIN)) {
            outcome = Outcome.NOISE;
        } else if (hertz > NEAR_UNITY * unityHertz) {
            outcome = Outcome.FALLS_EARLIER;
        } else {
            double shared = calibration.applyAsDouble(used);
            return new Extrapolation(
                    limit, Outcome.FOUND, band, slope, hertz, hertz * scatter, hertz * trend, hertz * shared);
        }
        return Extrapolation.none(limit, outcome, band, slope);
    }

    /** The highest octave with gain that is good enough, so that neighbouring biases get like bands; or else the best. */
    private Optional<Band> bestOctave(IntPredicate avoided) {
        Optional<Band> best = Optional.empty();
        double least = Double.POSITIVE_INFINITY;
        double next = Double.POSITIVE_INFINITY;
        double good = limit == GainLimit.FT ? GOOD_FT : GOOD_FMAX;
        for (int last = grid.size() - 1; last >= Math.min(SLOPE_POINTS, grid.size()) - 1 && least > good; last--) {
            if (grid.hertz(last) > next || !hasGain(last) || avoided.test(last)) {
                continue;
            }
            next = grid.hertz(last) / SEARCH_STEP;
            int first = last;
            while (first > 0 && grid.hertz(first - 1) > 0 && !spansSlope(first, last)) {
                first--;
            }
            int[] used = usable(first, last);
            double error = SHIFT_PER_TREND * line(used).possibleTrend();
            if (used.length >= USABLE_SHARE * (last - first + 1)
                    && CLEARLY_BETTER * error < least
                    && Arrays.stream(used).noneMatch(avoided)) {
                least = error;
                best = Optional.of(new Band(grid.hertz(first), grid.hertz(last)));
            }
        }
        return best;
    }

    /** The points with gain if they end before a whole slope's worth of them, and else the whole sweep. */
    private Band withoutOctave() {
        int[] points = all().filter(i -> grid.hertz(i) > 0 && hasGain(i)).toArray();
        return points.length > 0 && points[points.length - 1] < SLOPE_POINTS ? span(points) : Band.of(grid);
    }

    /** A band that lies between two points stands for the nearer one. */
    private int[] pointsOf(Band band) {
        IntPredicate inside = i -> band.contains(grid.hertz(i));
        double middle = (band.from() + band.to()) / 2;
        IntStream points = all().filter(i -> grid.hertz(i) > 0);
        return all().noneMatch(inside) && Band.of(grid).contains(middle)
                ? points
                        .reduce((a, b) -> Math.abs(grid.hertz(b) - middle) < Math.abs(grid.hertz(a) - middle) ? b : a)
                        .stream()
                        .toArray()
                : points.filter(inside).toArray();
    }

    private Band span(int[] points) {
        return new Band(grid.hertz(points[0]), grid.hertz(points[points.length - 1]));
    }

    /** The last point with gain must have another before it, and none after it that is flagged, which noise would; or -1. */
    private int lastBeforeUnity() {
        int last =
                all().filter(i -> i > 0 && hasGain(i) && hasGain(i - 1)).max().orElse(-1);
        return last >= 0 && last < grid.size() - 1 && logGain(last + 1) <= 0 ? last : -1;
    }

    private static boolean isNear(double logRatio) {
        return Math.abs(logRatio) <= Math.log(NEAR_UNITY);
    }

    private boolean hasGain(int point) {
        return active.test(point) && logGain(point) > 0;
    }

    /** Of |h21| or √U. */
    private double logGain(int point) {
        return logSpot[point] - logHertz[point];
    }

    private boolean spansSlope(int first, int last) {
        return last - first + 1 >= SLOPE_POINTS && grid.hertz(last) >= OCTAVE * grid.hertz(first);
    }

    private Line lineAround(int first, int last, int top) {
        int from = first;
        int to = last;
        while (!spansSlope(from, to) && (from > 0 || to < top)) {
            if (to >= top || (from > 0 && logHertz[first] - logHertz[from - 1] < logHertz[to + 1] - logHertz[last])) {
                from--;
            } else {
                to++;
            }
        }
        return line(usable(from, to));
    }

    private Line line(int[] points) {
        int count = points.length;
        if (count < FEWEST_POINTS) {
            return new Line(Double.NaN, Double.NaN, Double.NaN, count);
        }
        double x = mean(points, i -> logHertz[i]);
        double y = mean(points, i -> logSpot[i]);
        double variance = mean(points, i -> (logHertz[i] - x) * (logHertz[i] - x));
        double trend = mean(points, i -> (logHertz[i] - x) * (logSpot[i] - y)) / variance;
        double squares = 0;
        double products = 0;
        double previous = 0;
        for (int i : points) {
            double residual = logSpot[i] - y - trend * (logHertz[i] - x);
            squares += residual * residual;
            products += residual * previous;
            previous = residual;
        }
        // With a correlation ρ between neighbours, (1 + ρ)/(1 − ρ) points count as one.
        double alike = products > 0 ? Math.min(count, (squares + products) / (squares - products)) : 1;
        // Student's t has a variance of ν/(ν − 2), so that a few points which agree by luck do not pass for precise.
        return new Line(trend, Math.sqrt(alike * squares / Math.max(1, count - 4)), Math.sqrt(variance), count);
    }

    private int[] usable(int first, int last) {
        return IntStream.rangeClosed(first, last)
                .filter(i -> Double.isFinite(logSpot[i]))
                .toArray();
    }

    private IntStream all() {
        return IntStream.range(0, grid.size());
    }

    private static double mean(int[] points, IntToDoubleFunction value) {
        double sum = 0;
        for (int i : points) {
            sum += value.applyAsDouble(i);
        }
        return sum / points.length;
    }
}
