package org.wafercal.method.general;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.StationProfile;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.sweep.Lists;
import org.wafercal.math.sweep.Median;
import org.wafercal.method.roots.SolveContext;
import org.wafercal.method.standards.MeasuredStandard;
import org.wafercal.network.FrequencyGrid;

/** A sweep that is ready to be fitted: its model, its start and its weights. */
final class FitProblem {
    /** With less to spare than one further line adds, the sources cannot be told apart. */
    static final int ENOUGH_TO_ESTIMATE = 8;

    /** Contacts are common to the sweep, so more points than this add little to what is known of the station. */
    private static final int SAMPLE = 64;

    /** In nanohenries: far more than any resistor has. */
    private static final double ANY_INDUCTANCE = 10;

    /** In nanohenries: by how much the kit is doubted where the whole sweep is too low to measure an inductance. */
    private static final double USUAL_INDUCTANCE = 0.1;

    /** Two loads of one kind differ by less than this. */
    private static final double UNEQUAL = 0.3;

    /** Lines without a reflect give 1e-9, and a full kit 0.016. */
    private static final double DEPENDENT = 1e-6;

    final FitModel model;
    final FitStart start;

    /** Fitted points, spread evenly over the sweep. */
    final List<PointFit> sample;

    /** Empty if the weights are those of stated sources, or of an ordinary station because too little is spare. */
    final Optional<StationProfile> estimate;

    final boolean hasStatedWeights;
    final List<FitWeights.Expected> inductances;
    private final DoubleFunction<double[]> sizes;
    private final List<DoubleUnaryOperator> definitionErrors;

    /** @param progress told the finished share, and cancels by throwing */
    FitProblem(FitPlan plan, boolean movesPlane, Readings readings, SolveContext context, DoubleConsumer progress) {
        InputUncertainty stated = context.settings().uncertainty();
        FrequencyGrid grid = readings.grid();
        start = new FitStart(plan, readings, context);

        model = new FitModel(plan, crosstalkTerms(context), movesPlane, context);
        definitionErrors = model.standards.stream()
                .map(each -> each.definitionError(stated))
                .toList();
        int[] points = IntStream.range(0, Math.min(SAMPLE, grid.size()))
                .map(n -> (int) ((2L * n + 1) * grid.size() / (2L * Math.min(SAMPLE, grid.size()))))
                .toArray();
        double[] ordinary = StationSizes.ordinary(
                grid.hertz(grid.size() - 1),
                Median.of(IntStream.of(points)
                        .mapToDouble(i -> FitModel.terms(start(i))
                                .port1()
                                .reflectionTracking()
                                .abs())));
        double[] typed = model.standards.stream()
                .flatMapToDouble(each -> DoubleStream.of(each.statedInductances()))
                .toArray();
        List<FitWeights.Expected> free = Lists.of(typed.length, n -> new FitWeights.Expected(typed[n], ANY_INDUCTANCE));
        List<PointFit> rough = IntStream.of(points)
                .parallel()
                .mapToObj(i -> PointFit.solve(this, i, start(i), ordinary, free))
                .flatMap(Optional::stream)
                .toList();
        if (rough.stream().noneMatch(fit -> fit.step().independence() > DEPENDENT)) {
            throw new InputException(
                    "These standards do not determine the error terms, because they are too alike. Add a short or an open, and a line of another length or a known match.");
        }
        boolean canEstimate = model.freedom() >= ENOUGH_TO_ESTIMATE;
        hasStatedWeights = !(stated.fromData() && canEstimate)
                && (stated.profile().isPresent()
                        || (stated.of(UncertaintySource.NOISE) > 0
                                && stated.examples().isEmpty()));
        AtomicInteger passes = new AtomicInteger();
        estimate = hasStatedWeights || !canEstimate
                ? Optional.empty()
                : Optional.of(StationSizes.estimate(
                        model,
                        rough,
                        ordinary,
                        free,
                        () -> progress.accept((double) passes.incrementAndGet() / StationSizes.PASSES)));
        double[] rescaled = StationSizes.rescaled(ordinary, model, rough);
        sizes = hertz -> hasStatedWeights
                ? StationProfile.SOURCES.stream()
                        .mapToDouble(source -> Math.max(
                                stated.of(source),
                                stated.profile()
                                        .map(known -> known.size(source, hertz))
                                        .orElse(0.0)))
                        .toArray()
                : estimate.map(found -> StationSizes.at(found, hertz)).orElse(rescaled);
        sample = rough.stream()
                .map(fit -> fit.reweighted(model, sizes.apply(grid.hertz(fit.point())), free))
                .toList();
        inductances = Lists.of(typed.length, n -> overSweep(model.inductances[n], typed[n]));
    }

    Optional<PointFit> solve(int point) {
        return solve(point, start(point));
    }

    Optional<PointFit> solve(int point, double[] from) {
        return PointFit.solve(this, point, from, sizes.apply(model.grid.hertz(point)), inductances);
    }

    /** Whether the weights are standard uncertainties, and not only in a sensible proportion. */
    boolean knowsScatter() {
        return hasStatedWeights || estimate.isPresent();
    }

    double[] start(int point) {
        return start.unknowns(model, point);
    }

    /** The first step from these unknowns. */
    PointFit weighted(int point, double[] at, double[] sourceSizes, List<FitWeights.Expected> expected) {
        FitModel.Linearised linearised = model.linearised(point, at);
        double omega = model.grid.omega(point);
        Complex gamma = model.plan.measuresLine() ? model.line(point, at).gamma() : start.gamma(point);
        List<ReadingScatter> scatter = Lists.of(
                model.standards.size(),
                n -> new ReadingScatter(
                        linearised.responses().get(n),
                        model.standards.get(n).rows,
                        omega,
                        gamma,
                        model.thruLength / 2,
                        definitionErrors.get(n).applyAsDouble(omega)));
        FitWeights weights = new FitWeights(model, n -> scatter.get(n).covariance(sourceSizes), expected);
        return new PointFit(
                point, at, linearised, scatter, weights, new WeightedStep(linearised.matrix(), at, weights));
    }

    /**
     * Where the lines are too short to measure an inductance, it is expected to be what they found elsewhere. It is
     * doubted by as much as the kit was wrong, which leaves it free where the lines are good.
     */
    private FitWeights.Expected overSweep(int unknown, double typed) {
        double weights = sample.stream()
                .mapToDouble(fit -> 1 / fit.step().variance(unknown))
                .sum();
        double mean = sample.stream()
                        .mapToDouble(fit -> fit.linear(unknown) / fit.step().variance(unknown))
                        .sum()
                / weights;
        double variance = sample.size() / weights;
        double measured = 1 / (1 + variance / (USUAL_INDUCTANCE * USUAL_INDUCTANCE));
        double change = measured * (mean - typed);
        return new FitWeights.Expected(typed + change, Math.hypot(change, Math.sqrt(measured * variance)));
    }

    /** Pairs of equal loads cannot tell c1 from c2. */
    private int crosstalkTerms(SolveContext context) {
        List<MeasuredStandard<Standard>> pairs = context.selected().all().stream()
                .filter(each -> context.settings().crosstalk().contains(each.id()))
                .toList();
        boolean unequal = pairs.stream()
                .anyMatch(pair -> Median.of(
                                pair.grid().size(),
                                i -> start.corrected(pair, i)
                                        .m11()
                                        .minus(start.corrected(pair, i).m22())
                                        .abs())
                        > UNEQUAL);
        return pairs.size() < 3 ? 0 : unequal && pairs.size() > 3 ? 4 : 3;
    }
}
