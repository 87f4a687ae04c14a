package org.wafercal.uncertainty;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.math.sweep.Lists;
import org.wafercal.method.HeldSolver;
import org.wafercal.network.Network;

/**
 * The derivatives of a calibration with respect to all of its inputs, by finite differences of the solver. Whatever acts
 * on a reading is a sum of changes of its eight parts, so a reading takes eight solves however many its inputs are.
 *
 * <p>One solve moves the same part of a reading at all frequencies. That would mix them up in a method that fits over
 * the sweep. The fitted parameters θ are therefore held, and follow from the fits' equations Σψ(θ, x) = 0 instead:
 * dθ = −(∂Σψ/∂θ)⁻¹·dψ, for each frequency's dψ on its own.
 */
final class Sensitivities {
    /** In standard uncertainties: far below any curvature, and far above rounding. */
    static final double STEP = 1e-3;

    /** The same for a part of a reading, relative to the largest raw value. */
    private static final double PART_STEP = 1e-7;

    private static final double PARAMETER_STEP = 1e-6;
    private static final int PARTS = UncertainNetwork.PARTS;

    final UncertainProblem model;
    final Calibration nominal;
    final double partStep;

    /** To each fitted parameter. */
    final List<Response> parameters;

    /** To one standard uncertainty of each input that acts on no reading, by its number. */
    final Map<Integer, Response> ofKit = new LinkedHashMap<>();

    /** To a change by 1 of each part of the readings that are uncertain. */
    final Map<UncertainReading, List<Response>> ofReadings = new LinkedHashMap<>();

    /** The change of the fitted parameters that each common input causes. */
    final List<double[]> fitted;

    /** Each frequency's own terms in the equations of the fits. */
    final double[][] scores;

    private final int points;
    private final double[][] terms;

    /** From a change of the fitted parameters to that of the summed scores which causes it, and back. */
    private UnaryOperator<double[]> push = UnaryOperator.identity();

    private UnaryOperator<double[]> pull = UnaryOperator.identity();

    /**
     * What one change does at each frequency.
     *
     * @param terms at the same frequency, with the fits held
     * @param pulls the change of the fitted parameters that each frequency then causes; empty if nothing is fitted
     */
    record Response(TermChanges terms, List<double[]> pulls) {}

    Sensitivities(UncertainProblem model, MonteCarlo.Progress progress) {
        this.model = model;
        nominal = model.solver.nominal();
        points = nominal.grid().size();
        partStep = PART_STEP
                * model.standards.values().stream()
                        .flatMapToDouble(reading -> IntStream.range(0, points)
                                .mapToDouble(i -> reading.mean.s(i).maxAbs()))
                        .filter(Double::isFinite)
                        .max()
                        .orElse(1);
        double[] none = new double[model.inputs.size()];
        double[] values = model.solver.parameters();
        // The base of the differences takes the same path as they do, so that even its rounding is alike.
        Problem unmoved = model.moved(none, reading -> reading.mean);
        HeldSolver.Trial base = solve(unmoved, new double[values.length]);
        terms = base.calibration().points().stream().map(this::vector).toArray(double[][]::new);
        scores = IntStream.range(0, points).mapToObj(base.score()).toArray(double[][]::new);

        List<UncertainReading> varied = model.readings.stream()
                .filter(reading ->
                        reading.isUncertain() || ModelMisfit.modelled(model).contains(reading))
                .toList();
        Set<Integer> onReadings = varied.stream()
                .flatMap(reading -> reading.common.stream().map(UncertainReading.Common::input))
                .collect(Collectors.toSet());
        List<Integer> others = IntStream.range(0, none.length)
                .boxed()
                .filter(input -> !onReadings.contains(input))
                .toList();
        AtomicInteger started = new AtomicInteger();
        double solves = values.length + others.size() + varied.size() * PARTS;
        Runnable tell = () -> progress.reached(started.getAndIncrement() / solves);

        parameters = differentiateFits(inParallel(values.length, tell, n -> {
            double[] steps = new double[values.length];
            steps[n] = PARAMETER_STEP * Math.max(1, Math.abs(values[n]));
            return response(solve(unmoved, steps), steps[n]);
        }));
        List<Response> responses = inParallel(
                others.size(),
                tell,
                n -> held(model.moved(model.inputs.moving(others.get(n), STEP), reading -> reading.mean), STEP));
        IntStream.range(0, others.size()).forEach(n -> ofKit.put(others.get(n), responses.get(n)));
        for (UncertainReading moved : varied) {
            ofReadings.put(moved, inParallel(PARTS, tell, part -> {
                Network stepped = moved.movedPart(part, partStep);
                return held(model.moved(none, each -> each.equals(moved) ? stepped : each.mean), partStep);
            }));
        }
        fitted = sumPulls();
    }

