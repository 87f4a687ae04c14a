package org.wafercal.analysis.device;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/** The gains of one sweep of a transistor with its input at port 1. Make it once; each extrapolation is then quick. */
public final class TransistorGains {
    /** In standard deviations: a single value of 1/U below this cannot be told from zero. */
    private static final double POINT_SIGNIFICANCE = 2;

    /** The median of its neighbours must pass this too, since one point of pure noise in forty passes the first test. */
    private static final double NEIGHBOUR_SIGNIFICANCE = 3;

    private static final int NEIGHBOURS = 5;

    /** In standard deviations of the noise: S21 differs from S12 by more than this only in a device that is on. */
    private static final double ACTIVE_SIGNIFICANCE = 5;

    /** A calibration's errors alone part S21 from S12 by up to this share. */
    private static final double RECIPROCAL_WITHIN = 0.05;

    /** Even near cut-off, a transistor has |S21| above |S12| wherever the two differ. This is the margin on that. */
    private static final double EXCHANGED_RATIO = 1.1;

    private final Network device;
    private final Immittances immittances;
    private final Optional<DeviceUncertainties> uncertainties;
    private final boolean[] noise;
    private final boolean portsExchanged;
    private final RollOff current;
    private final RollOff power;

    private TransistorGains(Network device, Optional<DeviceUncertainties> uncertainties, IntPredicate doubtful) {
        this.device = device;
        this.uncertainties = uncertainties;
        immittances = Immittances.of(device);
        noise = noisyPoints();
        boolean[] active = activePoints();
        int[] on = IntStream.range(0, active.length).filter(i -> active[i]).toArray();
        portsExchanged = on.length >= Math.min(NEIGHBOURS, active.length)
                && Arrays.stream(on)
                                .mapToDouble(i -> Math.log(device.s(i).m12().abs()
                                        / device.s(i).m21().abs()))
                                .average()
                                .orElse(0)
                        > Math.log(EXCHANGED_RATIO);
        current = new RollOff(GainLimit.FT, grid(), i -> spot(GainLimit.FT, i), i -> active[i], doubtful);
        power = new RollOff(
                GainLimit.FMAX, grid(), i -> noise[i] ? Double.NaN : spot(GainLimit.FMAX, i), i -> active[i], doubtful);
    }

    public static TransistorGains of(Network device, Optional<DeviceUncertainties> uncertainties) {
        return of(device, uncertainties, i -> false);
    }

    /**
     * As above, for a sweep of which some points are in doubt.
     *
     * @param doubtful points that a band chosen from the data avoids if it can
     * @throws InputException for a one-port
     */
    public static TransistorGains of(
            Network device, Optional<DeviceUncertainties> uncertainties, IntPredicate doubtful) {
        if (device.ports() != 2) {
            throw new InputException(
                    "It is a one-port, and a transistor's gains need all four S-parameters. Give a two-port file, or treat it as a passive device.");
        }
        return new TransistorGains(device, uncertainties, doubtful);
    }

    public FrequencyGrid grid() {
        return device.grid();
    }

    /** How often the phase of S21 turns over the points at which the device amplifies, and so is clear of noise. */
    public double turnsOfS21() {
        return IntStream.range(1, grid().size())
                        .filter(i -> device.s(i).m21().abs() > 1
                                && device.s(i - 1).m21().abs() > 1)
                        .mapToDouble(i -> device.s(i)
                                .m21()
                                .dividedBy(device.s(i - 1).m21())
                                .arg())
                        .sum()
                / (-2 * Math.PI);
    }

    /** |Y21/Y11|. */
    public double h21(int point) {
        return h21(device.s(point));
    }

    /** As a ratio of powers. It may be negative or huge where it {@link #isNoise is noise}. */
    public double masonU(int point) {
        return masonU(device.s(point));
    }

    /** Whether Mason's U is negative, or has a denominator that cannot be told from zero. */
    public boolean isNoise(int point) {
        return noise[point];
    }

    public double stabilityK(int point) {
        return stabilityK(device.s(point));
    }

    /** Whether it is unconditionally stable, so that the maximum gain is MAG and not MSG. */
    public boolean isStable(int point) {
        return isStable(device.s(point));
    }

    public double maxGainDb(int point) {
        return maxGainDb(device.s(point));
    }

    /** f·|h21| or f·√U, in hertz. It is NaN where U is negative. */
    public double spot(GainLimit limit, int point) {
        return spot(limit, point, device.s(point));
    }

    /** Without a band, one is chosen from the data, for this sweep and this limit. */
    public Extrapolation extrapolate(GainLimit limit, Optional<Band> band) {
        RollOff rollOff = rollOff(limit);
        Band used = band.orElseGet(rollOff::defaultBand);
        if (portsExchanged) {
            return Extrapolation.none(limit, Extrapolation.Outcome.PORTS_EXCHANGED, used, Double.NaN);
        }
        return rollOff.extrapolate(
                used,
                points -> uncertainties
                        .map(known -> known.ofSum(relativeChange(limit, points)))
                        .orElse(0.0));
    }

