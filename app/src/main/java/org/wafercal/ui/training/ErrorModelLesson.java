package org.wafercal.ui.training;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.PortTerms;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.chart.Trace;
import org.wafercal.math.Complex;
import org.wafercal.network.Network;

/** Lesson 1: the student puts the three solved terms of a port into the formula that undoes them. */
final class ErrorModelLesson extends Lesson {
    /** Well above the noise, and well below what leaving out the smallest term costs. */
    private static final double LIMIT = 0.005;

    private static final Knob.Choice<String> SHOWN = new Knob.Choice<>("shown", List.of("short", "open", "match"));
    private static final Knob.Choice<Term> A = new Knob.Choice<>("a", List.of(Term.values()));
    private static final Knob.Choice<Term> B = new Knob.Choice<>("b", List.of(Term.values()));
    private static final Knob.Choice<Term> C = new Knob.Choice<>("c", List.of(Term.values()));

    private final TrainingBench bench = new TrainingBench(TrainingBench.GAAS, TrainingBench.NOISE_ONLY);

    private enum Term {
        NONE,
        SOURCE_MATCH,
        TRACKING,
        DIRECTIVITY;

        Complex of(PortTerms terms, Complex neutral) {
            return switch (this) {
                case NONE -> neutral;
                case SOURCE_MATCH -> terms.sourceMatch();
                case TRACKING -> terms.reflectionTracking();
                case DIRECTIVITY -> terms.directivity();
            };
        }
    }

    ErrorModelLesson() {
        super("error-model", SHOWN, A, B, C);
    }

    @Override
    Outcome evaluate(Positions at) {
        Calibration calibration = bench.multiline(ReferencePlane.THRU_CENTRE);
        IntFunction<PortTerms> solved = i -> calibration.points().get(i).terms().port1();
        IntFunction<PortTerms> chosen = i -> new PortTerms(
                at.chosen(A).of(solved.apply(i), Complex.ZERO),
                at.chosen(C).of(solved.apply(i), Complex.ZERO),
                at.chosen(B).of(solved.apply(i), Complex.ONE));
        Map<String, Double> errors =
                SHOWN.options().stream().collect(Collectors.toMap(id -> id, id -> error(id, chosen)));
        String verdict = Collections.max(errors.values()) < LIMIT
                ? Outcome.PASSED
                : at.chosen(A) != Term.DIRECTIVITY ? "hint-a" : at.chosen(B) != Term.TRACKING ? "hint-b" : "hint-c";
        Network raw = bench.raw(at.chosen(SHOWN));
        Network truth = bench.truth(at.chosen(SHOWN), ReferencePlane.THRU_CENTRE);
        Outcome outcome = new Outcome(calibration, verdict)
                .with("limit", LIMIT, 3)
                .with(new Graph.Smith(List.of(
                        reflection("raw", 4, i -> raw.s(i).m11()).styled(Trace.Style.THIN),
                        reflection(
                                "yours",
                                0,
                                i -> chosen.apply(i).correct(raw.s(i).m11())),
                        reflection("truth", 1, i -> truth.s(i).m11()).styled(Trace.Style.POINTS))))
                .with(new Graph.Linear(
                        texts.get("terms"),
                        1,
                        reflection("directivity", 5, i -> solved.apply(i).directivity())
                                .decibels(),
                        reflection("source-match", 2, i -> solved.apply(i).sourceMatch())
                                .decibels(),
                        reflection("tracking", 6, i -> solved.apply(i).reflectionTracking())
                                .decibels()));
        errors.forEach((id, error) -> outcome.with(id, error, 4));
        return outcome;
    }

    private double error(String id, IntFunction<PortTerms> terms) {
        Network raw = bench.raw(id);
        Network truth = bench.truth(id, ReferencePlane.THRU_CENTRE);
        return TrainingBench.largest(i ->
                terms.apply(i).correct(raw.s(i).m11()).minus(truth.s(i).m11()).abs());
    }
}
