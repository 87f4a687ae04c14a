package org.wafercal.ui.training;

import org.wafercal.analysis.Comparison;
import org.wafercal.analysis.SubstrateCapacitance;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.chart.Trace;
import org.wafercal.kit.Kit;
import org.wafercal.network.Network;
import org.wafercal.simulation.Landing;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.form.Field;

/** Lesson 8: the student finds the tip capacitance that carries a calibration from alumina to GaAs. */
final class SubstrateLesson extends Lesson {
    /** Within what Bahouche (2010) found between these two substrates. */
    private static final double TIP_CAPACITANCE = 8e-15;

    /** About a quarter of a femtofarad. */
    private static final double LIMIT = 0.006;

    /** The same masks on alumina, with the gaps of a 50 Ω line. */
    private static final Kit ALUMINA = TrainingBench.withMedium(TrainingBench.GAAS, 5.26, 1.53e-10);

    private final Field<Double> removed = slider("removed", "fF", -15, 15, 0.1, 0);

    private final TrainingBench alumina = TrainingBench.quiet(ALUMINA);
    private final TrainingBench gaas =
            new TrainingBench(TrainingBench.GAAS, TrainingBench.NOISE_ONLY, new Landing(1, TIP_CAPACITANCE));

    SubstrateLesson() {
        super("substrate");
    }

    @Override
    LessonResult evaluate(PageState at) {
        Calibration onWafer = gaas.multiline(ReferencePlane.PROBE_TIPS);
        Calibration onKit = alumina.multiline(ReferencePlane.PROBE_TIPS);
        Settings atTips = Settings.of(Method.MULTILINE_TRL).withPlane(ReferencePlane.PROBE_TIPS);
        Calibration carried =
                alumina.solve(atTips.withSubstrateCapacitance(removed.in(at) * 1e-15), TrainingBench.MULTILINE);
        Comparison before = compare(onKit, onWafer);
        Comparison after = compare(carried, onWafer);
        double fitted = SubstrateCapacitance.between(onKit, onWafer).farads() * 1e15;

        String verdict =
                largestBound(after) < LIMIT ? LessonResult.PASSED : removed.in(at) < fitted ? "hint-more" : "hint-less";
        return new LessonResult(carried, verdict)
                .with("before", largestBound(before), 4)
                .with("after", largestBound(after), 4)
                .with("limit", LIMIT, 3)
                .with("fitted", fitted, 2)
                .linear("load", 0.02, load("carried", 0, carried), load("on-wafer", 3, onWafer))
                .logarithmic(
                        "axis", bound("without", 1, before), bound("with", 0, after), trace("goal", 3, i -> LIMIT));
    }

    private Trace load(String key, int colour, Calibration calibration) {
        Network load = TrainingBench.corrected(calibration, gaas.raw("match"));
        return trace(key, colour, i -> load.s(i).m11().im());
    }
}
