package org.wafercal.ui.training;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.wafercal.calibration.Calibration;
import org.wafercal.chart.CalibrationTraces;
import org.wafercal.chart.ComplexTrace;
import org.wafercal.chart.Trace;
import org.wafercal.math.Matrix2;
import org.wafercal.support.Numbers;
import org.wafercal.ui.plot.SweepPlot;

/** What a lesson computes for one position of its controls. It is filled in the background, and then only read. */
final class LessonResult {
    /** The verdict on a task that is done. Every other names a hint. */
    static final String PASSED = "passed";

    /** The calibration whose plane and impedance the plots are in. */
    final Calibration calibration;

    /** The key of the text that answers Check. */
    final String verdict;

    /** On a Smith chart before the graphs, if there are any. */
    final List<ComplexTrace> reflections = new ArrayList<>();

    /** The same number and kinds for every position. */
    final List<Graph> graphs = new ArrayList<>();

    /** For the placeholders of the lesson's texts. */
    final Map<String, String> values = new HashMap<>();

    /** By their names, in the order shown. */
    final Map<String, Matrix2> matrices = new LinkedHashMap<>();

    /**
     * One plot over frequency.
     *
     * @param plot makes it, given the title of its value axis, which is the text of the key {@code axis}
     */
    record Graph(String axis, Function<String, SweepPlot> plot, List<Trace> traces, IntPredicate flagged) {}

    LessonResult(Calibration calibration, String verdict) {
        this.calibration = calibration;
        this.verdict = verdict;
    }

    boolean isPassed() {
        return verdict.equals(PASSED);
    }

    LessonResult smith(ComplexTrace... traces) {
        reflections.addAll(List.of(traces));
        return this;
    }

    LessonResult linear(String axis, double smallestSpan, Trace... traces) {
        return with(new Graph(axis, title -> new SweepPlot(title, smallestSpan), List.of(traces), i -> false));
    }

    /** As {@link #linear}, with the calibration's flagged points shaded. */
    LessonResult shaded(String axis, double smallestSpan, Trace... traces) {
        IntPredicate flagged = new CalibrationTraces(calibration)::isFlagged;
        return with(new Graph(axis, title -> new SweepPlot(title, smallestSpan), List.of(traces), flagged));
    }

    /** For errors and their bounds, which span decades. */
    LessonResult logarithmic(String axis, Trace... traces) {
        return with(new Graph(axis, title -> new SweepPlot(title, 1).logarithmic(), List.of(traces), i -> false));
    }

    private LessonResult with(Graph graph) {
        graphs.add(graph);
        return this;
    }

    LessonResult with(String name, String text) {
        values.put(name, text);
        return this;
    }

    LessonResult with(String name, double value, int decimals) {
        return with(name, Double.isFinite(value) ? Numbers.fixed(value, decimals) : "∞");
    }
}
