package org.wafercal.method.general;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.points.FitStatistics;
import org.wafercal.kit.Kit;
import org.wafercal.math.sweep.Cores;
import org.wafercal.method.reference.Fixtures;
import org.wafercal.method.reference.NativePoint;
import org.wafercal.method.reference.Referencing;
import org.wafercal.method.roots.SolveContext;

/** Solves a general fit again for all that a calibration does not store of it. */
public final class FitEvidence {
    /** In standard deviations of the unknowns: far below any curvature. */
    private static final double STEP = 1e-3;

    private FitEvidence() {}

    /** The progress is told the finished share from any thread, and cancels by throwing. */
    public static FitStatistics of(Kit kit, Readings readings, Settings settings, DoubleConsumer progress) {
        SolveContext context = GeneralFit.context(kit, readings, settings);
        FitPlan plan = GeneralFit.plan(context);
        Referencing referencing = GeneralFit.referencing(plan, context);
        FitProblem problem =
                new FitProblem(plan, referencing.movesAlongLine(), readings, context, share -> progress.accept(0));
        FitModel model = problem.model;
        Fixtures fixtures = Fixtures.of(readings, settings, referencing.impedance(), context.findings());
        AtomicInteger finished = new AtomicInteger();
        List<Optional<FitStatistics.Point>> points = Cores.map(model.grid.size(), i -> {
            progress.accept((double) finished.incrementAndGet() / model.grid.size());
            UnaryOperator<double[]> referred = unknowns -> FitModel.parts(referencing
                    .refer(GeneralFit.point(model, i, unknowns, NativePoint.UNSOLVED.quality()), readings, fixtures, i)
                    .terms());
            return problem.solve(i).map(fit -> {
                double[] unknowns = fit.unknowns();
                double misfit = fit.step().chiSquared / (model.freedom() > 0 ? model.freedom() : Double.NaN);
                double widening = problem.estimate.isPresent() ? LocalScatter.widening(misfit) : 1;
                return new FitStatistics.Point(
                        misfit,
                        StandardScores.at(model, fit).stream()
                                .map(StandardScores.Score::ratio)
                                .toList(),
                        model.standards.stream()
                                .map(each -> each.s(i, model.line(i, unknowns), unknowns))
                                .toList(),
                        covariance(fit, referred, problem.knowsScatter() ? Math.sqrt(widening) : Double.NaN));
            });
        });
        return new FitStatistics(
                model.grid,
                List.copyOf(plan.parts().keySet()),
                model.freedom(),
                problem.hasStatedWeights,
                plan.inLineImpedance(),
                StandardScores.overSweep(problem).stream()
                        .map(StandardScores.Score::ratio)
                        .toList(),
                points);
    }

    private static double[] covariance(PointFit fit, UnaryOperator<double[]> referred, double scale) {
        double[] unknowns = fit.unknowns();
        double[] terms = referred.apply(unknowns);
        DMatrixRMaj root = fit.step().covarianceRoot();
        DMatrixRMaj changes = new DMatrixRMaj(terms.length, root.numCols);
        for (int column = 0; column < root.numCols; column++) {
            double[] moved = unknowns.clone();
            for (int n = 0; n < moved.length; n++) {
                moved[n] += STEP * root.get(n, column);
            }
            double[] changed = referred.apply(moved);
            for (int n = 0; n < terms.length; n++) {
                changes.set(n, column, scale * (changed[n] - terms[n]) / STEP);
            }
        }
        return CommonOps_DDRM.multTransB(changes, changes, null).data;
    }
}
