package org.wafercal.report;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.wafercal.calibration.Calibration;
import org.wafercal.chart.FitTraces;
import org.wafercal.chart.Scalar;
import org.wafercal.chart.SweepFigure;
import org.wafercal.chart.Trace;
import org.wafercal.io.CalibrationFile;
import org.wafercal.kit.Standard;
import org.wafercal.workflow.evidence.FitStudy;

/** What a general fit says of itself: χ²/ν, each standard's score, the solved standards and the terms' uncertainty. */
record FitSection(FitTraces fit) {
    /** It solves the fit again. Empty for another method. */
    static Optional<FitSection> of(CalibrationFile file) {
        return Optional.of(file)
                .filter(FitStudy::isPossible)
                .map(solved -> new FitSection(new FitTraces(FitStudy.of(solved, share -> {}))));
    }

    void write(PageFlow flow) {
        FitStudy study = fit.study();
        List<String> ids = study.statistics().standards();
        flow.section("How well the standards fit");
        flow.paragraph(fit.misfitNote());
        flow.paragraph(fit.scoresNote());
        TextTable table = new TextTable(1, 1, 1).header("Standard", "Solved for", "Median score");
        ids.forEach(id -> table.row(id, study.unknowns(id), fit.medianScore(id)));
        table.write(flow);
        flow.charts(Stream.of(figure(FitTraces.MISFIT, true, fit.misfit())));
        flow.charts(Stream.of(figure(FitTraces.SCORE, true, fit.scores())));

        flow.sectionOfCharts("The solved standards");
        flow.remark(fit.solvedNote());
        flow.charts(ids.stream()
                .filter(id -> !(study.file().kit().standard(id) instanceof Standard.Line))
                .flatMap(id -> Stream.of(
                        figure(
                                id + ", magnitude (dB)",
                                false,
                                fit.solved(id).stream().map(Scalar.DECIBELS::of).toList()),
                        figure(id + ", phase (°)", false, phases(id)))));

        if (study.lackOfCovariance().isEmpty()) {
            flow.sectionOfCharts("Uncertainty of the error terms");
        } else {
            flow.section("Uncertainty of the error terms");
        }
        flow.remark(fit.uncertaintyNote());
        flow.charts(Stream.of(
                figure("Standard uncertainty", true, fit.reflectionTerms()),
                figure("Relative standard uncertainty", true, fit.trackingTerms())));
    }

    /** That of a short is unwrapped, since it would jump between ±180°. */
    private List<Trace> phases(String id) {
        CalibrationFile file = fit.study().file();
        Scalar phase = file.kit().standard(id).type() == Standard.Type.SHORT ? Scalar.UNWRAPPED_PHASE : Scalar.PHASE;
        return fit.solved(id).stream()
                .map(trace -> phase.of(trace.on(file.calibration().grid())))
                .toList();
    }

    private SweepFigure figure(String title, boolean logarithmic, List<Trace> traces) {
        Calibration calibration = fit.study().file().calibration();
        return Figures.of(
                title,
                logarithmic,
                traces.stream().map(trace -> trace.on(calibration.grid())).toList(),
                Wording.flagged(calibration));
    }
}
