package org.wafercal.method.general;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import org.ejml.data.DMatrixRMaj;
import org.wafercal.calibration.Quality;
import org.wafercal.math.sweep.Cores;

/** The unknowns at every frequency, and how they follow slightly changed inputs. It may be used from any thread. */
final class FittedSweep {
    final FitProblem problem;
    private final List<Optional<Solved>> points;

    /** Only a budget's trials need them, so each is worked out when it is first asked for. */
    private final Map<Integer, Slope> slopes = new ConcurrentHashMap<>();

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Solved(double[] unknowns, Quality quality) {}

    /** @param gain from the residuals to the unknowns, row by row */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Slope(double[] residuals, float[] gain) {}

    /** The progress is told the finished share from any thread, and cancels by throwing. */
    FittedSweep(FitProblem problem, DoubleConsumer progress) {
        this.problem = problem;
        int size = problem.model.grid.size();
        AtomicInteger finished = new AtomicInteger();
        points = Cores.map(size, i -> {
            progress.accept((double) finished.incrementAndGet() / size);
            return problem.solve(i)
                    .map(fit -> new Solved(fit.unknowns(), PointQuality.of(problem, fit)))
                    .filter(solved -> solved.quality.status() != Quality.Status.UNSOLVED);
        });
    }

    /** Empty where it is unsolved. */
    Optional<Solved> at(int point) {
        return points.get(point);
    }

    /** For a model with slightly changed inputs, by one linear step with this fit's weights. */
    Optional<Solved> at(int point, FitModel moved) {
        return at(point).map(first -> {
            Slope slope =
                    slopes.computeIfAbsent(point, i -> new Slope(problem.model.residuals(i, first.unknowns), gain(i)));
            double[] after = moved.residuals(point, first.unknowns);
            double[] followed = first.unknowns.clone();
            for (int n = 0; n < followed.length; n++) {
                double change = 0;
                for (int row = 0; row < after.length; row++) {
                    change += slope.gain[n * after.length + row] * (after[row] - slope.residuals[row]);
                }
                followed[n] += change;
            }
            return new Solved(followed, first.quality);
        });
    }

    private float[] gain(int point) {
        FitModel model = problem.model;
        WeightedStep step = problem.solve(point).orElseThrow().step();
        float[] gain = new float[model.unknowns * model.rows];
        for (FitStandard standard : model.standards) {
            DMatrixRMaj own = step.gain(standard);
            for (int n = 0; n < own.getNumElements(); n++) {
                gain[n / standard.rows * model.rows + standard.row + n % standard.rows] = (float) own.get(n);
            }
        }
        return gain;
    }
}
