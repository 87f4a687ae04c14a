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
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Crosstalk;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;

/** Crosstalk that a calibration does not remove: in a device, what its reflects transmit beyond their noise. */
final class ResidualCrosstalk {
    /** Noise that is known only roughly, or from two repeats, can be this many times its variance. */
    private static final double DOUBT_OF_NOISE = 2;

    /** Chance does not raise a mean power by this many of its standard deviations. */
    private static final double BEYOND_CHANCE = 5;

    /** For the raw S21 and S12, the standard deviation of each part at each point. Empty if there is only noise. */
    private final Map<Integer, double[]> sizes = new TreeMap<>();

    ResidualCrosstalk(UncertainProblem model) {
        if (model.solver.nominal().removesCrosstalk()) {
            inStandards(model);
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

    /** A closed form takes its thru and its attenuator to be free of crosstalk, and its error terms inherit that. */
    private static void inStandards(UncertainProblem model) {
        Calibration solved = model.solver.nominal();
        if (!model.hasSources || MethodDefinition.of(solved).gives(MethodDefinition.Evidence.FIT_STATISTICS)) {
            return;
        }
        model.standards.forEach((id, reading) -> {
            Standard.Type type = model.problem.kit().standard(id).type();
            if (type == Standard.Type.THRU || type == Standard.Type.ATTENUATOR) {
                for (Complex part : List.of(Complex.ONE, Complex.imaginary(1))) {
                    for (Matrix2 where : List.of(
                            RealVectors.unit(0), RealVectors.unit(2).plus(RealVectors.unit(4)), RealVectors.unit(6))) {
                        reading.add(
                                Input.stated(UncertaintySource.CROSSTALK),
                                i -> inRaw(solved.points().get(i).terms(), where.times(part)));
                    }
                }
            }
        });
    }

    /** To first order a thru then reflects 2·c1 + c3 or 2·c2 + c3, and transmits c0 more. Half of that power is in each part. */
    private static Matrix2 inRaw(EightTerms terms, Matrix2 where) {
        Crosstalk c = terms.crosstalk();
        Matrix2 change = new Matrix2(
                where.m11()
                        .times(terms.port1().reflectionTracking())
                        .times(c.c1().times(2).plus(c.c3())),
                where.m12().times(terms.reverseTransmission()).times(c.c0()),
                where.m21().times(terms.transmission()).times(c.c0()),
                where.m22()
                        .times(terms.port2().reflectionTracking())
                        .times(c.c2().times(2).plus(c.c3())));
        return change.isFinite() ? change.times(Complex.real(Math.sqrt(0.5))) : UncertainReading.NO_CHANGE;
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
