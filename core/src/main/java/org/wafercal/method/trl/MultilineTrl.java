package org.wafercal.method.trl;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.wafercal.calibration.Estimator;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.kit.Standard;
import org.wafercal.kit.shared.CharacteristicImpedance;
import org.wafercal.math.Complex;
import org.wafercal.math.sweep.Cores;
import org.wafercal.math.sweep.FlatMatrix;
import org.wafercal.math.sweep.Lists;
import org.wafercal.math.sweep.Median;
import org.wafercal.method.checks.Refusals;
import org.wafercal.method.reference.ErrorBoxes;
import org.wafercal.method.reference.LinePoint;
import org.wafercal.method.reference.NativePoint;
import org.wafercal.method.reference.Referencing;
import org.wafercal.method.reference.Solution;
import org.wafercal.method.roots.Dispersion;
import org.wafercal.method.roots.EigenPair;
import org.wafercal.method.roots.SolveContext;
import org.wafercal.method.roots.Spikes;
import org.wafercal.method.standards.LineStandards;
import org.wafercal.method.standards.MeasuredStandard;
import org.wafercal.network.FrequencyGrid;

/** Multiline TRL (Marks 1991; DeGroot, Jargon and Marks 2002). With one line it is plain TRL. */
public final class MultilineTrl {
    /** A corrected line that reflects −14 dB is no line of the same kind. */
    private static final double MAX_RESIDUAL = 0.2;

    private MultilineTrl() {}

    /** One frequency with all its pairs combined. The scale between the columns of its boxes is still open. */
    private record Combined(ReflectStep.Input open, boolean agrees, int common, double separation, double deviation) {}

    public static Solution solve(LineStandards standards, SolveContext context) {
        Referencing referencing = Solution.planOnLines(standards, context);
        Estimator estimator = context.settings().method().takes(Method.Option.ESTIMATOR)
                ? context.settings().estimator()
                : Estimator.GAUSS_MARKOV;
        List<NativePoint> solved = solve(standards, estimator, context);
        CharacteristicImpedance zc = standards.impedance().orElse(CharacteristicImpedance.UNKNOWN);
        FrequencyGrid grid = standards.grid();
        return new Solution(
                referencing,
                false,
                i -> LinePoint.ofLines(
                        solved.get(i), zc.at(grid.omega(i), solved.get(i).gamma())));
    }

    /** In the lines' own Zc. */
    public static List<NativePoint> solve(LineStandards standards, Estimator estimator, SolveContext context) {
        List<Combined> combined = combineAll(standards, estimator, context);
        IntFunction<ReflectStep.Outcome> reflects = ReflectStep.solve(
                standards, combined.stream().map(Combined::open).toList(), context);
        List<Boolean> spikes = Spikes.decide(
                combined.size(), n -> combined.get(n).open.index(), () -> spikesInGamma(standards, combined), context);
        NativePoint[] solved = new NativePoint[standards.grid().size()];
        Arrays.fill(solved, NativePoint.UNSOLVED);
        Cores.shared(combined.size(), combined.size())
                .forEach(n -> solved[combined.get(n).open.index()] =
                        assess(standards, combined.get(n), reflects.apply(n), spikes.get(n)));
        List<NativePoint> points = Arrays.asList(solved);
        context.check(() -> Refusals.requirePassivePorts(standards, points));
        return points;
    }

    /** The normalised standard deviation of a calibration from one pair with the eigenvalue k. */
    public static double deviationOfOnePair(Complex k) {
        return (new GaussMarkov(1, pair -> k, 1).deviation()
                        + new GaussMarkov(1, pair -> k.reciprocal(), 1).deviation())
                / 2;
    }

    private static List<Combined> combineAll(LineStandards standards, Estimator estimator, SolveContext context) {
        List<LinePairs.Pairing> pairings = LinePairs.Pairing.all(standards);
        List<PhaseTracker.Tracked> tracked = context.decisions()
                .follow(
                        () -> followPhases(standards, pairings, context),
                        first -> Cores.map(first.size(), n -> first.get(n).again(standards, pairings)));
        return Cores.map(tracked.size(), n -> combine(standards, tracked.get(n), estimator));
    }

    private static List<PhaseTracker.Tracked> followPhases(
            LineStandards standards, List<LinePairs.Pairing> pairings, SolveContext context) {
        Dispersion dispersion = dispersion(standards);
        FrequencyGrid grid = standards.grid();
        List<PhaseTracker.Point> solvable = new ArrayList<>(Cores.map(grid.size(), i -> {
            LinePairs pairs = LinePairs.at(standards, pairings, i);
            return pairs == null ? null : new PhaseTracker.Point(i, grid.hertz(i), pairs);
        }));
        solvable.removeIf(Objects::isNull);
        if (solvable.isEmpty()) {
            throw Refusals.nothingSolved();
        }
        PhaseSeed seed = context.survey().once(() -> PhaseSeed.search(solvable, dispersion));
        List<PhaseFit> fits = context.survey()
                .along(n -> solvable.get(n).index(), () -> PhaseTracker.follow(solvable, seed, dispersion));
        List<PhaseTracker.Tracked> tracked =
                Lists.of(solvable.size(), n -> solvable.get(n).with(fits.get(n)));
        context.check(() -> LengthChecks.run(standards, tracked, dispersion, context));
        seed.rival().ifPresent(rival -> context.findings().add(ambiguous(dispersion, seed.slowness(), rival)));
        return tracked;
    }

