package org.wafercal.ui.training;

import java.util.List;
import java.util.function.IntFunction;
import org.wafercal.analysis.Comparison;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.simulation.Imperfections;
import org.wafercal.simulation.Landing;

/** Lesson 7: the student reads two mistakes out of a comparison, and mends them. */
final class ComparisonLesson extends Lesson {
    /** In µm: the shift that the colleague's recipe hides. */
    private static final double HIDDEN_SHIFT = 45;

    /** How far above the repeatability a mended calibration may stay. */
    private static final double MARGIN = 1.5;

    private static final Knob.Slide PLANE = new Knob.Slide("plane", "µm", -100, 100, 1, 0);
    private static final Knob.Slide CAPACITANCE = new Knob.Slide("capacitance", "pF/cm", 1.5, 2.1, 0.005, 1.65);

    private final TrainingBench yours = new TrainingBench(TrainingBench.GAAS, Imperfections.TYPICAL);
    private final TrainingBench colleagues =
            new TrainingBench(TrainingBench.GAAS, Imperfections.TYPICAL, new Landing(1, 0));

    ComparisonLesson() {
        super("comparison", PLANE, CAPACITANCE);
    }

    @Override
    Outcome evaluate(Positions at) {
        Calibration reference = yours.multiline(ReferencePlane.THRU_CENTRE);
        double shift = (HIDDEN_SHIFT + at.of(PLANE)) * 1e-6;
        Calibration tested = colleagues.solve(
                TrainingBench.withMedium(TrainingBench.GAAS, TrainingBench.PERMITTIVITY, at.of(CAPACITANCE) * 1e-10),
                Settings.of(Method.MULTILINE_TRL).withPlane(new ReferencePlane.Shifted(shift, shift)),
                TrainingBench.MULTILINE);
        Comparison comparison = compare(tested, reference);
        Comparison repeat = compare(colleagues.multiline(ReferencePlane.THRU_CENTRE), reference);
        double limit = MARGIN * largestBound(repeat);
        Comparison.Breakdown parts = comparison.breakdown();
        String verdict = largestBound(comparison) < limit
                ? Outcome.PASSED
                : parts.plane() > parts.impedance() ? "hint-plane" : "hint-impedance";
        IntFunction<Comparison.Point> point = comparison.points()::get;
        return new Outcome(reference, verdict)
                .with("bound", largestBound(comparison), 4)
                .with("floor", largestBound(repeat), 4)
                .with("limit", limit, 4)
                .with("margin", MARGIN, 1)
                .with(new Graph.Logarithmic(
                        texts.get("axis"), List.of(bound("tested", 0, comparison), bound("repeat", 3, repeat))))
                .with(new Graph.Linear(
                        texts.get("impedance-axis"),
                        2,
                        trace(
                                        "port1",
                                        4,
                                        i -> point.apply(i).port1().impedance().re())
                                .on(comparison.grid()),
                        trace(
                                        "port2",
                                        2,
                                        i -> point.apply(i).port2().impedance().re())
                                .on(comparison.grid())))
                .with(new Graph.Linear(
                        texts.get("plane-axis"),
                        20,
                        trace("port1", 4, i -> point.apply(i).port1().plane() * 1e6)
                                .on(comparison.grid()),
                        trace("port2", 2, i -> point.apply(i).port2().plane() * 1e6)
                                .on(comparison.grid())));
    }
}
