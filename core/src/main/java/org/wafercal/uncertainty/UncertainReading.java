package org.wafercal.uncertainty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.Curve;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/**
 * One two-port that enters a solve or a correction, with the ways in which it could have come out otherwise. Its
 * parameters are numbered from 0 in the order S11, S21, S12, S22.
 */
final class UncertainReading {
    static final Matrix2 NO_CHANGE = Matrix2.diagonal(Complex.ZERO, Complex.ZERO);

    private static final int PARTS = UncertainNetwork.PARTS;

    final Network mean;

    /** The inputs that are common to the sweep. */
    final List<Common> common = new ArrayList<>();

    final List<Noise> noise = new ArrayList<>();

    private final Inputs inputs;
    private final List<Common> additive = new ArrayList<>();
    private final List<Common> typeA = new ArrayList<>();
    private final Map<Integer, double[][]> remembered = new ConcurrentHashMap<>();
    private Function<double[], IntFunction<Matrix2>> landed;

    /** The change at each point that one standard uncertainty of the input with this number makes. */
    record Common(int input, IntFunction<Matrix2> change) {}

    /** An error that is independent between frequencies and between parts. */
    record Noise(Input input, Size size) {}

    /** The standard deviation of the real and of the imaginary part. */
    interface Size {
        double at(int point, int parameter);
    }

    /** Exact, until something is added. */
    UncertainReading(Network mean, Inputs inputs) {
        this.mean = mean;
        this.inputs = inputs;
        landed = draw -> mean::s;
    }

    /**
     * A raw measurement with its noise and drift.
     *
     * @param name which must differ between the readings of one problem
     * @param repeats whose mean it is
     * @param estimatedFrom whether the station's sizes were found from this mean, and so hold its repeats' scatter
     */
    static UncertainReading raw(
            String name, Network mean, List<Network> repeats, boolean estimatedFrom, Inputs inputs) {
        UncertainReading reading = new UncertainReading(mean, inputs);
        reading.addScatter(name, repeats, UncertaintySource.NOISE, estimatedFrom);
        for (SourceSizes.Part drift : inputs.sizes.of(UncertaintySource.DRIFT)) {
            for (int part = 0; part < PARTS; part++) {
                Matrix2 unit = RealVectors.unit(part);
                reading.add(
                        drift.input(),
                        i -> timesEach(unit, mean.s(i))
                                .times(Complex.real(drift.size().applyAsDouble(i))));
            }
        }
        return reading;
    }

    static UncertainReading switchTerms(Network mean, List<Network> repeats, Inputs inputs) {
        UncertainReading reading = new UncertainReading(mean, inputs);
        reading.addScatter("switch terms", repeats, UncertaintySource.SWITCH_NOISE, false);
        return reading;
    }

    /** A known two-port on this grid, with a covariance that is interpolated from its own. */
    static UncertainReading known(Network onGrid, UncertainNetwork given, Inputs inputs) {
        FrequencyGrid own = given.network().grid();
        Curve positions = Curve.of(own, Complex::real);
        List<List<double[]>> roots = Lists.of(onGrid.grid().size(), i -> {
            double position = positions.interpolated(onGrid.grid().hertz(i)).re();
            int below = (int) position;
            int above = Math.min(below + 1, own.size() - 1);
            double share = position - below;
            double[] covariance = new double[PARTS * PARTS];
            Arrays.setAll(
                    covariance,
                    n -> (1 - share) * given.covariance(below, n / PARTS, n % PARTS)
                            + share * given.covariance(above, n / PARTS, n % PARTS));
            return RealVectors.root(covariance, PARTS);
        });
        UncertainReading reading = new UncertainReading(onGrid, inputs);
        IntStream.range(0, PARTS)
                .forEach(column -> reading.add(
                        Input.stated(UncertaintySource.DEEMBEDDING),
                        i -> RealVectors.matrix(roots.get(i).get(column))));
        return reading;
    }

    /** Whether the readings are more than copies of one. */
    static boolean scatters(List<Network> repeats) {
        return repeats.stream()
                .anyMatch(repeat -> IntStream.range(0, repeat.grid().size())
                        .anyMatch(i -> !repeat.s(i).equals(repeats.get(0).s(i))));
    }

    /** How many readings they count as. */
    static int count(List<Network> repeats) {
        return scatters(repeats) ? repeats.size() : 1;
    }

    Common add(Input input, IntFunction<Matrix2> change) {
        Common added = new Common(inputs.number(input), change);
        common.add(added);
        additive.add(added);
        return added;
    }

    /** Inputs that do not simply add: their first order, and the reading that a draw of all of them gives. */
    void land(List<Common> slopes, Function<double[], IntFunction<Matrix2>> drawn) {
        common.addAll(slopes);
        landed = drawn;
    }

