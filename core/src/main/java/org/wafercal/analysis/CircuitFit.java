package org.wafercal.analysis;

import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.math.Complex;
import org.wafercal.math.LeastSquares;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Parameters;

/** Fits R + jωL in each arm of a T to an attenuator's S-parameters, which weighs the arms as the analyser sees them. */
final class CircuitFit {
    private static final double PICOHENRY = 1e-12;

    private final List<Sample> samples;

    record Sample(double omega, MeasuredAttenuator.Point point) {}

    CircuitFit(List<Sample> samples) {
        this.samples = samples;
    }

    /** Starts from each arm on its own (IV.30, IV.31), and then optimises all together. */
    TeeCircuit solve() {
        double[] start = Stream.<Function<MeasuredAttenuator.Point, Complex>>of(
                        MeasuredAttenuator.Point::z1, MeasuredAttenuator.Point::z2, MeasuredAttenuator.Point::z3)
                .flatMapToDouble(this::startOfArm)
                .toArray();
        return TeeCircuit.of(problem()
                .solve(start)
                .orElseThrow(() -> new InputException(
                        "No T circuit fits this attenuator. Choose the model polynomial or table.")));
    }

    private LeastSquares problem() {
        List<Matrix2> measured =
                samples.stream().map(sample -> sample.point.s()).toList();
        return new LeastSquares(samples.size(), (parameters, n) -> {
            Matrix2 miss = Parameters.abcdToS(TeeCircuit.of(parameters).abcd(samples.get(n).omega), Complex.real(50))
                    .minus(measured.get(n))
                    .times(Complex.real(samples.get(n).point.weight()));
            return Complex.parts(List.of(miss.m11(), miss.m21(), miss.m12(), miss.m22()));
        });
    }

    private DoubleStream startOfArm(Function<MeasuredAttenuator.Point, Complex> arm) {
        double weights = 0;
        double resistance = 0;
        double moments = 0;
        double reactance = 0;
        for (Sample sample : samples) {
            double weight = Math.pow(sample.point.weight(), 2);
            weights += weight;
            resistance += weight * arm.apply(sample.point).re();
            moments += weight * sample.omega * sample.omega;
            reactance += weight * sample.omega * arm.apply(sample.point).im();
        }
        return DoubleStream.of(Math.max(resistance / weights, 0.01), moments > 0 ? reactance / moments / PICOHENRY : 0);
    }
}
