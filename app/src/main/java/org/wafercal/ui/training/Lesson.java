package org.wafercal.ui.training;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.wafercal.analysis.ComparedTerms;
import org.wafercal.analysis.Comparison;
import org.wafercal.calibration.Calibration;
import org.wafercal.chart.CalibrationTraces;
import org.wafercal.chart.ComplexTrace;
import org.wafercal.chart.Trace;
import org.wafercal.math.Quantity;
import org.wafercal.network.Network;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.form.Field;

/**
 * A lesson: controls, and what the solver makes of their positions. Its resource holds the entries {@code title},
 * {@code text}, {@code diagram}, {@code readout}, {@code task} and one for each control, trace and verdict.
 */
abstract class Lesson {
    /** The key of a slider in GHz that moves with the plots' marker. */
    static final String MARKER = "marker";

    /** Names the resource, and the lesson in stored projects. */
    final String id;

    final TextCatalogue texts;

    /** In the order in which the lesson declares them. */
    final List<Field<?>> controls = new ArrayList<>();

    /** Of those controls that are sliders, by their keys. */
    final Map<String, SliderScale> scales = new HashMap<>();

    Lesson(String id) {
        this.id = id;
        this.texts = new TextCatalogue(id);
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
    abstract LessonResult evaluate(PageState at);

    final Field<Double> slider(String key, String unit, double min, double max, double step, double start) {
        scales.put(key, new SliderScale(unit, min, max, step));
        return listed(Field.parsed(key, texts.get(key), Double::valueOf, String::valueOf)
                .initially("" + start));
    }

    /** Each option is named by the text {@code <key>.<option>}. */
    final <T> Field<T> choice(String key, List<T> options) {
        Function<T, String> title = option -> texts.get(key + "." + TextCatalogue.keyOf(option));
        return listed(Field.choice(key, texts.get(key), options, TextCatalogue::keyOf, title));
    }

    /** A number that the student works out and types. */
    final Field<Double> answer(String key) {
        return listed(Field.quantity(key, texts.get(key), Quantity.NUMBER));
    }

    final Trace trace(String key, int colour, IntToDoubleFunction value) {
        return new Trace(texts.get(key), colour, value);
    }

    final ComplexTrace s11(String key, int colour, Network network) {
        return new ComplexTrace(texts.get(key), colour, true, i -> network.s(i).m11());
    }

    /** The guaranteed bound of a comparison, for the worst of the four parameters. */
    final Trace bound(String key, int colour, Comparison comparison) {
        List<Comparison.Point> points = comparison.points();
        return trace(key, colour, i -> points.get(i).guaranteed().largest()).on(comparison.grid());
    }

    static double largestBound(Comparison comparison) {
        return comparison.summary(Comparison.Point::guaranteed).max();
    }

    static Comparison compare(Calibration tested, Calibration reference) {
        return Comparison.of(ComparedTerms.of(tested), ComparedTerms.of(reference), OptionalDouble.empty());
    }

    final Trace phase(String key, int colour, Calibration calibration) {
        return trace(key, colour, new CalibrationTraces(calibration)::effectivePhase);
    }

    static double leastPhase(Calibration calibration) {
        return calibration.points().stream()
                .mapToDouble(point -> point.quality().effectivePhase())
                .min()
                .orElseThrow();
    }

    private <V> Field<V> listed(Field<V> control) {
        controls.add(control);
        return control;
    }
}
