package org.wafercal.uncertainty;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.method.HeldSolver;

/**
 * The derivatives of a calibration with respect to all of its inputs, by finite differences of the solver.
 *
 * <p>Noise is independent between frequencies, so one solve moves the same part of a reading at all of them. That would
 * mix them up in a method that fits over the sweep. The fitted parameters θ are therefore held, and follow from the fits'
 * equations Σψ(θ, x) = 0 instead: dθ = −(∂Σψ/∂θ)⁻¹·dψ, for each frequency's dψ on its own.
 */
final class Sensitivities {
    /** In standard uncertainties: far below any curvature, and far above rounding. */
    static final double STEP = 1e-3;

    private static final int PARTS = UncertainNetwork.PARTS;
    private static final double PARAMETER_STEP = 1e-6;

    final UncertainProblem model;
    final Calibration nominal;

    /** To each fitted parameter. */
    final List<TermChanges> parameters = new ArrayList<>();

    /** To one standard uncertainty of each common input, with what it does through the fits. */
    final List<TermChanges> common;

    final List<Noise> noise;

    private final HeldSolver solver;
    private final int points;
    private final double[][] terms;
    private final double[][] scores;
    /** From a change of the fits' summed scores to that of their parameters. */
    private final UnaryOperator<double[]> pull;

    /**
     * One standard deviation of one part of one reading.
     *
     * @param direct at the same frequency, with the fits held
     * @param pulls the change of the fitted parameters that this noise causes at each frequency
     */
    record Noise(TermChanges direct, List<double[]> pulls) {}

    private record Change(TermChanges terms, List<double[]> scores) {}

    Sensitivities(UncertainProblem model, MonteCarlo.Progress progress) {
        this.model = model;
        Problem problem = model.problem;
        solver = new HeldSolver(problem.kit(), problem.readings(), problem.settings());
        nominal = solver.nominal();
        points = nominal.grid().size();
        double[] none = new double[model.inputs.size()];
        double[] fitted = solver.parameters();
        // The base of the differences takes the same path as they do, so that even its rounding is alike.
        Problem unmoved = model.moved(none, reading -> reading.mean);
        HeldSolver.Trial base = solve(unmoved, new double[fitted.length]);
        terms = base.calibration().points().stream().map(TermVector::of).toArray(double[][]::new);
        scores = IntStream.range(0, points).mapToObj(base.score()).toArray(double[][]::new);
        pull = fitted.length == 0 ? UnaryOperator.identity() : differentiateFits(unmoved, fitted)::operate;

        List<UncertainReading> noisy =
                model.readings.stream().filter(reading -> reading.noise > 0).toList();
        AtomicInteger started = new AtomicInteger();
        double solves = model.inputs.size() + noisy.size() * PARTS;
        common = inParallel(model.inputs.size(), n -> {
            progress.reached(started.getAndIncrement() / solves);
            return common(n);
        });
        noise = inParallel(noisy.size() * PARTS, n -> {
            progress.reached(started.getAndIncrement() / solves);
            return noise(noisy.get(n / PARTS), n % PARTS);
        });
        progress.reached(1);
    }

    /** The covariance of the fitted parameters that the noise of the whole sweep causes, row by row. */
    double[] parameterCovariance() {
        double[] covariance = new double[parameters.size() * parameters.size()];
        noise.forEach(part -> part.pulls.forEach(change -> RealVectors.addSquare(covariance, change, 1)));
        return covariance;
    }

    /** −(∂Σψ/∂θ)⁻¹. */
    private RealMatrix differentiateFits(Problem unmoved, double[] fitted) {
        List<Change> changes = inParallel(fitted.length, n -> {
            double[] steps = new double[fitted.length];
            steps[n] = PARAMETER_STEP * Math.max(1, Math.abs(fitted[n]));
            return change(solve(unmoved, steps), steps[n]);
        });
        changes.forEach(change -> parameters.add(change.terms));
        double[][] sums = changes.stream().map(this::summedScores).toArray(double[][]::new);
        RealMatrix slopes = MatrixUtils.createRealMatrix(sums);
        DecompositionSolver inverse = new LUDecomposition(slopes.transpose(), Double.MIN_VALUE).getSolver();
        if (!inverse.isNonSingular()) {
            throw new InputException(
                    "The readings do not determine what this method fits, so it has no finite uncertainty. Widen the band.");
        }
        return inverse.getInverse().scalarMultiply(-1);
    }

    private TermChanges common(int input) {
        double[] draw = model.inputs.moving(input, STEP);
        Change change = held(model.moved(draw, reading -> reading.moved(draw)));
        double[] fitted = pull.apply(summedScores(change));
        for (int n = 0; n < fitted.length; n++) {
            for (int i = 0; i < points; i++) {
                change.terms.add(i, parameters.get(n).at(i), fitted[n]);
            }
        }
        return change.terms;
    }

    private Noise noise(UncertainReading noisy, int part) {
        double[] none = new double[model.inputs.size()];
        Change change = held(model.moved(none, each -> each.equals(noisy) ? each.movedPart(part, STEP) : each.mean));
        return new Noise(change.terms, change.scores.stream().map(pull).toList());
    }

    private Change held(Problem moved) {
        return change(solve(moved, new double[parameters.size()]), STEP);
    }

    private HeldSolver.Trial solve(Problem moved, double[] steps) {
        return solver.solve(moved.kit(), moved.readings(), moved.settings(), steps);
    }

    private Change change(HeldSolver.Trial trial, double step) {
        TermChanges response = new TermChanges(points);
        List<double[]> changes = new ArrayList<>();
        for (int i = 0; i < points; i++) {
            double[] moved = TermVector.of(trial.calibration().points().get(i));
            response.add(i, RealVectors.slope(moved, terms[i], step), 1);
            if (scores[i].length > 0) {
                changes.add(RealVectors.slope(trial.score().apply(i), scores[i], step));
            }
        }
        return new Change(response, changes);
    }

    private double[] summedScores(Change change) {
        return RealVectors.sum(parameters.size(), change.scores);
    }

    private static <T> List<T> inParallel(int solves, IntFunction<T> solve) {
        return IntStream.range(0, solves).parallel().mapToObj(solve).toList();
    }
}
