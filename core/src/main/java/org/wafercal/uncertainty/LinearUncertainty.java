package org.wafercal.uncertainty;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.Network;

/**
 * Linear propagation after the GUM, for any method. Making one differentiates the calibration, which takes about a
 * hundred solves; each device after that is quick. It may be used from any thread.
 */
public final class LinearUncertainty {
    private static final int SQUARE = UncertainNetwork.PARTS * UncertainNetwork.PARTS;

    /** Whether these act on a result shows only in their derivatives. */
    private static final Set<UncertaintySource> SHOWN_UNLESS_ZERO =
            Set.of(UncertaintySource.STORED_GAMMA, UncertaintySource.MODEL_MISFIT);

    final Sensitivities calibration;
    final Map<Input, double[]> parameterCovariances;
    final Dummies dummies;
    private final ResidualCrosstalk crosstalk;

    /** One frequency's covariances. */
    private record Point(Map<UncertaintySource, double[]> bySource, Map<Input.Estimate, double[]> estimated) {}

    public LinearUncertainty(Problem problem) {
        this(problem, MonteCarlo.Progress.NONE);
    }

    /**
     * @param progress is told the finished share from any thread, and cancels by throwing
     * @throws CancellationException if the calling thread is interrupted
     */
    public LinearUncertainty(Problem problem, MonteCarlo.Progress progress) {
        Thread caller = Thread.currentThread();
        MonteCarlo.Progress watched = share -> {
            if (caller.isInterrupted()) {
                throw new CancellationException();
            }
            progress.reached(share);
        };
        watched.reached(0);
        UncertainProblem model = new UncertainProblem(problem);
        crosstalk = new ResidualCrosstalk(model);
        calibration = new Sensitivities(model, watched);
        ModelMisfit.count(calibration);
        parameterCovariances = calibration.parameterCovariances();
        dummies = Dummies.NONE;
        watched.reached(1);
    }

    private LinearUncertainty(LinearUncertainty same, Dummies dummies) {
        calibration = same.calibration;
        parameterCovariances = same.parameterCovariances;
        crosstalk = same.crosstalk;
        this.dummies = dummies;
    }

    /**
     * The same propagation for devices from which dummies are removed. One calibration corrects them all, so that its
     * errors are correlated and partly cancel. Nothing is differentiated again.
     *
     * @param removal from the S-matrices of the corrected device and dummies to that of the result. It must be analytic
     *     in each S-parameter, as the formulas of circuit theory are
     */
    public LinearUncertainty withDummies(List<RawDevice> raws, BiFunction<Matrix2, List<Matrix2>, Matrix2> removal) {
        List<DeviceOnGrid> measured =
                Lists.of(raws.size(), n -> new DeviceOnGrid("dummy " + n, raws.get(n), calibration.model, crosstalk));
        return new LinearUncertainty(this, new Dummies(measured, removal));
    }

    /** Corrects a device, and gives its budget. */
    public Budget budget(RawDevice raw) {
        DeviceOnGrid device = device(raw);
        Network result = dummies.removedFrom(device);
        List<Point> points = Arrays.stream(device.points)
                .parallel()
                .mapToObj(i -> point(PointResponse.of(calibration, device, dummies, i, UnaryOperator.identity())))
                .toList();
        Map<UncertaintySource, UncertainNetwork> bySource = shares(result, points, Point::bySource);
        bySource.keySet()
                .removeIf(source -> SHOWN_UNLESS_ZERO.contains(source)
                        && points.stream()
                                .flatMapToDouble(point -> Arrays.stream(point.bySource.get(source)))
                                .allMatch(entry -> entry == 0));
        UncertainProblem model = calibration.model;
        return new Budget(
                new UncertainNetwork(
                        result,
                        n -> RealVectors.sum(SQUARE, points.get(n).bySource.values())),
                bySource,
                shares(result, points, Point::estimated),
                model,
                joined(BudgetNotes.ofCalibration(model, bySource.keySet(), raw), dummies.notes()),
                joined(BudgetNotes.ofDevice(model, raw), dummies.notes(device, model)));
    }

    /**
     * Gives the standard uncertainty of any sum of real functions of a device's S-matrices, with the correlation between
     * their frequencies. Each function stands under its index in the grid of the {@link #budget}.
     */
    public ToDoubleFunction<Map<Integer, ToDoubleFunction<Matrix2>>> ofSums(RawDevice raw) {
        return new SumsOverSweep(this, device(raw));
    }

    /**
     * The covariance, row by row, that each source causes in a real vector which follows from the error terms and γ at
     * one solved point of the calibration. The map is empty if no source is stated.
     */
    public Map<UncertaintySource, double[]> covariances(int point, BiFunction<EightTerms, Complex, double[]> quantity) {
        UnaryOperator<double[]> ofTerms =
                terms -> quantity.apply(TermVector.errorTerms(terms).toExactEightTerms(), TermVector.gamma(terms));
        double[] terms = calibration.vector(calibration.nominal.points().get(point));
        double[] value = ofTerms.apply(terms);
        List<double[]> slopes = Lists.of(terms.length, part -> TermVector.slope(terms, part, ofTerms, value));
        return point(new PointResponse(calibration, point, slopes)).bySource;
    }

    DeviceOnGrid device(RawDevice raw) {
        return new DeviceOnGrid("device", raw, calibration.model, crosstalk);
    }

    /** The effective degrees of freedom of a variance, of which some groups' shares were estimated from data. */
    static <T> double welchSatterthwaite(T total, Map<Input.Estimate, T> estimated, ToDoubleFunction<T> variance) {
        double sum = estimated.entrySet().stream()
                .mapToDouble(group -> Math.pow(variance.applyAsDouble(group.getValue()), 2)
                        / group.getKey().degreesOfFreedom())
                .sum();
        return sum > 0 ? Math.pow(variance.applyAsDouble(total), 2) / sum : Double.POSITIVE_INFINITY;
    }

    private static List<String> joined(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    private Point point(PointResponse response) {
        Point point = new Point(new EnumMap<>(UncertaintySource.class), new LinkedHashMap<>());
        response.covariances(parameterCovariances).forEach((input, covariance) -> {
            addTo(point.bySource, input.source(), covariance);
            input.estimate().ifPresent(group -> addTo(point.estimated, group, covariance));
        });
        return point;
    }

    private static <K> void addTo(Map<K, double[]> sums, K key, double[] covariance) {
        RealVectors.addTo(sums.computeIfAbsent(key, first -> new double[covariance.length]), covariance, 1);
    }

    private static <K> Map<K, UncertainNetwork> shares(
            Network result, List<Point> points, Function<Point, Map<K, double[]>> part) {
        Map<K, UncertainNetwork> shares = new LinkedHashMap<>();
        for (K key : part.apply(points.get(0)).keySet()) {
            IntFunction<double[]> share =
                    n -> Objects.requireNonNull(part.apply(points.get(n)).get(key));
            shares.put(key, new UncertainNetwork(result, share));
        }
        return shares;
    }
}
