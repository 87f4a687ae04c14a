package org.wafercal.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.wafercal.calibration.points.FitStatistics;
import org.wafercal.calibration.points.PointValue;
import org.wafercal.chart.paint.Theme;
import org.wafercal.math.sweep.Median;
import org.wafercal.support.Numbers;
import org.wafercal.workflow.evidence.FitStudy;

/** A general fit's statistics as traces, with the words that explain them, for the window and the report. */
public record FitTraces(FitStudy study) {
    public static final String MISFIT = "χ²/ν";
    public static final String SCORE = "Leave-one-out score";
    public static final String LIMIT = "Limit of the median";

    /** Empty if the standards have nothing to spare. */
    public List<Trace> misfit() {
        return study.statistics().freedom() == 0
                ? List.of()
                : List.of(new Trace(MISFIT, 0, study::misfit), level("If the weights are right", 1));
    }

    public String misfitNote() {
        int freedom = study.statistics().freedom();
        if (freedom == 0) {
            return "The standards just determine the error terms (ν = 0), so nothing tests them. Measure one more.";
        }
        String weights = study.statistics().hasStatedWeights()
                ? "The weights are stated, by the recipe's sources or its station profile. Well above 1, the standards scatter more than those explain."
                : study.hasEstimatedWeights()
                        ? "The weights were estimated from these residuals, so χ²/ν is about 1 on average by construction. Only its course over frequency is evidence."
                        : "That is too few to estimate the weights, and none are stated. They are assumed to be those of an ordinary station, so χ²/ν need not be near 1.";
        return "The degrees of freedom at each frequency are ν = " + freedom + ". " + weights;
    }

    /** Of the standards that can be judged, and then the limit. Empty if none can. */
    public List<Trace> scores() {
        List<String> ids = List.copyOf(study.file().kit().standards().keySet());
        List<Trace> traces = new ArrayList<>();
        for (String id : study.statistics().standards()) {
            // By its place in the kit, so that it keeps its look when another is left out.
            int place = ids.indexOf(id);
            if (!Double.isNaN(study.medianScore(id))) {
                traces.add(new Trace(id, place % Theme.TEXT_COLOUR, i -> study.score(id, i))
                        .styled(place / Theme.TEXT_COLOUR % 2 == 0 ? Trace.Style.SOLID : Trace.Style.DASHED));
            }
        }
        if (!traces.isEmpty()) {
            traces.add(level(LIMIT, FitStatistics.STANDS_OUT));
        }
        return traces;
    }

    public String scoresNote() {
        if (study.withholdsScores()) {
            return "The scores are withheld until your diagnosis is handed in.";
        }
        if (scores().isEmpty()) {
            return "No standard can be judged, because without it the others have nothing to spare. Measure more standards.";
        }
        CalibrationTraces found = new CalibrationTraces(study.file().calibration());
        return Median.of(study.statistics().grid().size(), i -> found.quality(i).residual()) < FitStatistics.ROUNDING
                ? "The standards agree to within rounding, so their scores compare rounding errors and mean nothing."
                : "A score says how much more a standard disagrees with the others than they do among themselves. About 1 is expected. The limit holds for the median, and single frequencies may exceed it.";
    }

    public String medianScore(String id) {
        if (study.withholdsScores()) {
            return "withheld";
        }
        double score = study.medianScore(id);
        return Double.isNaN(score) ? "cannot be judged" : Numbers.rounded(score, score < 100 ? 2 : 3);
    }

    /** Its S-parameters, in their usual colours. */
    public List<ComplexTrace> solved(String id) {
        List<String> order = List.of("S11", "S21", "S12", "S22");
        List<ComplexTrace> traces = new ArrayList<>();
        study.solved(id)
                .forEach((name, value) -> traces.add(
                        new ComplexTrace(name, order.indexOf(name), name.charAt(1) == name.charAt(2), value)));
        return traces;
    }

    public String solvedNote() {
        return "The standards as the fit models them, at %s and referred to %s."
                .formatted(
                        study.file().calibration().thruLength() > 0 ? "the thru's centre" : "the probe tips",
                        study.statistics().inLineImpedance() ? "the lines' own Zc" : "50 Ω");
    }

    /** The standard uncertainty of the directivities and source matches. */
    public List<Trace> reflectionTerms() {
        return List.of(
                new Trace("Directivity 1", 0, deviation(PointValue.E00)),
                new Trace("Source match 1", 5, deviation(PointValue.E11)),
                new Trace("Directivity 2", 3, deviation(PointValue.E33)),
                new Trace("Source match 2", 4, deviation(PointValue.E22)));
    }

    /** That of the tracking terms, relative to their magnitude. */
    public List<Trace> trackingTerms() {
        return List.of(
                new Trace("Reflection tracking 1", 0, relative(PointValue.E10E01)),
                new Trace("Forward transmission", 1, relative(PointValue.E10E32)),
                new Trace("Reflection tracking 2", 3, relative(PointValue.E23E32)));
    }

    public String uncertaintyNote() {
        return study.lackOfCovariance()
                .orElse(
                        "The standard uncertainty √(u²(Re) + u²(Im)) of each term, from the fit's %s weights. It leaves out errors common to all standards, such as a wrong line capacitance."
                                .formatted(study.statistics().hasStatedWeights() ? "stated" : "estimated"));
    }

    private IntToDoubleFunction deviation(PointValue term) {
        int re = 2 * FitStatistics.TERMS.indexOf(term);
        return i -> Math.sqrt(study.covariance(re, re, i) + study.covariance(re + 1, re + 1, i));
    }

    private IntToDoubleFunction relative(PointValue term) {
        CalibrationTraces found = new CalibrationTraces(study.file().calibration());
        IntToDoubleFunction deviation = deviation(term);
        return i -> deviation.applyAsDouble(i)
                / term.of(found.terms(i), found.standards(i)).abs();
    }

    private static Trace level(String name, double value) {
        return new Trace(name, Theme.TEXT_COLOUR, i -> value).styled(Trace.Style.DASHED);
    }
}
