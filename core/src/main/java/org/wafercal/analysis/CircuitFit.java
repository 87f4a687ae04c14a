package org.wafercal.analysis;

import static org.wafercal.method.standards.FeedLine.FIFTY_OHMS;

import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.analysis.MeasuredAttenuator.Point;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.math.Complex;
import org.wafercal.math.LeastSquares;
import org.wafercal.math.Matrix2;
import org.wafercal.method.fit.SweepFit;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Parameters;

/** Fits R + jωL in each arm of a T to an attenuator's S-parameters, which weighs the arms as the analyser sees them. */
record CircuitFit(FrequencyGrid grid, List<Point> points) {
    /** Starts from each arm on its own (IV.30, IV.31), and then optimises all together. */
    TeeCircuit solve() {
        double[] start = Stream.of(startOfArm(Point::z1), startOfArm(Point::z2), startOfArm(Point::z3))
                .flatMapToDouble(arm -> arm)
                .toArray();
        List<Matrix2> measured = points.stream().map(Point::s).toList();
        LeastSquares problem = new LeastSquares(points.size(), (parameters, n) -> {
            Matrix2 miss = Parameters.abcdToS(TeeCircuit.of(parameters).abcd(grid.omega(n)), FIFTY_OHMS)
                    .minus(measured.get(n))
                    .times(Complex.real(points.get(n).weight()));
            return Complex.parts(List.of(miss.m11(), miss.m21(), miss.m12(), miss.m22()));
        });
        String failure = "No T circuit fits this attenuator. Choose the model polynomial or table.";
        return TeeCircuit.of(problem.solve(start).orElseThrow(() -> new InputException(failure)));
    }

    private DoubleStream startOfArm(Function<Point, Complex> arm) {
        double weights = 0;
        double resistance = 0;
        double moments = 0;
        double reactance = 0;
        for (int n = 0; n < points.size(); n++) {
            double weight = Math.pow(points.get(n).weight(), 2);
            weights += weight;
            resistance += weight * arm.apply(points.get(n)).re();
            moments += weight * grid.omega(n) * grid.omega(n);
            reactance += weight * grid.omega(n) * arm.apply(points.get(n)).im();
        }
        return DoubleStream.of(
                Math.max(resistance / weights, 0.01), moments > 0 ? reactance / moments / SweepFit.PICOHENRY : 0);
    }
}
