package org.wafercal.uncertainty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/** One raw reading, of a standard or of a device, with the ways in which it could have come out otherwise. */
final class UncertainReading {
    /** Two contacts, two placements, the asymmetry, and the parts of S11, of S21 = S12 and of S22 in a definition. */
    private static final int LANDING_SLOTS = 11;

    final Network mean;

    /** The standard deviation of each part at each frequency. */
    final double noise;

    private final List<Network> repeats;
    private final List<Inputs.Slot> ofRepeats = new ArrayList<>();
    private final List<Inputs.Slot> landing = new ArrayList<>();
    private final Optional<ProbeTipModel> tips;
    private final List<Matrix2> betweenTips;

    /**
     * @param name of the standard or the device, which must differ between the readings of one problem
     * @param repeats whose mean it is; their scatter holds the noise, and so takes its place
     * @param own the asymmetry and the definition of a standard; empty for anything else
     */
    UncertainReading(
            String name,
            Network mean,
            List<Network> repeats,
            List<Inputs.Slot> own,
            Supplier<ProbeTipModel> analyser,
            Inputs inputs) {
        this.mean = mean;
        this.repeats = scatters(repeats) ? repeats : List.of();
        this.noise = this.repeats.isEmpty() ? inputs.stated.of(UncertaintySource.NOISE) : 0;
        int count = this.repeats.size();
        // The deviations from the mean, each over √(n(n − 1)), are a square root of the mean's covariance.
        this.repeats.forEach(repeat -> ofRepeats.add(inputs.add(
                new Input(UncertaintySource.REPEATS, name, count - 1), 1 / Math.sqrt(count * (count - 1.0)))));
        landing.addAll(Lists.of(2, port -> inputs.add(UncertaintySource.CONTACT)));
        landing.addAll(Lists.of(2, port -> inputs.add(UncertaintySource.PLACEMENT)));
        landing.addAll(own);
        this.tips =
                landing.stream().allMatch(Inputs.Slot.NONE::equals) ? Optional.empty() : Optional.of(analyser.get());
        this.betweenTips = Lists.of(
                tips.isEmpty() ? 0 : mean.grid().size(), i -> tips.get().correct(i, mean.s(i)));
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

    /** With the common inputs moved. */
    Network moved(double[] draw) {
        double[] shares = Inputs.deviations(ofRepeats, draw);
        double[] at = Arrays.copyOf(Inputs.deviations(landing, draw), LANDING_SLOTS);
        boolean landed = Arrays.stream(at).anyMatch(value -> value != 0);
        if (!landed && Arrays.stream(shares).allMatch(share -> share == 0)) {
            return mean;
        }
        ProbeTipModel.Contact one = new ProbeTipModel.Contact(at[0], at[2] + at[4] / 2);
        ProbeTipModel.Contact two = new ProbeTipModel.Contact(at[1], at[3] - at[4] / 2);
        Complex through = new Complex(at[7], at[8]);
        Matrix2 deviation = new Matrix2(new Complex(at[5], at[6]), through, through, new Complex(at[9], at[10]));
        return Network.twoPort(mean.grid(), i -> {
            Matrix2 s =
                    landed ? tips.orElseThrow().measure(i, betweenTips.get(i).plus(deviation), one, two) : mean.s(i);

            for (int n = 0; n < shares.length; n++) {
                if (shares[n] != 0) {
                    s = s.plus(repeats.get(n).s(i).minus(mean.s(i)).times(Complex.real(shares[n])));
                }
            }
            return s;
        });
    }

    /** With one part moved by a share of the noise at every frequency. */
    Network movedPart(int part, double share) {
        double[] parts = new double[UncertainNetwork.PARTS];
        parts[part] = share * noise;
        Matrix2 step = RealVectors.matrix(parts);
        return Network.twoPort(mean.grid(), i -> mean.s(i).plus(step));
    }

    /** With the common inputs moved, and noise drawn. */
    Network drawn(double[] draw, RandomGenerator random) {
        Network moved = moved(draw);
        Supplier<Complex> next = () -> new Complex(random.nextGaussian() * noise, random.nextGaussian() * noise);
        IntFunction<Matrix2> noisy = i -> moved.s(i).plus(new Matrix2(next.get(), next.get(), next.get(), next.get()));
        return noise == 0 ? moved : Network.twoPort(mean.grid(), noisy);
    }
}
