package org.wafercal.ui.training;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.PortTerms;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.chart.CalibrationTraces;
import org.wafercal.chart.Trace;
import org.wafercal.math.Complex;
import org.wafercal.network.Network;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.form.Field;

/** Lesson 1: the student puts the three solved terms of a port into the formula that undoes them. */
final class ErrorModelLesson extends Lesson {
    /** Well above the noise, and well below what leaving out the smallest term costs. */
    private static final double LIMIT = 0.005;

    private static final List<String> STANDARDS = List.of("short", "open", "match");

    private final Field<String> shown = choice("shown", STANDARDS);
    private final Field<Term> a = choice("a", List.of(Term.values()));
    private final Field<Term> b = choice("b", List.of(Term.values()));
    private final Field<Term> c = choice("c", List.of(Term.values()));

    private final TrainingBench bench = TrainingBench.quiet(TrainingBench.GAAS);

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
        super("error-model");
    }

    @Override
    LessonResult evaluate(PageState at) {
        Calibration calibration = bench.multiline(ReferencePlane.THRU_CENTRE);
        CalibrationTraces solved = new CalibrationTraces(calibration);
        Term subtracted = a.in(at);
        Term divisor = b.in(at);
        Term feedback = c.in(at);
        IntFunction<PortTerms> chosen = i -> {
            PortTerms terms = solved.terms(i).port1();
            return new PortTerms(
                    subtracted.of(terms, Complex.ZERO),
                    feedback.of(terms, Complex.ZERO),
                    divisor.of(terms, Complex.ONE));
        };
        Map<String, Double> errors = STANDARDS.stream().collect(Collectors.toMap(id -> id, id -> error(id, chosen)));
        String verdict = Collections.max(errors.values()) < LIMIT
                ? LessonResult.PASSED
                : subtracted != Term.DIRECTIVITY ? "hint-a" : divisor != Term.TRACKING ? "hint-b" : "hint-c";

        Network truth = bench.truth(shown.in(at), ReferencePlane.THRU_CENTRE);
        LessonResult result = new LessonResult(calibration, verdict).with("limit", LIMIT, 3);
        errors.forEach((standard, error) -> result.with(standard, error, 4));
        return result.smith(
                        s11("raw", 4, bench.raw(shown.in(at))).styled(Trace.Style.THIN),
                        s11("yours", 0, corrected(shown.in(at), chosen)),
                        s11("truth", 1, truth).styled(Trace.Style.POINTS))
                .linear(
                        "terms",
                        1,
                        term(solved, "directivity", 5, PortTerms::directivity),
                        term(solved, "source-match", 2, PortTerms::sourceMatch),
                        term(solved, "tracking", 6, PortTerms::reflectionTracking));
    }

    private Trace term(CalibrationTraces solved, String key, int colour, Function<PortTerms, Complex> term) {
        return solved.term(texts.get(key), colour, terms -> term.apply(terms.port1()));
    }

    private Network corrected(String id, IntFunction<PortTerms> terms) {
        Network raw = bench.raw(id);
        return Network.onePort(raw.grid(), i -> terms.apply(i).correct(raw.s(i).m11()));
    }

    private double error(String id, IntFunction<PortTerms> terms) {
        Network yours = corrected(id, terms);
        Network truth = bench.truth(id, ReferencePlane.THRU_CENTRE);
        return TrainingBench.largest(i -> yours.s(i).minus(truth.s(i)).m11().abs());
    }
}