    /** One point of this or a like calibration as a {@link TermVector}. */
    double[] vector(Calibration.Point point) {
        return TermVector.of(point, !model.problem.settings().crosstalk().isEmpty());
    }

    /** The change of one frequency's score in a response. */
    double[] scoreChange(Response response, int point) {
        return push.apply(response.pulls.get(point));
    }

    /** The covariance of the fitted parameters that each kind of noise causes over the whole sweep, row by row. */
    Map<Input, double[]> parameterCovariances() {
        Map<Input, double[]> covariances = new LinkedHashMap<>();
        int size = parameters.size();
        ofReadings.forEach((reading, parts) -> reading.noise.forEach(noise -> {
            double[] covariance = covariances.computeIfAbsent(noise.input(), input -> new double[size * size]);
            for (int part = 0; part < PARTS; part++) {
                List<double[]> pulls = parts.get(part).pulls;
                for (int i = 0; i < pulls.size(); i++) {
                    RealVectors.addSquare(
                            covariance, pulls.get(i), Math.pow(noise.size().at(i, part / 2), 2));
                }
            }
        }));
        return covariances;
    }

    /** Finds −(∂Σψ/∂θ)⁻¹ from responses that still hold scores, and gives them with pulls. */
    private List<Response> differentiateFits(List<Response> changes) {
        if (changes.isEmpty()) {
            return changes;
        }
        double[][] sums = changes.stream()
                .map(change -> RealVectors.sum(changes.size(), change.pulls))
                .toArray(double[][]::new);
        RealMatrix slopes = MatrixUtils.createRealMatrix(sums).transpose().scalarMultiply(-1);
        DecompositionSolver inverse = new LUDecomposition(slopes, Double.MIN_VALUE).getSolver();
        if (!inverse.isNonSingular()) {
            throw new InputException(
                    "The readings do not determine what this method fits, so it has no finite uncertainty. Widen the band.");
        }
        push = slopes::operate;
        pull = inverse.getInverse()::operate;
        changes.forEach(change -> change.pulls.replaceAll(pull));
        return changes;
    }

    private List<double[]> sumPulls() {
        List<double[]> sums = Lists.of(model.inputs.size(), input -> new double[parameters.size()]);
        ofKit.forEach((input, response) -> response.pulls.forEach(each -> RealVectors.addTo(sums.get(input), each, 1)));
        ofReadings.forEach((reading, parts) -> reading.common.parallelStream().forEach(common -> {
            for (int i = 0; i < parts.get(0).pulls.size(); i++) {
                double[] change = RealVectors.of(common.change().apply(i));
                for (int part = 0; part < PARTS; part++) {
                    RealVectors.addTo(
                            sums.get(common.input()), parts.get(part).pulls.get(i), change[part]);
                }
            }
        }));
        return sums;
    }

    private Response held(Problem moved, double step) {
        return response(solve(moved, new double[parameters.size()]), step);
    }

    private HeldSolver.Trial solve(Problem moved, double[] steps) {
        return model.solver.solve(moved.kit(), moved.readings(), moved.settings(), steps);
    }

    private Response response(HeldSolver.Trial trial, double step) {
        TermChanges changes = new TermChanges(points, terms[0].length);
        List<double[]> pulls = new ArrayList<>();
        for (int i = 0; i < points; i++) {
            changes.set(i, RealVectors.slope(vector(trial.calibration().points().get(i)), terms[i], step));
            if (scores[i].length > 0) {
                pulls.add(pull.apply(RealVectors.slope(trial.score().apply(i), scores[i], step)));
            }
        }
        return new Response(changes, pulls);
    }

    private static List<Response> inParallel(int solves, Runnable tell, IntFunction<Response> solve) {
        return IntStream.range(0, solves)
                .parallel()
                .mapToObj(n -> {
                    tell.run();
                    return solve.apply(n);
                })
                .toList();
    }
}
