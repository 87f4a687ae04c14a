package org.wafercal.ui.training;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.wafercal.calibration.Calibration;
import org.wafercal.math.Matrix2;

/** What a lesson computes for one position of its controls. It is filled in the background, and then only read. */
final class Outcome {
    /** The verdict on a task that is done. Every other names a hint. */
    static final String PASSED = "passed";

    /** The calibration whose plane and impedance the plots are in. */
    final Calibration calibration;

    /** The key of the text that answers Check. */
    final String verdict;

    /** The same number and kinds for every position. */
    final List<Graph> graphs = new ArrayList<>();

    /** For the placeholders of the lesson's texts. */
    final Map<String, String> values = new HashMap<>();

    /** By their names, in the order shown. */
    final Map<String, Matrix2> matrices = new LinkedHashMap<>();

    Outcome(Calibration calibration, String verdict) {
        this.calibration = calibration;
        this.verdict = verdict;
    }

    boolean isPassed() {
        return verdict.equals(PASSED);
    }

    Outcome with(Graph graph) {
        graphs.add(graph);
        return this;
    }

    Outcome with(String name, String text) {
        values.put(name, text);
        return this;
    }

    Outcome with(String name, double value, int decimals) {
        return with(name, Double.isFinite(value) ? Texts.number(value, decimals) : "∞");
    }
}