    /** The {@link RealVectors} of what each common input changes at a point. */
    double[][] changes(int point) {
        double[][] known = remembered.get(point);
        return known != null
                ? known
                : common.stream()
                        .map(input -> RealVectors.of(input.change.apply(point)))
                        .toArray(double[][]::new);
    }

    /** Keeps those, for a reading that very many results share. It must have all of its inputs by then. */
    void remember(int point) {
        remembered.putIfAbsent(point, changes(point));
    }

    boolean isUncertain() {
        return !common.isEmpty() || !noise.isEmpty();
    }

    /** Of the real or the imaginary part, from the noise and the repeats. */
    double scatterVariance(int point, int parameter) {
        return noise.stream()
                        .mapToDouble(each -> Math.pow(each.size.at(point, parameter), 2))
                        .sum()
                + variance(typeA.stream().map(Common::change).toList(), point, parameter);
    }

    /** Whether a sweep, which may be wider, holds this very reading. */
    boolean isIn(Network other) {
        FrequencyGrid grid = mean.grid();
        return IntStream.range(0, grid.size())
                .allMatch(i -> other.grid().indexOf(grid.hertz(i)).stream()
                        .anyMatch(n -> other.s(n).equals(mean.s(i))));
    }

    /** With one part moved by a step at every frequency. */
    Network movedPart(int part, double step) {
        Matrix2 change = RealVectors.unit(part).times(Complex.real(step));
        return Network.twoPort(mean.grid(), i -> mean.s(i).plus(change));
    }

    /** With the common inputs moved, and noise drawn. */
    Network drawn(double[] draw, RandomGenerator random) {
        IntFunction<Matrix2> moved = landed.apply(draw);
        // In order, since the points share the generator.
        List<Matrix2> values = Lists.of(mean.grid().size(), i -> {
            double[] parts = RealVectors.of(moved.apply(i));
            additive.forEach(each -> RealVectors.addTo(parts, RealVectors.of(each.change.apply(i)), draw[each.input]));
            for (Noise each : noise) {
                for (int part = 0; part < PARTS; part++) {
                    parts[part] += random.nextGaussian() * each.size.at(i, part / 2);
                }
            }
            return RealVectors.matrix(parts);
        });
        return Network.twoPort(mean.grid(), values::get);
    }

    /** The scatter of repeats holds the noise, so it replaces a stated one, and adds only what exceeds the station's. */
    private void addScatter(String name, List<Network> repeats, UncertaintySource source, boolean estimatedFrom) {
        SourceSizes sizes = inputs.sizes;
        int count = count(repeats);
        boolean isTypeA = count > 1 && !estimatedFrom;
        double factor = Math.sqrt(sizes.averaged / count);
        for (SourceSizes.Part part :
                sizes.of(source, isTypeA ? 0 : sizes.stated.of(source) / Math.sqrt(count), factor)) {
            noise.add(new Noise(part.input(), (i, parameter) -> part.size().applyAsDouble(i)));
        }
        if (!isTypeA) {
            return;
        }
        // The deviations from the mean, each over √(n(n − 1)), are a square root of the mean's covariance.
        Complex weight = Complex.real(1 / Math.sqrt(count * (count - 1.0)));
        List<IntFunction<Matrix2>> deviations =
                Lists.of(count, n -> i -> repeats.get(n).s(i).minus(mean.s(i)).times(weight));
        Size counted = (i, parameter) -> Math.hypot(
                factor * sizes.estimated(source, i),
                source == UncertaintySource.NOISE
                        ? sizes.estimated(UncertaintySource.DRIFT, i)
                                * RealVectors.parameter(mean.s(i), parameter).abs()
                        : 0);
        Network shares = Network.twoPort(
                mean.grid(),
                i -> RealVectors.matrix(parameter -> {
                    double scatter = Math.sqrt(variance(deviations, i, parameter));
                    return Complex.real(
                            scatter > 0 ? SourceSizes.excess(scatter, counted.at(i, parameter)) / scatter : 0);
                }));
        Input input = new Input(UncertaintySource.REPEATS, name, count - 1);
        deviations.forEach(deviation -> typeA.add(add(input, i -> timesEach(shares.s(i), deviation.apply(i)))));
    }

    private static double variance(List<IntFunction<Matrix2>> changes, int point, int parameter) {
        return changes.stream()
                .mapToDouble(change ->
                        RealVectors.parameter(change.apply(point), parameter).absSquared() / 2)
                .sum();
    }

    private static Matrix2 timesEach(Matrix2 a, Matrix2 b) {
        return RealVectors.matrix(n -> RealVectors.parameter(a, n).times(RealVectors.parameter(b, n)));
    }
}
