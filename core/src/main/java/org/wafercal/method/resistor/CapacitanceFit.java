package org.wafercal.method.resistor;

import static org.wafercal.calibration.findings.FindingLog.rough;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.math.Complex;
import org.wafercal.math.sweep.Median;
import org.wafercal.method.roots.Survey;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;

/**
 * One capacitance of low-loss lines from Re(γ/(jω·Zc)), with the Zc that a series resistor gives. The resistor's
 * inductance, length and gap change that only as f², so C + a·f² is fitted where they are small.
 *
 * @param used the indices of the points, in order
 * @param meanSquare of their frequencies
 * @param capacitance at 0 Hz, in F/m
 * @param rise a·meanSquare, in F/m
 * @param scatter the rms of what the fit leaves, in F/m
 */
@SuppressWarnings("ArrayRecordComponent") // It is never changed or compared.
public record CapacitanceFit(
        FrequencyGrid grid, int[] used, double meanSquare, double capacitance, double rise, double scatter)
        implements Survey.Fit {

    /** In F/m: the unit of the {@link #parameters}, one pF/cm. */
    static final double UNIT = 1e-10;

    /** In hertz. Up to here a resistor of 0.1 mm is a thirtieth of a wave, even where its strays cancel in phase. */
    public static final double LUMPED = 40e9;

    /** The phase of its strays in radians, at which the terms in f⁴ reach a thousandth. */
    private static final double SMALL = 0.2;

    /** Where f² varies by less than this share, its term cannot be told from C, and is left out. */
    private static final double DAMPING = 0.1;

    /** A point that is further than this share from the median is a spike. */
    private static final double WILD = 0.2;

    /** Zc is wrong by the same share, and this one moves a reflection by 0.005. */
    private static final double DOUBTFUL = 0.01;

    /**
     * Fits the points at which the resistor is small.
     *
     * @param sound the points at which the lines are well solved. Their lowest octave is always used
     * @param apparent γ/(jω·Zc) at a point
     * @param upTo the highest frequency to use beyond that octave
     */
    public static CapacitanceFit of(FrequencyGrid grid, int[] sound, IntFunction<Complex> apparent, double upTo) {
        int[] small = IntStream.of(sound)
                .filter(i -> grid.hertz(i) <= Math.min(upTo, 2 * grid.hertz(sound[0]))
                        || (grid.hertz(i) <= upTo && Math.abs(apparent.apply(i).arg()) < SMALL))
                .toArray();
        int[] candidates = small.length > 0
                ? small
                : IntStream.of(sound)
                        .filter(i -> grid.hertz(i) <= 2 * grid.hertz(sound[0]))
                        .toArray();
        IntToDoubleFunction real = i -> apparent.apply(i).re();
        double median = Median.upper(IntStream.of(candidates).mapToDouble(real));
        int[] used = IntStream.of(candidates)
                .filter(i -> Math.abs(real.applyAsDouble(i) - median) < WILD * median)
                .toArray();
        if (used.length == 0) {
            throw new InputException(
                    "The series resistor gives no positive line capacitance. Check its file and those of the lines.");
        }
        ToDoubleFunction<IntToDoubleFunction> mean =
                value -> IntStream.of(used).mapToDouble(value).average().orElseThrow();
        double meanSquare = mean.applyAsDouble(i -> grid.hertz(i) * grid.hertz(i));
        IntToDoubleFunction x = i -> grid.hertz(i) * grid.hertz(i) / meanSquare - 1;
        double level = mean.applyAsDouble(real);
        double rise = mean.applyAsDouble(i -> x.applyAsDouble(i) * (real.applyAsDouble(i) - level))
                / (mean.applyAsDouble(i -> Math.pow(x.applyAsDouble(i), 2)) + DAMPING * DAMPING);
        double squares =
                mean.applyAsDouble(i -> Math.pow(real.applyAsDouble(i) - level - rise * x.applyAsDouble(i), 2));
        return new CapacitanceFit(grid, used, meanSquare, level - rise, rise, Math.sqrt(squares));
    }

    /** The apparent capacitance that the fit expects, in F/m. */
    public double at(double hertz) {
        return capacitance + rise * hertz * hertz / meanSquare;
    }

    public Band band() {
        return new Band(grid.hertz(used[0]), grid.hertz(used[used.length - 1]));
    }

    @Override
    public boolean isSound() {
        return scatter < DOUBTFUL * capacitance;
    }

    /** Why the capacitance may be off by a percent or more. */
    public Optional<Finding> doubt(FindingKind.NamedStandard resistor) {
        double bridged = Math.abs(at(band().from()) / capacitance - 1);
        String evidence = !isSound()
                ? "it scatters by %s %% about one value".formatted(rough(100 * scatter / capacitance))
                : "the resistor may not be small there, and the extrapolation to 0 Hz changes it by %s %%"
                        .formatted(rough(100 * bridged));
        String text =
                "The line capacitance from %s is in doubt. It was measured at %s, and %s. %s, or verify on a known device."
                        .formatted(
                                resistor.name(),
                                band(),
                                evidence,
                                isSound()
                                        ? "Measure lower frequencies with a longer line"
                                        : "Check the noise and the contacts");
        return isSound() && bridged < DOUBTFUL && band().from() <= LUMPED
                ? Optional.empty()
                : Optional.of(ResistorChecks.doubt(false, text, resistor));
    }

    double[] parameters() {
        return new double[] {capacitance / UNIT, rise / UNIT};
    }

    /** A point's terms in the normal equations. */
    double[] score(double[] parameters, int point, IntFunction<Complex> apparent) {
        if (Arrays.binarySearch(used, point) < 0) {
            return new double[2];
        }
        double x = grid.hertz(point) * grid.hertz(point) / meanSquare;
        double miss = apparent.apply(point).re() / UNIT - parameters[0] - parameters[1] * x;
        return new double[] {miss, miss * x - DAMPING * DAMPING * parameters[1]};
    }
}
