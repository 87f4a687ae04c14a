package org.wafercal.ui.training;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.Settings;
import org.wafercal.chart.Trace;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;
import org.wafercal.network.Propagation;
import org.wafercal.simulation.Device;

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

    private static final Knob.Choice<Step> STEP = new Knob.Choice<>("step", List.of(Step.values()));
    private static final Knob.Slide MARKER = new Knob.Slide("marker", "GHz", 2, 40, TrainingBench.STEP_GHZ, 20);
    private static final Knob.Choice<TrlSteps.Root> ROOT = new Knob.Choice<>("root", List.of(TrlSteps.Root.values()));
    private static final Knob.Choice<TrlSteps.Sign> SIGN = new Knob.Choice<>("sign", List.of(TrlSteps.Sign.values()));
    private static final Knob.Answer PERMITTIVITY = new Knob.Answer("permittivity");

    private final TrainingBench bench = new TrainingBench(
            TrainingBench.GAAS.with("line", TrainingBench.line(TrainingBench.THRU_LENGTH + EXTRA_LENGTH)),
            TrainingBench.NOISE_ONLY);

    private enum Step {
        READINGS,
        EIGENVALUES,
        EIGENVECTORS,
        REFLECT,
        DEVICE
    }

    TrlLesson() {
        super("trl", STEP, MARKER, ROOT, SIGN, PERMITTIVITY);
    }

    @Override
    Optional<Knob.Slide> marker() {
        return Optional.of(MARKER);
    }

    @Override
    Outcome evaluate(Positions at) {
        Calibration calibration =
                bench.solve(Settings.of(Method.TRL).withImpedance(ReferenceImpedance.NATIVE), STANDARDS);
        List<TrlSteps> steps = steps(at);
        Network device = bench.readings(List.of(DEVICE)).throughBoxes(DEVICE);
        Network yours = Network.twoPort(TrainingBench.GRID, i -> steps.get(i).correct(device.s(i)));
        Network solvers = TrainingBench.corrected(calibration, bench.raw(DEVICE));

        int point = TrainingBench.GRID.indexOf(at.of(MARKER) * 1e9).orElseThrow();
        TrlSteps here = steps.get(point);
        double difference = yours.s(point).minus(solvers.s(point)).maxAbs();
        double beta = -here.k().arg() / EXTRA_LENGTH;
        double fromPhase = Math.pow(beta * Propagation.SPEED_OF_LIGHT / TrainingBench.GRID.omega(point), 2);
        double permittivity = Propagation.effectivePermittivity(
                        calibration.points().get(point).standards().gamma(), TrainingBench.GRID.omega(point))
                .re();
        Outcome outcome = new Outcome(calibration, verdict(at, difference, fromPhase))
                .with("extra", EXTRA_LENGTH * 1e3, 1)
                .with("marker", at.of(MARKER), 1)
                .with("size", here.k().abs(), 4)
                .with("phase", Math.toDegrees(here.k().arg()), 2)
                .with("reflect", MatrixView.text(here.reflect()))
                .with("difference", difference, 6)
                .with("solved", permittivity, 3)
                .with("percent", 100 * PERMITTIVITY_SHARE, 1)
                .with(new Graph.Smith(List.of(
                        reflection("yours", 0, i -> yours.s(i).m11()),
                        reflection("solver", 1, i -> solvers.s(i).m11()).styled(Trace.Style.DASHED))))
                .with(new Graph.Linear(
                        texts.get("axis"),
                        1,
                        List.of(
                                trace(
                                        "k",
                                        0,
                                        i -> Math.toDegrees(steps.get(i).k().arg())),
                                trace(
                                        "other",
                                        2,
                                        i -> Math.toDegrees(
                                                steps.get(i).eigenvalues().m22().arg()))),
                        flagged(calibration)));
        String step = Texts.keyOf(at.chosen(STEP));
        List<Matrix2> shown = switch (at.chosen(STEP)) {
            case READINGS -> List.of(here.thru(), here.line());
            case EIGENVALUES -> List.of(here.product(), here.eigenvalues());
            case EIGENVECTORS -> List.of(here.x0(), here.y0());
            case REFLECT -> List.of(here.x(), here.y());
            case DEVICE -> List.of(yours.s(point), solvers.s(point));
        };
        outcome.matrices.put(texts.get(step + ".first"), shown.get(0));
        outcome.matrices.put(texts.get(step + ".second"), shown.get(1));
        return outcome.with("step", texts.get(step, outcome.values));
    }

    private List<TrlSteps> steps(Positions at) {
        List<Network> raw =
                STANDARDS.stream().map(bench.readings(STANDARDS)::throughBoxes).toList();
        return IntStream.range(0, TrainingBench.GRID.size())
                .mapToObj(i -> TrlSteps.of(
                        raw.get(0).s(i), raw.get(1).s(i), raw.get(2).s(i), at.chosen(ROOT), at.chosen(SIGN)))
                .toList();
    }

    private static String verdict(Positions at, double difference, double permittivity) {
        if (!(difference < SAME)) {
            return at.chosen(ROOT) == TrlSteps.Root.LEADING ? "hint-root" : "hint-sign";
        }
        return Math.abs(at.of(PERMITTIVITY) / permittivity - 1) <= PERMITTIVITY_SHARE
                ? Outcome.PASSED
                : "hint-permittivity";
    }
}
