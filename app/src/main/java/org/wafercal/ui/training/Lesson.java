package org.wafercal.ui.training;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.wafercal.analysis.ComparedTerms;
import org.wafercal.analysis.Comparison;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Quality;
import org.wafercal.chart.ComplexTrace;
import org.wafercal.chart.Trace;
import org.wafercal.math.Complex;

/**
 * A lesson: controls, and what the solver makes of their positions. Its resource holds the entries {@code title},
 * {@code text}, {@code diagram}, {@code readout}, {@code task} and one for each control, trace and verdict.
 */
abstract class Lesson {
    /** Names the resource, and the lesson in stored projects. */
    final String id;

    final Texts texts;
    final List<Knob> knobs;

    Lesson(String id, Knob... knobs) {
        this.id = id;
        this.texts = new Texts(id);
        this.knobs = List.of(knobs);
    }

    /** In the order of the course. Making them measures and solves nothing. */
    static List<Lesson> course() {
        return List.of(
                new ErrorModelLesson(),
                new TrlLesson(),
                new WindowLesson(),
                new ReferenceLesson(),
                new LarLesson(),
                new TraceableLesson(),
                new ComparisonLesson(),
                new SubstrateLesson());
    }

    /** Not for the JavaFX thread. */
    abstract Outcome evaluate(Positions at);

    /** The slider in GHz that moves with the plots' marker, if there is one. */
    Optional<Knob.Slide> marker() {
        return Optional.empty();
    }

    final Trace trace(String key, int colour, IntToDoubleFunction value) {
        return new Trace(texts.get(key), colour, value);
    }

    final ComplexTrace reflection(String key, int colour, IntFunction<Complex> value) {
        return new ComplexTrace(texts.get(key), colour, true, value);
    }

    /** The guaranteed bound of a comparison, for the worst of the four parameters. */
    final Trace bound(String key, int colour, Comparison comparison) {
        return trace(key, colour, i -> comparison.points().get(i).guaranteed().largest())
                .on(comparison.grid());
    }

    static double largestBound(Comparison comparison) {
        return comparison.summary(Comparison.Point::guaranteed).max();
    }

    static Comparison compare(Calibration tested, Calibration reference) {
        return Comparison.of(ComparedTerms.of(tested), ComparedTerms.of(reference), OptionalDouble.empty());
    }

    static IntToDoubleFunction effectivePhase(Calibration calibration) {
        return i -> calibration.points().get(i).quality().effectivePhase();
    }

    static double leastPhase(Calibration calibration) {
        return calibration.points().stream()
                .mapToDouble(point -> point.quality().effectivePhase())
                .min()
                .orElseThrow();
    }

    static IntPredicate flagged(Calibration calibration) {
        return i -> calibration.status(i) != Quality.Status.GOOD;
    }
}
