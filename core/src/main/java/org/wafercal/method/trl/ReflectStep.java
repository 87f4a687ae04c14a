package org.wafercal.method.trl;

import static org.wafercal.calibration.findings.FindingLog.rough;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.wafercal.InputException;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.sweep.Cores;
import org.wafercal.math.sweep.FlatMatrix;
import org.wafercal.math.sweep.Median;
import org.wafercal.method.checks.Refusals;
import org.wafercal.method.reference.ErrorBoxes;
import org.wafercal.method.roots.SolveContext;
import org.wafercal.method.roots.SweepSign;
import org.wafercal.method.standards.LineStandards;
import org.wafercal.method.standards.MeasuredStandard;

/** The last unknown of TRL and LAR: a reflect that is equal on both ports fixes the scale that the boxes share. */
public final class ReflectStep {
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
    public record Input(int index, ErrorBoxes boxes, Complex gamma, boolean trusted) {}

    /**
     * One frequency after it.
     *
     * @param reflection of the first reflect
     * @param wild whether a reflect jumps away from its neighbours here, or contradicts another
     */
    public record Outcome(ErrorBoxes boxes, Complex reflection, boolean wild) {}

    /** What one reflect says at one frequency. */
    private record Vote(Complex scale, Complex reflection, boolean wild) {
        double disagreement(Vote other) {
            return scale.dividedBy(other.scale).minus(Complex.ONE).abs();
        }
    }

    /** The outcome at each position among the inputs, which may be asked from any thread. */
    public static IntFunction<Outcome> solve(LineStandards standards, List<Input> inputs, SolveContext context) {
        List<List<Vote>> votes = new ArrayList<>();
        for (MeasuredStandard<Standard> reflect : standards.reflects()) {
            List<Vote> own = votes(standards, reflect, inputs, context);
            if (!votes.isEmpty()) {
                context.check(() -> requireAgreement(standards.reflect(), votes.get(0), reflect, own));
            }
            votes.add(own);
        }
        return n -> combined(inputs.get(n).boxes, votes, n);
    }

    /** Where a match sets the impedance, a reflect also solves to nothing if the match reads like it. */
    public static void checkMagnitude(
            MeasuredStandard<?> reflect,
            Optional<MeasuredStandard<?>> match,
            List<SweepSign.Point> points,
            SolveContext context) {
        double magnitude = Median.of(points.size(), n -> points.get(n).size());
        if (Double.isNaN(magnitude)) {
            throw Refusals.nothingSolved();
        }
        if (magnitude < MIN_REFLECTION) {
            throw new InputException(
                    ("The reading of %s does not reflect: its magnitude solves to %s, not to about 1. Check"
                                    + " that its file is that of a short or an open on both ports%s.")
                            .formatted(
                                    reflect.name(),
                                    rough(Math.rint(magnitude * 100) / 100),
                                    match.map(load -> ", and that of " + load.name() + " a match's")
                                            .orElse("")));
        }
        if (magnitude < LOWEST_USUAL || magnitude > HIGHEST_USUAL) {
            context.tell(FindingKind.REFLECT_MAGNITUDE, reflect, rough(magnitude));
        }
    }

    private static List<Vote> votes(
            LineStandards standards, MeasuredStandard<Standard> reflect, List<Input> inputs, SolveContext context) {
        double distance = standards.beyondCentre(reflect);

        // The open scale multiplies what port 1 reads and divides what port 2 reads.
        Function<Input, Complex> atPort1 =
                input -> input.boxes.reflectionAtPort1(reflect.s(input.index).m11());
        List<SweepSign.Point> roots = Cores.map(inputs.size(), n -> {
            Input input = inputs.get(n);
            Complex atPort2 =
                    input.boxes.reflectionAtPort2(reflect.s(input.index).m22());
            Complex estimate = standards
                    .definitions()
                    .ownReflection(reflect, input.index)
                    .times(input.gamma.times(-2 * distance).exp());
            return SweepSign.Point.of(
                    input.index, atPort1.apply(input).times(atPort2).sqrt(), estimate, input.trusted);
        });
        context.check(() -> checkMagnitude(reflect, Optional.empty(), roots, context));
        List<SweepSign.Signed> signed = SweepSign.follow(SweepSign.Subject.reflect(reflect), roots, context);
        return Cores.map(
                inputs.size(),
                n -> new Vote(
                        atPort1.apply(inputs.get(n)).dividedBy(signed.get(n).root()),
                        signed.get(n).root(),
                        signed.get(n).wild()));
    }

    /** The scales' mean, weighted by |Γ|², since the error of each goes as 1/|Γ|. A wild reflect gives way to the others. */
    private static Outcome combined(ErrorBoxes boxes, List<List<Vote>> votes, int n) {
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
        return new Outcome(boxes.transformed(FlatMatrix.diagonal(scale, Complex.ONE)), first.reflection, wild);
    }

    private static void requireAgreement(
            MeasuredStandard<?> one, List<Vote> its, MeasuredStandard<?> other, List<Vote> others) {
        if (Median.of(its.size(), n -> others.get(n).disagreement(its.get(n))) > MAX_DISAGREEMENT) {
            ToDoubleFunction<List<Vote>> magnitude = votes ->
                    Median.of(votes.size(), n -> votes.get(n).reflection.abs());
            double ratio = magnitude.applyAsDouble(its) / magnitude.applyAsDouble(others);
            String contact = Math.abs(Math.log(ratio)) > MAX_DISAGREEMENT / 2
                    ? " A bad contact on %s is likely, since it reflects less."
                            .formatted((ratio < 1 ? one : other).name())
                    : "";
            throw new InputException(
                    "The readings of %s and %s contradict each other.%s Check the type and offset of each, and that both ports saw the same reflect."
                            .formatted(one.name(), other.name(), contact));
        }
    }
}
