package org.wafercal.method.checks;

import static org.wafercal.calibration.findings.FindingLog.rough;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.sweep.Lists;
import org.wafercal.math.sweep.Median;
import org.wafercal.method.standards.LineStandards;
import org.wafercal.method.standards.MeasuredStandard;

/** Finds the one line, the thru included, that disagrees with the others. */
final class LineContactCheck implements Check {
    /** Two lines always agree. Three show a flaw of a known kind, and four show any. */
    private static final int FOR_LUMPED_FLAW = 3;

    static final int FOR_ANY_FLAW = 4;

    /** The reflection of 3 Ω. Sound contacts on aluminium differ by under 1 Ω. A narrow sweep needs twice as much. */
    private static final double RESISTIVE = 0.03;

    /** The reflection of a stray reactance at the top of the sweep. Sound connectors repeat to about half of this. */
    private static final double REACTIVE = 0.12;

    /** The share of the misfit that one flaw must explain, if it is to be the cause. */
    private static final double EXPLAINED = 0.4;

    /** The variance of one line over that of many others. Sound real kits of six lines reach 2.6. */
    private static final double STANDS_OUT = 4;

    /** What chance adds to that if the others have just one line to spare. Sound real sets of four lines reach 6.2. */
    private static final double BY_CHANCE = 6;

    /** Among careful landings one can stand out by chance, but not by this much reflection. */
    private static final double NEGLIGIBLE = 0.03;

    /** A narrow sweep sees each line at one phase only, where sound real lines miss the others by up to 0.08. */
    private static final double NEGLIGIBLE_IF_NARROW = 0.1;

    private record Suspect(MeasuredStandard<?> line, double score, double size) {}

    @Override
    public void run(Solved solved, FindingLog findings) {
        if (!MethodDefinition.of(solved.calibration()).gives(MethodDefinition.Evidence.REDUNDANT_LINES)) {
            return;
        }
        List<MeasuredStandard<Standard.Line>> lines =
                LineStandards.of(solved.standards(), findings).lines();
        SweepSample sample = SweepSample.wellConditioned(solved.calibration());
        if (lines.size() < FOR_LUMPED_FLAW || sample.size() < Rivalry.FEWEST_POINTS) {
            return;
        }
        List<LineResiduals> points =
                sample.list(i -> new LineResiduals(lines, solved.atCentre().apply(i), i));
        double[] hertz = sample.values(solved.calibration().grid()::hertz);
        Suspect resistive = lumped(lines, points, n -> Complex.ONE);
        Suspect reactive = lumped(lines, points, n -> Complex.imaginary(hertz[n] / hertz[hertz.length - 1]));
        Suspect odd = best(IntStream.range(0, lines.size()).mapToObj(n -> leftOut(lines, n, points)));

        boolean beyondChance = sample.isWide() || odd.size > NEGLIGIBLE_IF_NARROW;
        if (resistive.score > EXPLAINED && resistive.size > (sample.isWide() ? RESISTIVE : 2 * RESISTIVE)) {
            tell(
                    resistive,
                    "it differs from the other lines as if about %d Ω were in series at one probe"
                            .formatted(Math.round(100 * resistive.size / (1 - resistive.size))),
                    findings);
        } else if (beyondChance && reactive.score > EXPLAINED && Math.abs(reactive.size) > REACTIVE) {
            tell(
                    reactive,
                    "it differs from the other lines by a stray reactance at one probe, which reflects %s at the top of the sweep"
                            .formatted(rough(Math.abs(reactive.size))),
                    findings);
        } else if (beyondChance
                && odd.score > STANDS_OUT + BY_CHANCE / (lines.size() - FOR_LUMPED_FLAW)
                && odd.size > NEGLIGIBLE) {
            tell(
                    odd,
                    "it misses the other lines by %s, which is %s times their own scatter"
                            .formatted(rough(odd.size), rough(Math.sqrt(odd.score))),
                    findings);
        }
    }

    private static void tell(Suspect suspect, String evidence, FindingLog findings) {
        String remedy = suspect.line.standard().type() == Standard.Type.THRU ? "" : ", or leave it out";
        findings.add(FindingKind.BAD_CONTACT_ON_LINE, suspect.line, evidence, remedy);
    }

    /** The tip at which one flaw of this course over the sweep explains the largest share of the misfit. */
    private static Suspect lumped(
            List<MeasuredStandard<Standard.Line>> lines, List<LineResiduals> points, IntFunction<Complex> reflection) {
        return best(IntStream.range(0, 2 * lines.size()).mapToObj(tip -> {
            List<LineResiduals.Effect> effects =
                    Lists.of(points.size(), n -> points.get(n).ofFlaw(tip / 2, 1 + tip % 2, reflection.apply(n)));
            double size = Median.of(effects.size(), n -> effects.get(n).size());
            return new Suspect(
                    lines.get(tip / 2),
                    Median.of(effects.size(), n -> effects.get(n).explained(size)),
                    size);
        }));
    }

    /** Leave-one-out without a refit. */
    private static Suspect leftOut(List<MeasuredStandard<Standard.Line>> lines, int line, List<LineResiduals> points) {
        int spare = lines.size() - FOR_LUMPED_FLAW;
        double[] falls =
                points.stream().mapToDouble(point -> point.fallWithout(line)).toArray();
        double score = Median.of(falls.length, n -> spare * falls[n] / Math.abs(points.get(n).squares - falls[n]));
        return new Suspect(lines.get(line), score, Math.sqrt(Median.of(falls) / 2));
    }

    private static Suspect best(Stream<Suspect> suspects) {
        return suspects.reduce((one, other) -> other.score > one.score ? other : one)
                .orElseThrow();
    }
}
