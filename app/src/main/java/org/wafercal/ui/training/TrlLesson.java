package org.wafercal.ui.training;

import java.util.List;
import java.util.function.Function;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.Settings;
import org.wafercal.chart.CalibrationTraces;
import org.wafercal.chart.Trace;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;
import org.wafercal.network.Network;
import org.wafercal.network.Propagation;
import org.wafercal.simulation.Device;
import org.wafercal.support.Numbers;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.form.Attempt;
import org.wafercal.ui.form.Field;

/** Lesson 2: the student makes TRL's two choices, and reads the line's permittivity from an eigenvalue. */
final class TrlLesson extends Lesson {
    /** Keeps the line under a half wave over the whole sweep, so that k always lags. */
    private static final double EXTRA_LENGTH = 1.2e-3;

    /** The steps and the solver do the same algebra, and differ by rounding alone. */
    private static final double SAME = 1e-6;

    /** Allows for rounding on the way, but hardly for a guess. */
    private static final double PERMITTIVITY_SHARE = 0.005;

    private static final List<String> STANDARDS = List.of("thru", "line", "short");
    private static final String DEVICE = Device.SERIES_CAPACITOR.id();

    private final Field<Step> step = choice("step", List.of(Step.values()));
    private final Field<Double> marker = slider(MARKER, "GHz", 2, 40, TrainingBench.STEP_GHZ, 20);
    private final Field<TrlSteps.Root> root = choice("root", List.of(TrlSteps.Root.values()));
    private final Field<TrlSteps.Sign> sign = choice("sign", List.of(TrlSteps.Sign.values()));
    private final Field<Double> permittivity = answer("permittivity");

    private final TrainingBench bench = TrainingBench.quiet(
            TrainingBench.GAAS.with("line", TrainingBench.line(TrainingBench.THRU_LENGTH + EXTRA_LENGTH)));

    private enum Step {
        READINGS,
        EIGENVALUES,
        EIGENVECTORS,
        REFLECT,
        DEVICE
    }

    TrlLesson() {
        super("trl");
    }

    @Override
    LessonResult evaluate(PageState at) {
        Calibration calibration =
                bench.solve(Settings.of(Method.TRL).withImpedance(ReferenceImpedance.NATIVE), STANDARDS);
        Network thru = throughBoxes("thru");
        Network line = throughBoxes("line");
        Network reflect = throughBoxes("short");
        Network device = throughBoxes(DEVICE);
        List<TrlSteps> steps = Lists.of(
                TrainingBench.GRID.size(),
                i -> TrlSteps.of(thru.s(i), line.s(i), reflect.s(i), root.in(at), sign.in(at)));
        Network yours = Network.twoPort(TrainingBench.GRID, i -> steps.get(i).correct(device.s(i)));
        Network solvers = TrainingBench.corrected(calibration, bench.raw(DEVICE));

        int point = TrainingBench.GRID.indexOf(marker.in(at) * 1e9).orElseThrow();
        TrlSteps here = steps.get(point);
        double difference = yours.s(point).minus(solvers.s(point)).maxAbs();
        double beta = -here.k().arg() / EXTRA_LENGTH;
        double fromPhase = Math.pow(beta * Propagation.SPEED_OF_LIGHT / TrainingBench.GRID.omega(point), 2);
        LessonResult result = new LessonResult(calibration, verdict(at, difference, fromPhase))
                .with("extra", EXTRA_LENGTH * 1e3, 1)
                .with("marker", marker.in(at), 1)
                .with("size", here.k().abs(), 4)
                .with("phase", Math.toDegrees(here.k().arg()), 2)
                .with("reflect", Numbers.fixed(here.reflect(), 3))
                .with("difference", difference, 6)
                .with("solved", new CalibrationTraces(calibration).permittivity(point), 3)
                .with("percent", 100 * PERMITTIVITY_SHARE, 1)
                .smith(s11("yours", 0, yours), s11("solver", 1, solvers).styled(Trace.Style.DASHED))
                .shaded("axis", 1, phase("k", 0, steps, Matrix2::m11), phase("other", 2, steps, Matrix2::m22));

        String key = step.text(at);
        List<Matrix2> shown = switch (step.in(at)) {
            case READINGS -> List.of(here.thru(), here.line());
            case EIGENVALUES -> List.of(here.product(), here.eigenvalues());
            case EIGENVECTORS -> List.of(here.x0(), here.y0());
            case REFLECT -> List.of(here.x(), here.y());
            case DEVICE -> List.of(yours.s(point), solvers.s(point));
        };
        result.matrices.put(texts.get(key + ".first"), shown.get(0));
        result.matrices.put(texts.get(key + ".second"), shown.get(1));
        return result.with("step", texts.get(key, result.values));
    }

    private Network throughBoxes(String id) {
        return bench.readings(List.of(id)).throughBoxes(id);
    }

    private String verdict(PageState at, double difference, double fromPhase) {
        if (!(difference < SAME)) {
            return root.in(at) == TrlSteps.Root.LEADING ? "hint-root" : "hint-sign";
        }
        double typed = Attempt.of(() -> permittivity.in(at)).value().orElse(Double.NaN);
        return Math.abs(typed / fromPhase - 1) <= PERMITTIVITY_SHARE ? LessonResult.PASSED : "hint-permittivity";
    }

    private Trace phase(String key, int colour, List<TrlSteps> steps, Function<Matrix2, Complex> eigenvalue) {
        return trace(
                key,
                colour,
                i -> Math.toDegrees(eigenvalue.apply(steps.get(i).eigenvalues()).arg()));
    }
}
