package org.wafercal.method.general;

import static org.wafercal.calibration.findings.FindingLog.rough;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.FDistribution;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.calibration.points.FitStatistics;
import org.wafercal.kit.Standard;
import org.wafercal.math.Quantity;
import org.wafercal.math.sweep.Lists;
import org.wafercal.math.sweep.Median;
import org.wafercal.method.checks.MistakesCheck;
import org.wafercal.method.roots.SolveContext;

/** Leave-one-out: how much more each standard disagrees with the others than they do among themselves. */
final class StandardScores {

    /** Among careful landings one can stand out by chance, but not by this much of a corrected value. */
    private static final double HARMFUL = 0.03;

    /** Less than this is lost in what a good station repeats to. */
    private static final double NOTICEABLE = 0.005;

    /** For one standard among several, whose errors have longer tails than normal ones. */
    private static final double BEYOND_CHANCE = 1e-3;

    private static final double UNLIKELY = 0.02;

    /** χ²/ν where the standards scatter twice as much as the weights say. */
    private static final double UNDERSTATED = 4;

    /** @param miss the largest error of a corrected value of the standard, by the fit of the others */
    record Score(double ratio, double miss, int freedom) {}

    private StandardScores() {}

    /** (q_i/ν_i)/((χ² − q_i)/(ν − ν_i)) of each standard. NaN where it or the others have nothing to spare. */
    static List<Score> at(FitModel model, PointFit fit) {
        // Beside an asymmetric standard a lone reflect has a little to spare, but the others cannot do without it.
        boolean loneReflect = model.standards.stream()
                        .map(each -> each.measured.standard().type())
                        .filter(type -> type == Standard.Type.SHORT || type == Standard.Type.OPEN)
                        .count()
                == 1;
        return Lists.of(model.standards.size(), n -> {
            WeightedStep.LeftOut own = fit.step().leftOut(model.standards.get(n));
            int others = model.freedom() - own.freedom();
            return new Score(
                    (loneReflect && model.standards.get(n).part == FitPlan.Part.REFLECT)
                                    || own.freedom() == 0
                                    || others <= 0
                            ? Double.NaN
                            : own.fall() / own.freedom() * others / Math.abs(fit.step().chiSquared - own.fall()),
                    fit.linearised().responses().get(n).corrected(own.miss()),
                    own.freedom());
        });
    }

    /** The medians over the sweep. Contacts are common to it, so a sum would claim a significance that it lacks. */
    static List<Score> overSweep(FitProblem problem) {
        List<List<Score>> all =
                problem.sample.stream().map(fit -> at(problem.model, fit)).toList();
        return Lists.of(
                problem.model.standards.size(),
                n -> new Score(
                        Median.of(all.stream().mapToDouble(each -> each.get(n).ratio)),
                        Median.of(all.stream().mapToDouble(each -> each.get(n).miss)),
                        (int) Median.upper(all.stream().mapToDouble(each -> each.get(n).freedom))));
    }

    static void tell(FitProblem problem, SolveContext context) {
        FindingLog findings = context.findings();
        FitModel model = problem.model;
        List<Score> scores = overSweep(problem);
        if (problem.hasStatedWeights && model.freedom() > 0) {
            double misfit =
                    Median.of(problem.sample.stream().mapToDouble(fit -> fit.step().chiSquared / model.freedom()));
            findings.found("χ²/ν with the stated sources", Quantity.NUMBER, misfit);
            if (misfit > UNDERSTATED) {
                findings.add(FindingKind.UNCERTAINTY_UNDERSTATED, rough(Math.sqrt(misfit)));
            }
        }
        int[] judged = IntStream.range(0, scores.size())
                .filter(n -> !Double.isNaN(scores.get(n).ratio))
                .toArray();
        if (judged.length == 0 || IntStream.of(judged).allMatch(n -> scores.get(n).miss < FitStatistics.ROUNDING)) {
            return;
        }
        int worst = IntStream.of(judged)
                .boxed()
                .max(Comparator.comparingDouble(n -> scores.get(n).ratio))
                .orElseThrow();
        Score score = scores.get(worst);
        FitStandard standard = model.standards.get(worst);
        findings.found("Highest leave-one-out score, of " + standard.measured.name(), Quantity.NUMBER, score.ratio);
        if (score.ratio > FitStatistics.STANDS_OUT
                && findings.all().stream().noneMatch(StandardScores::blamesSomething)) {
            double chance = 1
                    - new FDistribution(null, score.freedom, model.freedom() - score.freedom)
                            .cumulativeProbability(score.ratio);
            Finding.Severity severity =
                    standard.part.restsOnDefinition() && score.miss < explainedByCapacitance(context)
                            ? Finding.Severity.NOTE
                            : severity(score.miss, chance);
            String advice = severity != Finding.Severity.NOTE
                    ? remedy(standard, findings)
                    : (chance < UNLIKELY ? "That is small, or within the stated uncertainty" : "That can be chance")
                            + ". To be sure, measure it again";
            findings.add(FindingKind.STANDARD_STANDS_OUT.as(
                    severity, standard.measured, rough(score.miss), rough(score.ratio), advice));
        }
    }

    /** Reflects that disagree are only a sign of trouble, which a score can place. */
    private static boolean blamesSomething(Finding finding) {
        return MistakesCheck.namesACause(finding) && !FindingKind.REFLECTS_DISAGREE.is(finding);
    }

    /** An error of the capacitance reflects half of its share, so this is about two standard uncertainties. */
    private static double explainedByCapacitance(SolveContext context) {
        return context.selected().kit().line().stream()
                .flatMapToDouble(line -> line.capacitance().stream())
                .map(capacitance ->
                        context.settings().uncertainty().of(UncertaintySource.LINE_CAPACITANCE) / capacitance)
                .sum();
    }

    private static String remedy(FitStandard standard, FindingLog findings) {
        if (findings.has(FindingKind.SWITCH_TERMS_MISSING)) {
            return "Add the switch terms. If it still stands out, measure it again";
        }
        return standard.part.restsOnDefinition()
                ? "Check its definition%s and the kit's line capacitance, measure it again"
                        .formatted(
                                standard.measured.standard().type() == Standard.Type.ATTENUATOR
                                        ? ", which way round it lay,"
                                        : "")
                : "Measure it again";
    }

    /** The chance is Fisher's for one draw, which a whole sweep is if the scatter is all in the contacts. */
    private static Finding.Severity severity(double miss, double chance) {
        if (miss > HARMFUL && chance < BEYOND_CHANCE) {
            return Finding.Severity.FAULT;
        }
        return miss > NOTICEABLE && chance < UNLIKELY ? Finding.Severity.CAUTION : Finding.Severity.NOTE;
    }
}
