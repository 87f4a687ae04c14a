package org.wafercal.method;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.wafercal.calibration.Estimator;
import org.wafercal.calibration.Quality;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Propagation;

/** Multiline TRL (Marks 1991; DeGroot, Jargon and Marks 2002). With one line it is plain TRL. */
final class MultilineTrl {
    /** A corrected line that reflects −14 dB is no line of the same kind. */
    private static final double MAX_RESIDUAL = 0.2;

    private MultilineTrl() {}

    /** The boxes of one frequency, with the scale between their columns still open. */
    private record Combined(Boxes boxes, double deviation) {}

    static List<NativePoint> solve(StandardSet standards, Estimator estimator, Choices choices, Warnings warnings) {
        List<PhaseTracker.Tracked> tracked = choices.follow(
                () -> followPhases(standards, warnings),
                first -> Cores.map(first.size(), n -> first.get(n).again(standards.lines())));
        List<Combined> combined = Cores.map(tracked.size(), n -> combine(standards, tracked.get(n), estimator));
        List<ReflectStep.Outcome> reflects = ReflectStep.solve(
                standards,
                IntStream.range(0, tracked.size())
                        .mapToObj(n -> {
                            PhaseTracker.Tracked point = tracked.get(n);
                            return new ReflectStep.Input(
                                    point.index(),
                                    combined.get(n).boxes,
                                    point.fit().gamma(),
                                    point.isTrusted());
                        })
                        .toList(),
                choices,
                warnings);
        BitSet spikes = choices.hold(() -> spikesInGamma(standards, tracked));
        List<NativePoint> assessed = Cores.map(
                tracked.size(),
                n -> assess(standards, tracked.get(n), combined.get(n).deviation, reflects.get(n), spikes.get(n)));
        List<NativePoint> points =
                new ArrayList<>(Collections.nCopies(standards.grid().size(), NativePoint.UNSOLVED));
        for (int n = 0; n < tracked.size(); n++) {
            points.set(tracked.get(n).index(), assessed.get(n));
        }
        choices.check(() -> ResultChecks.requirePassivePorts(standards, points));
        return points;
    }

    private static List<PhaseTracker.Tracked> followPhases(StandardSet standards, Warnings warnings) {
        double estimate = standards.permittivity("choose the roots");
        NavigableMap<Integer, LinePairs> solvable = new TreeMap<>();
        List<Optional<LinePairs>> paired =
                Cores.map(standards.grid().size(), i -> Optional.ofNullable(LinePairs.at(standards.lines(), i)));
        for (int i = 0; i < paired.size(); i++) {
            if (paired.get(i).isPresent()) {
                solvable.put(i, paired.get(i).get());
            }
        }
        if (solvable.isEmpty()) {
            throw ResultChecks.nothingSolved();
        }
        PhaseSeed seed = PhaseSeed.search(standards.grid(), solvable, estimate);
        List<PhaseTracker.Tracked> tracked = PhaseTracker.follow(standards.grid(), solvable, seed);
        LengthChecks.run(standards, tracked, estimate, warnings);
        seed.rival()
                .ifPresent(rival -> warnings.add(("The phases fit an ε_eff of %s almost as well as the chosen %s, so γ,"
                                + " Zc and any shifted plane may be wrong. Widen the band, add a shorter line, or make sure of"
                                + " line.effectivePermittivity.")
                        .formatted(permittivity(rival), permittivity(seed.slowness()))));

        return tracked;
    }

    /** In the loss and the phase of the longest pair, less the phase that rises steadily with frequency. */
    private static BitSet spikesInGamma(StandardSet standards, List<PhaseTracker.Tracked> tracked) {
        FrequencyGrid grid = standards.grid();
        double slowness = Robust.median(
                tracked.stream().mapToDouble(point -> point.fit().gamma().im() / grid.omega(point.index())));
        double span = standards.lengthSpan();
        return Spikes.in(tracked.stream()
                .map(point -> point.fit()
                        .gamma()
                        .minus(Complex.imaginary(slowness * grid.omega(point.index())))
                        .times(span))
                .toList());
    }