    /**
     * The band for each sweep of one device. Bands that differ put steps into a curve over bias, so each sweep takes that of
     * the fastest sweep wherever it suits.
     */
    public static List<Band> defaultBands(List<TransistorGains> sweeps, GainLimit limit) {
        Optional<Band> shared = sweeps.stream()
                .map(gains -> gains.rollOff(limit))
                .map(rollOff -> rollOff.extrapolate(rollOff.defaultBand(), points -> 0))
                .filter(Extrapolation::exists)
                .max(Comparator.comparingDouble(Extrapolation::hertz))
                .map(Extrapolation::band);
        return sweeps.stream()
                .map(gains -> gains.rollOff(limit))
                .map(rollOff -> shared.filter(rollOff::suits).orElseGet(rollOff::defaultBand))
                .toList();
    }

    private RollOff rollOff(GainLimit limit) {
        return limit == GainLimit.FT ? current : power;
    }

    public double value(SpotQuantity quantity, int point) {
        return value(quantity, point, device.s(point));
    }

    /** The standard uncertainty; NaN if none is known, or if there is no value. */
    public double uncertainty(SpotQuantity quantity, int point) {
        return Double.isFinite(value(quantity, point))
                ? uncertainty(point, s -> value(quantity, point, s))
                : Double.NaN;
    }

    private double uncertainty(int point, ToDoubleFunction<Matrix2> quantity) {
        return uncertainties.map(known -> known.at(point, quantity)).orElse(Double.NaN);
    }

    private double value(SpotQuantity quantity, int point, Matrix2 s) {
        return switch (quantity) {
            case H21_MAG -> h21(s);
            case MASON_U -> masonU(s);
            case STABILITY_K -> stabilityK(s);
            case MAX_GAIN_DB -> maxGainDb(s);
            case FT_HZ -> spot(GainLimit.FT, point, s);
            case FMAX_HZ -> spot(GainLimit.FMAX, point, s);
        };
    }

    private double h21(Matrix2 s) {
        Matrix2 y = immittances.y(s);
        return y.m21().abs() / y.m11().abs();
    }

    private double masonU(Matrix2 s) {
        Matrix2 y = immittances.y(s);
        return y.m21().minus(y.m12()).absSquared()
                / (4 * (y.m11().re() * y.m22().re() - y.m12().re() * y.m21().re()));
    }

    private static double stabilityK(Matrix2 s) {
        return rollettNumerator(s) / (2 * s.m12().times(s.m21()).abs());
    }

    /** MAG is written without K, so that it holds for S12 = 0 and loses no digits to a large K. */
    private static double maxGainDb(Matrix2 s) {
        double b = rollettNumerator(s);
        double gain = isStable(s)
                ? 2
                        * s.m21().absSquared()
                        / (b + Math.sqrt(b * b - 4 * s.m12().times(s.m21()).absSquared()))
                : s.m21().abs() / s.m12().abs();
        return 10 * Math.log10(gain);
    }

    private static boolean isStable(Matrix2 s) {
        return stabilityK(s) > 1 && s.determinant().abs() < 1;
    }

    private static double rollettNumerator(Matrix2 s) {
        return 1 - s.m11().absSquared() - s.m22().absSquared() + s.determinant().absSquared();
    }

    private double spot(GainLimit limit, int point, Matrix2 s) {
        return grid().hertz(point) * (limit == GainLimit.FT ? h21(s) : Math.sqrt(masonU(s)));
    }

    /** Terms whose sum changes as ln(limit) does, where the limit is 1/√(mean of 1/spot²). */
    private List<DeviceUncertainties.Term> relativeChange(GainLimit limit, int[] points) {
        double sum = Arrays.stream(points)
                .mapToDouble(i -> Math.pow(spot(limit, i), -2))
                .sum();
        return Arrays.stream(points)
                .mapToObj(i -> new DeviceUncertainties.Term(i, s -> -0.5 * Math.pow(spot(limit, i, s), -2) / sum))
                .toList();
    }

    /** 1/U is smooth and has normal noise where U has neither. */
    private boolean[] noisyPoints() {
        double[] inverse = IntStream.range(0, grid().size())
                .mapToDouble(i -> 1 / masonU(i))
                .toArray();
        double[] scatter = SweepNoise.of(grid(), i -> inverse[i]);
        boolean[] noisy = new boolean[inverse.length];
        for (int i = 0; i < noisy.length; i++) {
            noisy[i] = !(inverse[i] > POINT_SIGNIFICANCE * scatter[i])
                    || !(SweepNoise.medianAround(inverse, i, NEIGHBOURS) > NEIGHBOUR_SIGNIFICANCE * scatter[i])
                    || inverse[i] <= POINT_SIGNIFICANCE * uncertainty(i, s -> 1 / masonU(s));
        }
        return noisy;
    }

    /** A reciprocal device is no transistor, though a resonance or noise can lift its |h21| above 1. */
    private boolean[] activePoints() {
        // S21 of a transistor curves too much to show its noise on a coarse grid, and so does S12 with exchanged ports.
        double[] forward = SweepNoise.ofComplex(grid(), i -> device.s(i).m21());
        double[] reverse = SweepNoise.ofComplex(grid(), i -> device.s(i).m12());
        boolean[] active = new boolean[forward.length];
        for (int i = 0; i < active.length; i++) {
            Matrix2 s = device.s(i);
            active[i] = s.m21().minus(s.m12()).abs()
                    > ACTIVE_SIGNIFICANCE * Math.sqrt(2) * Math.min(forward[i], reverse[i])
                            + RECIPROCAL_WITHIN * s.m12().abs();
        }
        return active;
    }
}
