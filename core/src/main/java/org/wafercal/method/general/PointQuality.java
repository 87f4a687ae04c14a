package org.wafercal.method.general;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.points.BareTerms;
import org.wafercal.math.Complex;
import org.wafercal.method.reference.NativePoint;
import org.wafercal.method.roots.EigenPair;

/** How far one frequency of the fit can be trusted. */
final class PointQuality {
    /** As for multiline TRL: a corrected standard that is −14 dB off is another standard. */
    private static final double MAX_RESIDUAL = 0.2;

    /** Conditioning does not depend on the station, so what is expected of an inductance is weighed against this error. */
    private static final double ORDINARY_ERROR = 3e-3;

    /** The variances that a thru, one lossless 90° line and a short leave, where each measured part has 1. */
    private static final double OF_DIRECTIVITY = 0.5;

    private static final double OF_TRACKING = 1.5;

    /** A table that keeps the noise of ill-conditioned lines cannot make up for them. */
    private static final double POORLY_KNOWN = 100;

    private static final double[] PERFECT =
            FitModel.parts(BareTerms.of(BareTerms.PERFECT_PORT, BareTerms.PERFECT_PORT, Complex.ONE));

    private PointQuality() {}

    static Quality of(FitProblem problem, PointFit fit) {
        double deviation = deviation(problem, fit);
        double residual = residual(problem.model, fit);
        EightTerms terms = FitModel.terms(fit.unknowns());
        boolean consistent = fit.hasConverged()
                && residual < MAX_RESIDUAL
                && problem.start.isConsistent(fit.point())
                && Math.max(
                                terms.port1().sourceMatch().abs(),
                                terms.port2().sourceMatch().abs())
                        < 1;
        return 1 / deviation > EigenPair.DEGENERATE
                ? new Quality(
                        NativePoint.status(1 / deviation, consistent),
                        EigenPair.effectivePhaseDegrees(1 / deviation),
                        deviation,
                        residual,
                        "")
                : NativePoint.UNSOLVED.quality();
    }

    /** The normalised standard deviation: the scatter of the terms of a perfect analyser with noise alone. */
    private static double deviation(FitProblem problem, PointFit fit) {
        FitModel model = problem.model;
        double[] perfect = fit.unknowns();
        System.arraycopy(PERFECT, 0, perfect, 0, PERFECT.length);
        FitWeights equal = new FitWeights(
                model,
                n -> unitNoise(model.standards.get(n), model.grid.hertz(fit.point())),
                problem.inductances.stream()
                        .map(each -> new FitWeights.Expected(each.value(), each.deviation() / ORDINARY_ERROR))
                        .toList());
        WeightedStep step =
                new WeightedStep(model.linearised(fit.point(), perfect).matrix(), perfect, equal);
        ToDoubleFunction<IntStream> variance =
                parts -> parts.mapToDouble(step::variance).average().orElseThrow();
        return Math.sqrt(Math.max(
                variance.applyAsDouble(IntStream.of(0, 1, 2, 3, 6, 7, 8, 9)) / OF_DIRECTIVITY,
                variance.applyAsDouble(IntStream.of(4, 5, 10, 11)) / OF_TRACKING));
    }

    private static DMatrixRMaj unitNoise(FitStandard standard, double hertz) {
        DMatrixRMaj covariance = CommonOps_DDRM.identity(standard.rows);
        CommonOps_DDRM.scale(standard.isPoorlyKnownAt(hertz) ? POORLY_KNOWN : 1, covariance);
        return covariance;
    }

    /** The most that a standard's corrected reflections differ from what the fit makes of it. */
    private static double residual(FitModel model, PointFit fit) {
        double[] residuals = model.residuals(fit.point(), fit.unknowns());
        return IntStream.range(0, model.standards.size())
                .mapToDouble(n -> fit.linearised()
                        .responses()
                        .get(n)
                        .corrected(Arrays.copyOfRange(
                                residuals, model.standards.get(n).row, model.standards.get(n).row + 4)))
                .max()
                .orElseThrow();
    }
}
