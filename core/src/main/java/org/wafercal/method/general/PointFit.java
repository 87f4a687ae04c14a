package org.wafercal.method.general;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;

/**
 * The fit at one frequency.
 *
 * @param step the last, which was taken from {@code linearised} and is too small to change that
 * @param at the unknowns before that step
 * @param scatter of each standard
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record PointFit(
        int point,
        double[] at,
        FitModel.Linearised linearised,
        List<ReadingScatter> scatter,
        FitWeights weights,
        WeightedStep step) {
    /** A fall of χ² under this is a step of a hundredth of a standard deviation. */
    private static final double CONVERGED = 1e-4;

    /** Sound measurements need two to six. */
    private static final int MOST_STEPS = 40;

    private static final int MOST_HALVINGS = 20;

    /** The weights depend on the unknowns, but would keep χ² from falling if they followed every step. */
    private static final int RENEW_WEIGHTS_AFTER = 2;

    /** Gauss-Newton, with each step halved until it lowers χ². Empty where there is no finite start. */
    static Optional<PointFit> solve(
            FitProblem problem, int point, double[] start, double[] sizes, List<FitWeights.Expected> inductances) {
        FitModel model = problem.model;
        double[] at = start;
        if (!Arrays.stream(at).allMatch(Double::isFinite)) {
            return Optional.empty();
        }
        PointFit fit = problem.weighted(point, at, sizes, inductances);
        for (int taken = 1; taken <= MOST_STEPS && fit.step.fall > CONVERGED; taken++) {
            Optional<double[]> better = fit.lowered();
            if (better.isEmpty()) {
                break;
            }
            at = better.get();
            if (taken == RENEW_WEIGHTS_AFTER) {
                fit = problem.weighted(point, at, sizes, inductances);
            } else {
                FitModel.Linearised linearised = model.linearised(point, at);
                fit = new PointFit(
                        point,
                        at,
                        linearised,
                        fit.scatter,
                        fit.weights,
                        new WeightedStep(linearised.matrix(), at, fit.weights));
            }
        }
        return Optional.of(fit).filter(found -> Double.isFinite(WeightedStep.squares(found.step.change)));
    }

    /** With a large χ², rounding hides a fall that is still negligible beside it. */
    boolean hasConverged() {
        return step.fall <= CONVERGED * Math.max(1, step.chiSquared);
    }

    double[] unknowns() {
        return moved(hasConverged() ? 1 : 0);
    }

    /** One unknown after the whole last step, however large. */
    double linear(int unknown) {
        return at[unknown] + step.change[unknown];
    }

    /** The same slopes under other weights. */
    PointFit reweighted(FitModel model, double[] sizes, List<FitWeights.Expected> inductances) {
        FitWeights other = new FitWeights(model, n -> scatter.get(n).covariance(sizes), inductances);
        return new PointFit(point, at, linearised, scatter, other, new WeightedStep(linearised.matrix(), at, other));
    }

    private Optional<double[]> lowered() {
        return DoubleStream.iterate(1, share -> share / 2)
                .limit(MOST_HALVINGS)
                .mapToObj(this::moved)
                .filter(moved -> weights.chiSquared(point, moved) < step.chiSquared + step.fall)
                .findFirst();
    }

    private double[] moved(double share) {
        double[] moved = at.clone();
        Arrays.setAll(moved, n -> at[n] + share * step.change[n]);
        return moved;
    }
}
