package org.wafercal.method;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.calibration.Quality;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Propagation;

/** Line-Attenuator-Reflect: TRL with an attenuator for the line, so that loss separates the roots at every frequency. */
final class Lar {
    /** With less loss than this, in dB, noise could decide which root is the passive one. */
    private static final double MIN_ATTENUATION = 0.5;

    /** A pad's spread and its mismatch stay well within this many dB of its nominal value. */
    private static final double NOMINAL_TOLERANCE = 3;

    private Lar() {}

    private record Solved(int index, EigenPair pair, Complex transmission, Boxes boxes) {
        double attenuation() {
            return -20 * Math.log10(transmission.abs());
        }

        boolean isConsistent() {
            return pair.nonReciprocity() < EigenPair.MAX_NON_RECIPROCITY && attenuation() > MIN_ATTENUATION;
        }
    }

    static List<NativePoint> solve(StandardSet standards, Choices choices, Warnings warnings) {
        double permittivity = standards.beyondCentre(standards.reflect()) == 0
                ? 1
                : standards.permittivity("place the reflect at its offset");
        return solve(standards, omega -> Propagation.lossless(permittivity, omega), choices, warnings);
    }

    /** With a γ at each ω that places the reflect at its offset. */
    static List<NativePoint> solve(
            StandardSet standards, DoubleFunction<Complex> gamma, Choices choices, Warnings warnings) {
        Measured<Standard.Attenuator> attenuator = standards.attenuator().orElseThrow();
        IntFunction<Solved> solvePoint = i -> solvePoint(i, standards.thru().cascade(i), attenuator.cascade(i));
        List<Solved> solved = choices.follow(
                () -> IntStream.range(0, standards.grid().size())
                        .mapToObj(solvePoint)
                        .filter(point -> point.pair.separation() > EigenPair.DEGENERATE)
                        .toList(),
                first -> first.stream()
                        .map(point -> solvePoint.apply(point.index))
                        .toList());
        choices.check(() -> checkAttenuation(attenuator, solved, warnings));

        List<ReflectStep.Outcome> reflects = ReflectStep.solve(
                standards,
                solved.stream()
                        .map(point -> new ReflectStep.Input(
                                point.index,
                                point.boxes,
                                gamma.apply(standards.grid().omega(point.index)),
                                point.isConsistent()))
                        .toList(),
                choices,
                warnings);
        BitSet spikes = choices.hold(() -> spikes(solved));
        List<NativePoint> points =
                new ArrayList<>(Collections.nCopies(standards.grid().size(), NativePoint.UNSOLVED));
        for (int n = 0; n < solved.size(); n++) {
            points.set(solved.get(n).index, assess(standards, solved.get(n), reflects.get(n), spikes.get(n)));
        }
        choices.check(() -> ResultChecks.requirePassivePorts(standards, points));
        return points;
    }

    private static BitSet spikes(List<Solved> solved) {
        double usual = Robust.median(solved.stream().mapToDouble(point -> point.transmission.abs()));
        return Spikes.in(solved.stream()
                .map(point -> point.transmission.times(1 / usual))
                .toList());
    }

    private static Solved solvePoint(int index, Matrix2 thru, Matrix2 attenuator) {
        EigenPair pair = EigenPair.of(attenuator.times(thru.inverse()));
        // The attenuator is passive, so k is the root inside the unit circle.
        boolean swapped = pair.k().absSquared() > 1;
        Matrix2 x = pair.eigenvectors(swapped);
        return new Solved(
                index,
                pair,
                swapped ? pair.k().reciprocal() : pair.k(),
                new Boxes(x, x.inverse().times(thru)));
    }

    private static void checkAttenuation(
            Measured<Standard.Attenuator> attenuator, List<Solved> solved, Warnings warnings) {
        if (solved.isEmpty()) {
            throw ResultChecks.nothingSolved();
        }
        double measured = Robust.median(solved.stream().mapToDouble(Solved::attenuation));
        double nominal = attenuator.standard().attenuation();
        String message =
                "The reading of %s attenuates by %s dB, but the kit says %s dB. Check that it is the right file."
                        .formatted(attenuator.name(), Warnings.number(measured), Warnings.number(nominal));
        if (measured < MIN_ATTENUATION) {
            throw new InputException(message + " LAR needs about 3 dB or more.");
        }
        if (Math.abs(measured - nominal) > Math.min(NOMINAL_TOLERANCE, nominal / 3)) {
            warnings.add(message);
        }
    }

    private static NativePoint assess(StandardSet standards, Solved point, ReflectStep.Outcome reflect, boolean spike) {
        double separation = point.pair.separation();
        Quality quality = new Quality(
                NativePoint.status(separation, point.isConsistent() && !spike && !reflect.wild()),
                EigenPair.effectivePhaseDegrees(separation),
                (GaussMarkov.of(List.of(point.transmission), 1).deviation()
                                + GaussMarkov.of(List.of(point.transmission.reciprocal()), 1)
                                        .deviation())
                        / 2,
                0,
                standards.thru().id());
        return new NativePoint(reflect.boxes(), Complex.NAN, reflect.reflection(), point.transmission, quality);
    }
}