    /** In the loss and the phase of the longest pair, minus the phase that rises steadily with frequency. */
    private static BitSet spikesInGamma(LineStandards standards, List<Combined> points) {
        FrequencyGrid grid = standards.grid();
        IntFunction<Complex> gamma = n -> points.get(n).open.gamma();
        IntToDoubleFunction omega = n -> grid.omega(points.get(n).open.index());
        Dispersion dispersion = dispersion(standards);
        double slowness =
                Median.of(points.size(), n -> dispersion.slowness(gamma.apply(n).im(), omega.applyAsDouble(n)));
        double span = standards.lengthSpan();
        return Spikes.in(
                points.size(),
                n -> gamma.apply(n)
                        .minus(Complex.imaginary(dispersion.beta(slowness, omega.applyAsDouble(n))))
                        .times(span));
    }

    private static Combined combine(LineStandards standards, PhaseTracker.Tracked point, Estimator estimator) {
        LinePairs pairs = point.lines();
        boolean swapped = point.fit().swapped();
        MeasuredStandard<Standard.Line> commonLine = standards.lines().get(pairs.common());
        double commonPower = Math.exp(-2
                * Math.max(0, point.fit().gamma().re())
                * commonLine.standard().length());
        GaussMarkov directivity = new GaussMarkov(pairs.count(), pair -> pairs.eigenvalue(pair, swapped), commonPower);
        GaussMarkov match = new GaussMarkov(pairs.count(), pair -> pairs.eigenvalue(pair, !swapped), 1 / commonPower);
        // In the frame the common line is the identity, so each pair's rows for Y are the inverse of its columns for X.
        FlatMatrix frame = pairs.frame(swapped);
        FlatMatrix common = commonLine.cascade(point.index());
        ErrorBoxes inFrame = estimator == Estimator.WEIGHTED_EIGEN
                ? byWeightedEigen(standards, point, frame, common)
                : new ErrorBoxes(
                        FlatMatrix.unitDiagonal(directivity.mean(pairs, !swapped), match.mean(pairs, swapped)),
                        FlatMatrix.unitDiagonal(
                                match.mean(pairs, !swapped).negate(),
                                directivity.mean(pairs, swapped).negate()));
        ErrorBoxes boxes = new ErrorBoxes(
                        frame.times(inFrame.x()),
                        inFrame.y().times(frame.inverse()).times(common))
                .closedBy(standards.thru().cascade(point.index()));
        return new Combined(
                new ReflectStep.Input(point.index(), boxes, point.fit().gamma(), point.isTrusted()),
                point.isTrusted() || FaintLines.explain(standards, point),
                pairs.common(),
                pairs.separation(),
                (directivity.deviation() + match.deviation()) / 2);
    }

    /** The frame changes no eigenvector; it only keeps the elements by which they are scaled away from zero. */
    private static ErrorBoxes byWeightedEigen(
            LineStandards standards, PhaseTracker.Tracked point, FlatMatrix frame, FlatMatrix common) {
        FlatMatrix into = frame.inverse();
        FlatMatrix outOf = common.inverse().times(frame);
        double commonLength =
                standards.lines().get(point.lines().common()).standard().length();
        return WeightedEigen.boxes(
                Stream.of(standards.cascades(point.index()))
                        .map(line -> into.times(line).times(outOf).toMatrix())
                        .toList(),
                standards
                        .lengths()
                        .mapToObj(length ->
                                point.fit().gamma().times(commonLength - length).exp())
                        .toList());
    }

    private static NativePoint assess(
            LineStandards standards, Combined point, ReflectStep.Outcome reflect, boolean spike) {
        double residual = residual(reflect.boxes(), standards.cascades(point.open.index()));
        boolean consistent = point.agrees && !spike && !reflect.wild() && residual < MAX_RESIDUAL;
        // This holds because Zc is nearly real. In LAR's complex impedance a passive port can read above 1.
        boolean passive = reflect.boxes().arePassive();
        Quality quality = new Quality(
                NativePoint.status(point.separation, consistent && passive),
                EigenPair.effectivePhaseDegrees(point.separation),
                point.deviation,
                residual,
                standards.lines().get(point.common).id());
        return new NativePoint(reflect.boxes(), point.open.gamma(), reflect.reflection(), Complex.NAN, quality);
    }

    private static double residual(ErrorBoxes boxes, FlatMatrix[] cascades) {
        FlatMatrix left = boxes.x().inverse();
        FlatMatrix right = boxes.y().inverse();
        double worst = 0;
        for (FlatMatrix cascade : cascades) {
            FlatMatrix line = left.times(cascade).times(right);
            worst = Math.max(
                    worst,
                    Math.max(line.m12().absSquared(), line.m21().absSquared())
                            / line.m22().absSquared());
        }
        return Math.sqrt(worst);
    }

    private static Dispersion dispersion(LineStandards standards) {
        return new Dispersion(standards.medium("choose the roots"));
    }

    private static Finding ambiguous(Dispersion dispersion, double chosen, double rival) {
        return dispersion.medium().waveguide().isEmpty()
                ? FindingKind.PHASE_AMBIGUOUS.of(dispersion.describe(rival), dispersion.describe(chosen))
                : FindingKind.PHASE_AMBIGUOUS.withText(
                        "The phases fit a width of %s almost as well as the chosen %s, so γ and any shifted plane may be wrong. Widen the band, add a shorter line, or make sure of line.waveguide."
                                .formatted(dispersion.describe(rival), dispersion.describe(chosen)));
    }
}
