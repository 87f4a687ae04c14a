package org.wafercal.method;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;

/** The last unknown of TRL and LAR: a reflect that is equal on both ports fixes the scale that the boxes share. */
final class ReflectStep {
    /** The scale's error grows as 1/|Γ|, and a load or a lifted match reads well under this. */
    private static final double MIN_REFLECTION = 0.3;

    /** A short or an open, seen at its own termination, stays within these. */
    private static final double LOWEST_USUAL = 0.6;

    private static final double HIGHEST_USUAL = 1.4;

    /** Two reflects whose scales differ by this share cannot both be equal on both ports. */
    private static final double MAX_DISAGREEMENT = 0.2;

    private ReflectStep() {}

    /**
     * One frequency before the step.
     *
     * @param gamma solved or estimated, to bring the reflect from its offset to the thru's centre
     * @param trusted whether this point may steer the sign at others
     */
    record Input(int index, Boxes boxes, Complex gamma, boolean trusted) {}

    /**
     * One frequency after it.
     *
     * @param reflection of the first reflect
     * @param wild whether a reflect jumps away from its neighbours here, or contradicts another
     */
    record Outcome(Boxes boxes, Complex reflection, boolean wild) {}

    /** What one reflect says at one frequency. */
    private record Vote(Complex scale, Complex reflection, boolean wild) {
        double disagreement(Vote other) {
            return scale.dividedBy(other.scale).minus(Complex.ONE).abs();
        }
    }

    static List<Outcome> solve(StandardSet standards, List<Input> inputs, Choices choices, Warnings warnings) {
        List<List<Vote>> votes = new ArrayList<>();
        for (Measured<Standard> reflect : standards.reflects()) {
            List<Vote> own = votes(standards, reflect, inputs, choices, warnings);
            if (!votes.isEmpty()) {
                choices.check(() -> requireAgreement(standards.reflect(), votes.get(0), reflect, own));
            }
            votes.add(own);
        }
        List<Outcome> outcomes = new ArrayList<>(inputs.size());
        for (int n = 0; n < inputs.size(); n++) {
            outcomes.add(combined(inputs.get(n).boxes, votes, n));
        }
        return outcomes;
    }

    /** Where a match sets the impedance, a reflect also solves to nothing if the match reads like it. */
    static void checkMagnitude(
            Measured<?> reflect, Optional<Measured<?>> match, List<SweepSign.Point> points, Warnings warnings) {
        double magnitude = Robust.median(
                points.stream().mapToDouble(point -> point.overEstimate().abs()));
        if (Double.isNaN(magnitude)) {
            throw ResultChecks.nothingSolved();
        }
        if (magnitude < MIN_REFLECTION) {
            throw new InputException(
                    ("The reading of %s does not reflect: its magnitude solves to %s, not to about 1. Check"
                                    + " that its file is that of a short or an open on both ports%s.")
                            .formatted(
                                    reflect.name(),
                                    Warnings.number(Math.rint(magnitude * 100) / 100),
                                    match.map(load -> ", and that of " + load.name() + " a match's")
                                            .orElse("")));
        }
        if (magnitude < LOWEST_USUAL || magnitude > HIGHEST_USUAL) {
            warnings.add("The magnitude of %s solves to %s, not to about 1. Check its file and its offset."
                    .formatted(reflect.name(), Warnings.number(magnitude)));
        }
    }

    private static List<Vote> votes(
            StandardSet standards, Measured<Standard> reflect, List<Input> inputs, Choices choices, Warnings warnings) {
        double distance = standards.beyondCentre(reflect);
        List<Complex> atPort1 = new ArrayList<>();
        List<SweepSign.Point> roots = new ArrayList<>();
        for (Input input : inputs) {
            Matrix2 raw = reflect.reading().s(input.index);
            // The open scale multiplies what port 1 reads and divides what port 2 reads.
            Complex read = input.boxes.reflectionAtPort1(raw.m11());
            Complex root = read.times(input.boxes.reflectionAtPort2(raw.m22())).sqrt();
            Complex estimate = standards
                    .definitions()
                    .ownReflection(reflect, input.index)
                    .times(input.gamma.times(-2 * distance).exp());
            atPort1.add(read);
            roots.add(new SweepSign.Point(input.index, root, estimate, input.trusted));
        }
        choices.check(() -> checkMagnitude(reflect, Optional.empty(), roots, warnings));
        List<SweepSign.Signed> signed = SweepSign.follow(SweepSign.Subject.reflect(reflect), roots, choices, warnings);
        return IntStream.range(0, inputs.size())
                .mapToObj(n -> new Vote(
                        atPort1.get(n).dividedBy(signed.get(n).root()),
                        signed.get(n).root(),
                        signed.get(n).wild()))
                .toList();
    }

    /** The scales' mean, weighted by |Γ|², since the error of each goes as 1/|Γ|. A wild reflect gives way to the others. */
    private static Outcome combined(Boxes boxes, List<List<Vote>> votes, int n) {
        Vote first = votes.get(0).get(n);
        Complex scale = first.scale;
        boolean wild = first.wild;
        if (votes.size() > 1) {
            List<Vote> all = votes.stream().map(each -> each.get(n)).toList();
            List<Vote> steady = all.stream().filter(vote -> !vote.wild).toList();
            wild = all.stream().anyMatch(vote -> vote.wild || !(vote.disagreement(first) < MAX_DISAGREEMENT));
            scale = steady.isEmpty()
                    ? scale
                    : steady.stream()
                            .map(vote ->
                                    vote.scale.withSignOf(steady.get(0).scale).times(vote.reflection.absSquared()))
                            .reduce(Complex.ZERO, Complex::plus)
                            .times(1
                                    / steady.stream()
                                            .mapToDouble(vote -> vote.reflection.absSquared())
                                            .sum());
        }
        return new Outcome(boxes.transformed(Matrix2.diagonal(scale, Complex.ONE)), first.reflection, wild);
    }

    private static void requireAgreement(Measured<?> one, List<Vote> its, Measured<?> other, List<Vote> others) {
        if (Robust.median(its.size(), n -> others.get(n).disagreement(its.get(n))) > MAX_DISAGREEMENT) {
            throw new InputException(
                    "The readings of %s and %s contradict each other. Check the type and offset of each, and that both ports saw the same reflect."
                            .formatted(one.name(), other.name()));
        }
    }
}
