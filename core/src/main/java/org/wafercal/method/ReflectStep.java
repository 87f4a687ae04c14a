package org.wafercal.method;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;

/** The last unknown of TRL and LAR: a reflect that is equal on both ports fixes the scale that the boxes share. */
final class ReflectStep {
    /** The scale's error grows as 1/|Γ|, and a load or a lifted match reads well under this. */
    private static final double MIN_REFLECTION = 0.3;

    /** A short or an open, seen at its own termination, stays within these. */
    private static final double LOWEST_USUAL = 0.6;

    private static final double HIGHEST_USUAL = 1.4;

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
     * @param wild whether the reflect jumps away from its neighbours here
     */
    record Outcome(Boxes boxes, Complex reflection, boolean wild) {}

    private record Signed(Complex reflection, boolean wild) {}

    static List<Outcome> solve(StandardSet standards, List<Input> inputs, Choices choices, Warnings warnings) {
        List<Complex> atPort1 = new ArrayList<>();
        List<Complex> roots = new ArrayList<>();
        List<ReflectSign.Point> relative = new ArrayList<>();
        for (Input input : inputs) {
            Matrix2 raw = standards.reflect().reading().s(input.index);
            // The open scale multiplies what port 1 reads and divides what port 2 reads.
            Complex read = input.boxes.reflectionAtPort1(raw.m11());
            Complex root = read.times(input.boxes.reflectionAtPort2(raw.m22())).sqrt();
            atPort1.add(read);
            roots.add(root);
            relative.add(new ReflectSign.Point(input.index, root.dividedBy(estimate(standards, input)), input.trusted));
        }
        choices.check(() -> checkMagnitude(standards, relative, warnings));

        List<Signed> signed = choices.follow(
                () -> sign(roots, ReflectSign.follow(standards, relative, warnings)), first -> nearest(roots, first));
        List<Outcome> outcomes = new ArrayList<>();
        for (int n = 0; n < inputs.size(); n++) {
            Complex reflection = signed.get(n).reflection;
            Matrix2 scale = Matrix2.diagonal(atPort1.get(n).dividedBy(reflection), Complex.ONE);
            outcomes.add(new Outcome(inputs.get(n).boxes.transformed(scale), reflection, signed.get(n).wild));
        }
        return outcomes;
    }

    private static List<Signed> sign(List<Complex> roots, List<ReflectSign.Choice> signs) {
        return IntStream.range(0, roots.size())
                .mapToObj(n -> new Signed(
                        signs.get(n).negate() ? roots.get(n).negate() : roots.get(n),
                        signs.get(n).wild()))
                .toList();
    }

    private static List<Signed> nearest(List<Complex> roots, List<Signed> first) {
        return IntStream.range(0, roots.size())
                .mapToObj(n -> new Signed(roots.get(n).withSignOf(first.get(n).reflection), first.get(n).wild))
                .toList();
    }

    private static Complex estimate(StandardSet standards, Input input) {
        Complex termination =
                standards.reflect().standard().reflection(standards.grid().omega(input.index), Complex.real(50));
        return termination.times(
                input.gamma.times(-2 * standards.reflectDistance()).exp());
    }

    private static void checkMagnitude(StandardSet standards, List<ReflectSign.Point> points, Warnings warnings) {
        double magnitude = Robust.median(
                points.stream().mapToDouble(point -> point.overEstimate().abs()));
        if (Double.isNaN(magnitude)) {
            throw ResultChecks.nothingSolved();
        }
        String name = standards.reflect().name();
        if (magnitude < MIN_REFLECTION) {
            throw new InputException(
                    ("The reading of %s does not reflect: its magnitude solves to %s, not to about 1. Check"
                                    + " that its file is that of a short or an open on both ports.")
                            .formatted(name, Warnings.number(Math.rint(magnitude * 100) / 100)));
        }
        if (magnitude < LOWEST_USUAL || magnitude > HIGHEST_USUAL) {
            warnings.add("The magnitude of %s solves to %s, not to about 1. Check its file and its offset."
                    .formatted(name, Warnings.number(magnitude)));
        }
    }
}