    private static Combined combine(StandardSet standards, PhaseTracker.Tracked point, Estimator estimator) {
        LinePairs lines = point.lines();
        boolean swapped = point.fit().swapped();
        List<EigenPair> pairs = new ArrayList<>();
        List<Complex> forward = new ArrayList<>();
        List<Complex> backward = new ArrayList<>();
        for (LinePairs.Pair pair : lines.pairs()) {
            EigenPair solution = swapped ? pair.solution().swapped() : pair.solution();
            pairs.add(solution);
            forward.add(solution.k());
            backward.add(solution.k().reciprocal());
        }
        double commonLength = standards.lines().get(lines.common()).standard().length();
        double commonPower = Math.exp(-2 * Math.max(0, point.fit().gamma().re()) * commonLength);
        GaussMarkov directivity = GaussMarkov.of(forward, commonPower);
        GaussMarkov match = GaussMarkov.of(backward, 1 / commonPower);

        // In the frame the common line is the identity, so each pair's rows for Y are the inverse of its columns for X.
        Matrix2 frame = lines.frame().eigenvectors(swapped);
        Matrix2 common = lines.cascades().get(lines.common());
        Boxes inFrame = estimator == Estimator.WEIGHTED_EIGEN
                ? byWeightedEigen(standards, point, frame, common)
                : new Boxes(
                        Matrix2.unitDiagonal(
                                directivity.mean(pairs, EigenPair::upper), match.mean(pairs, EigenPair::lower)),
                        Matrix2.unitDiagonal(
                                match.mean(pairs, EigenPair::upper).negate(),
                                directivity.mean(pairs, EigenPair::lower).negate()));
        Boxes boxes = new Boxes(
                frame.times(inFrame.x()), inFrame.y().times(frame.inverse()).times(common));
        return new Combined(boxes.closedBy(lines.cascades().get(0)), (directivity.deviation() + match.deviation()) / 2);
    }

    /** The frame changes no eigenvector; it only keeps the elements by which they are scaled away from zero. */
    private static Boxes byWeightedEigen(
            StandardSet standards, PhaseTracker.Tracked point, Matrix2 frame, Matrix2 common) {
        Matrix2 into = frame.inverse();
        Matrix2 outOf = common.inverse().times(frame);
        double commonLength =
                standards.lines().get(point.lines().common()).standard().length();
        return WeightedEigen.boxes(
                point.lines().cascades().stream()
                        .map(line -> into.times(line).times(outOf))
                        .toList(),
                standards
                        .lengths()
                        .mapToObj(length ->
                                point.fit().gamma().times(commonLength - length).exp())
                        .toList());
    }

    private static NativePoint assess(
            StandardSet standards,
            PhaseTracker.Tracked point,
            double deviation,
            ReflectStep.Outcome reflect,
            boolean spike) {
        LinePairs lines = point.lines();
        double residual = residual(reflect.boxes(), lines.cascades());
        boolean consistent = point.isTrusted() && !spike && !reflect.wild() && residual < MAX_RESIDUAL;
        // This holds because Zc is nearly real. In LAR's complex impedance a passive port can read above 1.
        boolean passive =
                Math.max(reflect.boxes().sourceMatch1(), reflect.boxes().sourceMatch2()) < 1;
        Quality quality = new Quality(
                NativePoint.status(lines.separation(), consistent && passive),
                EigenPair.effectivePhaseDegrees(lines.separation()),
                deviation,
                residual,
                standards.lines().get(lines.common()).id());
        return new NativePoint(reflect.boxes(), point.fit().gamma(), reflect.reflection(), Complex.NAN, quality);
    }

    private static double residual(Boxes boxes, List<Matrix2> cascades) {
        Matrix2 left = boxes.x().inverse();
        Matrix2 right = boxes.y().inverse();
        double worst = 0;
        for (Matrix2 cascade : cascades) {
            Matrix2 line = left.times(cascade).times(right);
            worst = Math.max(
                    worst,
                    Math.max(line.m12().absSquared(), line.m21().absSquared())
                            / line.m22().absSquared());
        }
        return Math.sqrt(worst);
    }

    private static String permittivity(double slowness) {
        return Warnings.number(Math.pow(slowness * Propagation.SPEED_OF_LIGHT, 2));
    }
}
