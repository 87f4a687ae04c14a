package org.wafercal.ui.training;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.Settings;
import org.wafercal.chart.CalibrationTraces;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.network.Network;
import org.wafercal.simulation.Device;
import org.wafercal.simulation.Imperfections;
import org.wafercal.simulation.Landing;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.form.Field;

/** Lesson 3: the student chooses two lines that cover the sweep on little wafer. */
final class WindowLesson extends Lesson {
    /** In mm of extra length, for both lines together. It rules out covering the sweep by luck with long lines. */
    private static final double BUDGET = 4.5;

    private static final double STEP = 0.05;

    /** Ten times a good analyser's noise, so that its growth near a half wave is plain to see. */
    private static final Imperfections NOISY = new Imperfections(1e-3, 0, 0);

    private final Field<Double> first = slider("first", "mm", 0.3, 8, STEP, 2);
    private final Field<Double> second = slider("second", "mm", 0, 8, STEP, 0);

    WindowLesson() {
        super("window");
    }

    @Override
    LessonResult evaluate(PageState at) {
        Kit wafer = TrainingBench.GAAS.with("first", line(first.in(at))).with("second", line(second.in(at)));
        TrainingBench bench = new TrainingBench(wafer, NOISY, Landing.FIRST);
        Calibration calibration = bench.solve(
                Settings.of(Method.MULTILINE_TRL),
                second.in(at) == 0 ? List.of("thru", "first", "short") : List.of("thru", "first", "second", "short"));
        Network device = TrainingBench.corrected(calibration, bench.raw(Device.SERIES_CAPACITOR.id()));
        Network truth = Device.SERIES_CAPACITOR.truth(TrainingBench.GRID);
        IntToDoubleFunction phase = new CalibrationTraces(calibration)::effectivePhase;
        IntToDoubleFunction error = i -> device.s(i).minus(truth.s(i)).maxAbs();
        String weak = TrainingBench.GRID.describe(i -> !(phase.applyAsDouble(i) >= Quality.MIN_EFFECTIVE_PHASE));
        double used = first.in(at) + second.in(at);
        boolean fits = used < BUDGET + STEP / 2;
        return new LessonResult(calibration, !weak.isEmpty() ? "hint-weak" : fits ? LessonResult.PASSED : "hint-budget")
                .with("weak", weak.isEmpty() ? texts.get("nowhere") : weak)
                .with("least", leastPhase(calibration), 1)
                .with("limit", Quality.MIN_EFFECTIVE_PHASE, 0)
                .with("used", used, 2)
                .with("budget", BUDGET, 1)
                .with("first-width", drawnWidth(first.in(at)), 0)
                .with("second-width", second.in(at) == 0 ? 0 : drawnWidth(second.in(at)), 0)
                .shaded("phase", 90, trace("best", 0, phase), trace("floor", 3, i -> Quality.MIN_EFFECTIVE_PHASE))
                .logarithmic("error", trace("device", 1, error));
    }

    private static Standard line(double extraMillimetres) {
        return TrainingBench.line(TrainingBench.THRU_LENGTH + extraMillimetres * 1e-3);
    }

    /** In the diagram's pixels, where the thru is 18 wide. */
    private static double drawnWidth(double extraMillimetres) {
        return 18 * (1 + extraMillimetres * 1e-3 / TrainingBench.THRU_LENGTH);
    }
}
