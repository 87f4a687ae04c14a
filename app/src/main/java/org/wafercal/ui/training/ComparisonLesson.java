package org.wafercal.ui.training;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.wafercal.analysis.Comparison;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.chart.Trace;
import org.wafercal.simulation.Imperfections;
import org.wafercal.simulation.Landing;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.form.Field;

/** Lesson 7: the student reads two mistakes out of a comparison, and mends them. */
final class ComparisonLesson extends Lesson {
    /** In µm: the shift that the colleague's recipe hides. */
    private static final double HIDDEN_SHIFT = 45;

    /** How far above the repeatability a mended calibration may stay. */
    private static final double MARGIN = 1.5;

    private final Field<Double> plane = slider("plane", "µm", -100, 100, 1, 0);
    private final Field<Double> capacitance = slider("capacitance", "pF/cm", 1.5, 2.1, 0.005, 1.65);

    private final TrainingBench yours = new TrainingBench(TrainingBench.GAAS, Imperfections.TYPICAL, Landing.FIRST);
    private final TrainingBench colleagues =
            new TrainingBench(TrainingBench.GAAS, Imperfections.TYPICAL, new Landing(1, 0));

    ComparisonLesson() {
        super("comparison");
    }

    @Override
    LessonResult evaluate(PageState at) {
        Calibration reference = yours.multiline(ReferencePlane.THRU_CENTRE);
        double shift = (HIDDEN_SHIFT + plane.in(at)) * 1e-6;
        Calibration tested = colleagues.solve(
                TrainingBench.withMedium(TrainingBench.GAAS, TrainingBench.PERMITTIVITY, capacitance.in(at) * 1e-10),
                Settings.of(Method.MULTILINE_TRL).withPlane(new ReferencePlane.Shifted(shift, shift)),
                TrainingBench.MULTILINE);
        Comparison comparison = compare(tested, reference);
        Comparison repeat = compare(colleagues.multiline(ReferencePlane.THRU_CENTRE), reference);
        double limit = MARGIN * largestBound(repeat);
        Comparison.Breakdown parts = comparison.breakdown();
        String verdict = largestBound(comparison) < limit
                ? LessonResult.PASSED
                : parts.plane() > parts.impedance() ? "hint-plane" : "hint-impedance";

        ToDoubleFunction<Comparison.Port> resistance = port -> port.impedance().re();
        return new LessonResult(reference, verdict)
                .with("bound", largestBound(comparison), 4)
                .with("floor", largestBound(repeat), 4)
                .with("limit", limit, 4)
                .with("margin", MARGIN, 1)
                .logarithmic("axis", bound("tested", 0, comparison), bound("repeat", 3, repeat))
                .linear("impedance-axis", 2, ports(comparison, resistance))
                .linear("plane-axis", 20, ports(comparison, port -> port.plane() * 1e6));
    }

    private Trace[] ports(Comparison comparison, ToDoubleFunction<Comparison.Port> value) {
        List<Comparison.Point> points = comparison.points();
        return new Trace[] {
            trace("port1", 4, i -> value.applyAsDouble(points.get(i).port1())).on(comparison.grid()),
            trace("port2", 2, i -> value.applyAsDouble(points.get(i).port2())).on(comparison.grid())
        };
    }
}
