package org.wafercal.method.general;

import static org.wafercal.calibration.findings.FindingLog.rough;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.FDistribution;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.calibration.points.FitStatistics;
import org.wafercal.math.Quantity;
import org.wafercal.math.sweep.Lists;
import org.wafercal.math.sweep.Median;
import org.wafercal.method.checks.MistakesCheck;

/** Leave-one-out: how much more each standard disagrees with the others than they do among themselves. */
final class StandardScores {

    /** Among careful landings one can stand out by chance, but not by this much of a corrected value. */
    private static final double HARMFUL = 0.03;

    /** Less than this is lost in what a good station repeats to. */
    private static final double NOTICEABLE = 0.01;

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
        return Lists.of(model.standards.size(), n -> {
            WeightedStep.LeftOut own = fit.step().leftOut(model.standards.get(n));
            int others = model.freedom() - own.freedom();
            return new Score(
                    own.freedom() == 0 || others <= 0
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

    static void tell(FitProblem problem, FindingLog findings) {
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
            Finding.Severity severity = severity(score, model.freedom());
            findings.add(FindingKind.STANDARD_STANDS_OUT.as(
                    severity,
                    standard.measured,
                    rough(score.miss),
                    rough(score.ratio),
                    advice(standard, severity, findings)));
        }
    }

    /** Reflects that disagree are only a sign of trouble, which a score can place. */
    private static boolean blamesSomething(Finding finding) {
        return MistakesCheck.namesACause(finding) && !FindingKind.REFLECTS_DISAGREE.is(finding);
    }

    private static String advice(FitStandard standard, Finding.Severity severity, FindingLog findings) {
        if (severity == Finding.Severity.NOTE) {
            return "That can be chance, or too small to matter. To be sure, measure it again";
        }
        if (findings.has(FindingKind.SWITCH_TERMS_MISSING)) {
            return "Add the switch terms. If it still stands out, measure it again";
        }
        return standard.part.restsOnDefinition()
                ? "Check its definition and the kit's line capacitance, measure it again"
                : "Measure it again";
    }

    /** If the scatter is all in the contacts, a whole sweep is one draw from Fisher's distribution. */
    private static Finding.Severity severity(Score score, int freedom) {
        double chance =
                1 - new FDistribution(null, score.freedom, freedom - score.freedom).cumulativeProbability(score.ratio);
        if (score.miss > HARMFUL && chance < BEYOND_CHANCE) {
            return Finding.Severity.FAULT;
        }
        return score.miss > NOTICEABLE && chance < UNLIKELY ? Finding.Severity.CAUTION : Finding.Severity.NOTE;
    }
}
