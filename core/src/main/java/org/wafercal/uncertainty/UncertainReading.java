package org.wafercal.uncertainty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/** One raw reading, of a standard or of a device, with the ways in which it could have come out otherwise. */
final class UncertainReading {
    /** The real and the imaginary part of S11, S21, S12 and S22. */
    static final int PARTS = 8;

    private final Network mean;
    private final List<Network> repeats;
    private final List<Inputs.Slot> ofRepeats = new ArrayList<>();
    private final double noise;
    private final List<Inputs.Slot> landing = new ArrayList<>();
    private final Optional<ProbeTipModel> tips;
    private final List<Matrix2> betweenTips;

    /** How the thing itself is uncertain, beyond its contacts. */
    record Own(Inputs.Slot asymmetry, List<Inputs.Slot> definition) {
        /** The slots of a definition: the parts of S11, of S21 = S12, and of S22. */
        static final int SLOTS = 6;

        static final Own NONE = new Own(Inputs.Slot.NONE, Collections.nCopies(SLOTS, Inputs.Slot.NONE));
    }

    /**
     * @param name of the standard or the device, which must differ between the readings of one problem
     * @param repeats whose mean it is; their scatter holds the noise, and so takes its place
     */
    UncertainReading(
            String name,
            Network mean,
            List<Network> repeats,
            InputUncertainty stated,
            Own own,
            Supplier<ProbeTipModel> analyser,
            Inputs inputs) {
        this.mean = mean;
        this.repeats = scatters(repeats) ? repeats : List.of();
        this.noise = this.repeats.isEmpty() ? stated.of(UncertaintySource.NOISE) : 0;
        int count = this.repeats.size();
        // The deviations from the mean, each over √(n(n − 1)), are a square root of the mean's covariance.
        this.repeats.forEach(repeat -> ofRepeats.add(inputs.add(
                new Input(UncertaintySource.REPEATS, name, count - 1), 1 / Math.sqrt(count * (count - 1.0)))));
        for (UncertaintySource source : List.of(
                UncertaintySource.CONTACT,
                UncertaintySource.CONTACT,
                UncertaintySource.PLACEMENT,
                UncertaintySource.PLACEMENT)) {
            landing.add(inputs.add(source, stated.of(source)));
        }
        landing.add(own.asymmetry);
        landing.addAll(own.definition);
        this.tips =
                landing.stream().allMatch(Inputs.Slot.NONE::equals) ? Optional.empty() : Optional.of(analyser.get());
        this.betweenTips = tips.stream()
                .flatMap(known -> IntStream.range(0, mean.grid().size()).mapToObj(i -> known.correct(i, mean.s(i))))
                .toList();
    }

    /** Whether the readings are more than copies of one. */
    static boolean scatters(List<Network> repeats) {
        return repeats.stream()
                .anyMatch(repeat -> IntStream.range(0, repeat.grid().size())
                        .anyMatch(i -> !repeat.s(i).equals(repeats.get(0).s(i))));
    }

    /** Whether a sweep, which may be wider, holds this very reading. */
    boolean isIn(Network other) {
        FrequencyGrid grid = mean.grid();
        return IntStream.range(0, grid.size())
                .allMatch(i -> other.grid().indexOf(grid.hertz(i)).stream()
                        .anyMatch(n -> other.s(n).equals(mean.s(i))));
    }

    /** The standard deviation of each part at each frequency. */
    double noise() {
        return noise;
    }

    /** With the common inputs moved. */
    Network moved(double[] draw) {
        double[] shares = ofRepeats.stream().mapToDouble(slot -> slot.in(draw)).toArray();
        double[] at = landing.stream().mapToDouble(slot -> slot.in(draw)).toArray();
        boolean landed = Arrays.stream(at).anyMatch(value -> value != 0);
        if (!landed && Arrays.stream(shares).allMatch(share -> share == 0)) {
            return mean;
        }
        ProbeTipModel.Contact one = new ProbeTipModel.Contact(at[0], at[2] + at[4] / 2);
        ProbeTipModel.Contact two = new ProbeTipModel.Contact(at[1], at[3] - at[4] / 2);
        Matrix2 deviation = new Matrix2(
                new Complex(at[5], at[6]),
                new Complex(at[7], at[8]),
                new Complex(at[7], at[8]),
                new Complex(at[9], at[10]));
        return Network.twoPort(mean.grid(), i -> {
            Matrix2 s =
                    landed ? tips.orElseThrow().measure(i, betweenTips.get(i).plus(deviation), one, two) : mean.s(i);

            for (int n = 0; n < shares.length; n++) {
                s = shares[n] == 0
                        ? s
                        : s.plus(repeats.get(n).s(i).minus(mean.s(i)).times(Complex.real(shares[n])));
            }
            return s;
        });
    }

    /** With one part moved by a share of the noise at every frequency. */
    Network movedPart(int part, double share) {
        double[] parts = new double[PARTS];
        parts[part] = share * noise;
        Matrix2 step = RealVectors.matrix(parts);
        return Network.twoPort(mean.grid(), i -> mean.s(i).plus(step));
    }

    /** With the common inputs moved, and noise drawn. */
    Network drawn(double[] draw, RandomGenerator random) {
        Network moved = moved(draw);
        Supplier<Complex> next = () -> new Complex(random.nextGaussian() * noise, random.nextGaussian() * noise);
        return noise == 0
                ? moved
                : Network.twoPort(
                        mean.grid(), i -> moved.s(i).plus(new Matrix2(next.get(), next.get(), next.get(), next.get())));
    }
}
