package org.wafercal.ui.training;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.wafercal.analysis.AttenuatorFit;
import org.wafercal.analysis.Comparison;
import org.wafercal.analysis.FitOptions;
import org.wafercal.analysis.MeasuredAttenuator;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.LarCorrection;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.chart.CalibrationTraces;
import org.wafercal.chart.Trace;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.math.Complex;
import org.wafercal.network.Band;
import org.wafercal.network.IterativeImpedances;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.form.Field;

/** Lesson 6: the student brings LAR with a poor attenuator to 50 Ω, using one line. */
final class TraceableLesson extends Lesson {
    /** Above what noise leaves, and below what any approximation here does. */
    private static final double LIMIT = 0.01;

    /** Mismatched, asymmetric and inductive, so that each shortcut leaves a visible error. */
    private static final Kit WAFER = kit(Optional.of(tee(25e-12, 8e-12, 60e-12)));

    private static final Kit WITHOUT_MODEL = kit(Optional.empty());
    private static final List<String> LAR = List.of("thru", "attenuator", "short");
    private static final List<String> LAR_L = List.of("thru", "line-2", "attenuator", "short");

    private final Field<ModelSource> source = choice("source", List.of(ModelSource.values()));
    private final Field<LarCorrection> correction =
            choice("correction", List.of(LarCorrection.MEAN, LarCorrection.FIRST_ORDER, LarCorrection.PER_PORT));
    private final Field<Double> degree = slider("degree", "", 0, 6, 1, 0);

    private final TrainingBench bench = TrainingBench.quiet(WAFER);

    /** Where the attenuator's impedances come from. */
    private enum ModelSource {
        NONE,
        OHMMETER,
        MULTILINE,
        ONE_LINE
    }

    TraceableLesson() {
        super("traceable");
    }

    @Override
    LessonResult evaluate(PageState at) {
        Calibration reference = bench.multiline(ReferencePlane.THRU_CENTRE);
        MeasuredAttenuator measured = MeasuredAttenuator.of(reference, bench.raw("attenuator"));
        Calibration tested = solve(at, measured);
        Comparison comparison = compare(tested, reference);
        Comparison plain = compare(solve(PageState.of(""), measured), reference);
        double bound = largestBound(comparison);
        String verdict;
        if (!(bound < LIMIT)) {
            verdict = "hint-bound";
        } else if (source.in(at) != ModelSource.ONE_LINE) {
            verdict = "hint-lines";
        } else {
            boolean lowerWillDo = degree.in(at) > 0
                    && largestBound(compare(solve(degree.set(at, degree.in(at) - 1), measured), reference)) < LIMIT;
            verdict = lowerWillDo ? "hint-degree" : LessonResult.PASSED;
        }
        return new LessonResult(tested, verdict)
                .with("bound", bound, 4)
                .with("plain", largestBound(plain), 4)
                .with("limit", LIMIT, 2)
                .logarithmic(
                        "axis", bound("plain", 1, plain), bound("yours", 0, comparison), trace("goal", 3, i -> LIMIT))
                .linear("resistance", 1, impedances(measured, tested, Complex::re))
                .linear("reactance", 1, impedances(measured, tested, Complex::im));
    }

    private Calibration solve(PageState at, MeasuredAttenuator measured) {
        Settings settings = Settings.of(Method.LAR).withLarCorrection(correction.in(at));
        OptionalInt fitted = OptionalInt.of(degree.in(at).intValue());
        return switch (source.in(at)) {
            case NONE -> bench.solve(WITHOUT_MODEL, settings, LAR);
            case OHMMETER -> bench.solve(kit(Optional.of(tee(0, 0, 0))), settings, LAR);
            case MULTILINE -> {
                FitOptions options = new FitOptions(AttenuatorModel.Kind.POLYNOMIAL, fitted, Band.ALL, List.of());
                yield bench.solve(
                        kit(Optional.of(AttenuatorFit.of(measured, options).model())), settings, LAR);
            }
            case ONE_LINE ->
                bench.solve(WITHOUT_MODEL, settings.withMethod(Method.LAR_L).withLarDegree(fitted), LAR_L);
        };
    }

    private Trace[] impedances(MeasuredAttenuator measured, Calibration tested, ToDoubleFunction<Complex> part) {
        IntFunction<IterativeImpedances> real = i -> measured.points().get(i).impedances();
        List<Trace> used = new CalibrationTraces(tested).impedances(part);
        return new Trace[] {
            trace("input", 4, i -> part.applyAsDouble(real.apply(i).input())),
            trace("output", 5, i -> part.applyAsDouble(real.apply(i).output())),
            trace("model", 0, used.get(0).value()).styled(Trace.Style.DASHED),
            trace("model", 0, used.get(1).value()).styled(Trace.Style.DASHED)
        };
    }

    private static TeeCircuit tee(double l1, double l2, double l3) {
        return new TeeCircuit(new TeeCircuit.Arm(33, l1), new TeeCircuit.Arm(27, l2), new TeeCircuit.Arm(39, l3));
    }

    private static Kit kit(Optional<AttenuatorModel> model) {
        return TrainingBench.GAAS.with("attenuator", new Standard.Attenuator(10, Optional.empty(), model));
    }
}
