package org.wafercal.uncertainty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;

/** Crosstalk that a calibration does not remove: what its reflects transmit beyond their noise, a device will too. */
final class ResidualCrosstalk {
    /** Noise that is known only roughly, or from two repeats, can be this many times its variance. */
    private static final double DOUBT_OF_NOISE = 2;

    /** Chance does not raise a mean power by this many of its standard deviations. */
    private static final double BEYOND_CHANCE = 5;

    /** For the raw S21 and S12, the standard deviation of each part at each point. Empty if there is only noise. */
    private final Map<Integer, double[]> sizes = new TreeMap<>();

    ResidualCrosstalk(UncertainProblem model) {
        if (model.solver.nominal().removesCrosstalk()) {
            return;
        }
        int points = model.sizes.grid.size();
        for (int parameter : new int[] {1, 2}) {
            List<double[]> powers = new ArrayList<>();
            List<double[]> noises = new ArrayList<>();
            model.standards.forEach((id, reading) -> {
                IntFunction<Complex> raw = i -> RealVectors.parameter(reading.mean.s(i), parameter);
                IntFunction<Complex> leakage = i -> model.isolation
                        .map(known -> RealVectors.parameter(known.mean.s(i), parameter))
                        .orElse(Complex.ZERO);
                double[] power =
                        each(points, i -> raw.apply(i).minus(leakage.apply(i)).absSquared() / 2);
                // A reflect that was read port by port shows nothing, and neither does the isolation's own reading.
                if (model.problem.kit().standard(id).type().isOnePort()
                        && IntStream.range(0, points).anyMatch(i -> raw.apply(i).absSquared() * power[i] > 0)
                        && IntStream.range(0, points).anyMatch(i -> reading.scatterVariance(i, parameter) > 0)) {
                    powers.add(power);
                    noises.add(each(
                            points,
                            i -> Stream.concat(Stream.of(reading), model.isolation.stream())
                                    .mapToDouble(read -> read.scatterVariance(i, parameter))
                                    .sum()));
                }
            });
            double[] power = RealVectors.sum(points, powers);
            double[] noise = RealVectors.sum(points, noises);
            double limit = DOUBT_OF_NOISE + BEYOND_CHANCE / Math.sqrt((double) points * powers.size());
            if (Arrays.stream(power).sum() > limit * Arrays.stream(noise).sum()) {
                sizes.put(parameter, each(points, i -> Math.sqrt(Math.max(0, power[i] - noise[i]) / powers.size())));
            }
        }
    }

    void actOn(UncertainReading device) {
        sizes.forEach((parameter, size) -> {
            for (Matrix2 unit : List.of(RealVectors.unit(2 * parameter), RealVectors.unit(2 * parameter + 1))) {
                device.add(Input.stated(UncertaintySource.CROSSTALK), i -> unit.times(Complex.real(size[i])));
            }
        });
    }

    private static double[] each(int points, IntToDoubleFunction value) {
        return IntStream.range(0, points).mapToDouble(value).toArray();
    }
}
