package org.wafercal.method.roots;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * What a solve decides beyond the arithmetic of each frequency: roots, signs, common lines, and parameters fitted over
 * the sweep. A first solve records them. A solve of slightly changed inputs takes them over, so that its difference from
 * the first is a derivative. A solver passes every such decision through here, in an order that does not depend on the
 * data.
 */
public final class RootDecisions {
    private final List<Object> made;
    private final boolean held;
    private boolean recorded = true;
    private final double[] steps;
    private final List<IntFunction<double[]>> scores = new ArrayList<>();
    private final List<Double> parameters = new ArrayList<>();
    private int next;
    private Survey survey = Survey.none();

    /** One frequency's terms in the equations of a fit, one for each parameter. Over the sweep they sum to zero. */
    public interface Score {
        IntFunction<double[]> with(double[] parameters);
    }

    /** For a first solve. */
    public RootDecisions() {
        this(new ArrayList<>(), false, new double[0]);
    }

    private RootDecisions(List<Object> made, boolean held, double[] steps) {
        this.made = made;
        this.held = held;
        this.steps = steps;
    }

    /** For a solve that no other follows, which need not keep what it decided. */
    public static RootDecisions forgotten() {
        RootDecisions decisions = new RootDecisions();
        decisions.recorded = false;
        return decisions;
    }

    /** The decisions of this finished solve, for another, with these steps added to the fitted parameters. */
    public RootDecisions heldWith(double[] parameterSteps) {
        return new RootDecisions(made, true, parameterSteps);
    }

    /** Starts a first solve afresh, as the survey of a wide sweep or with what that found. */
    public RootDecisions restarted(Survey with) {
        made.clear();
        scores.clear();
        parameters.clear();
        survey = with;
        return this;
    }

    public boolean areHeld() {
        return held;
    }

    /** It may be asked only while a decision is being made. */
    public Survey survey() {
        return survey;
    }

    /** Runs a check that only the first solve needs, and no survey. */
    public void check(Runnable check) {
        if (!held && !survey.isSurveying()) {
            check.run();
        }
    }

    /** Decides in the first solve, and gives the same answer in the later ones. Decisions must not be nested. */
    public <T> T hold(Supplier<T> decide) {
        return follow(decide, UnaryOperator.identity());
    }

    /** Decides in the first solve. Later ones work out their own answer from that first answer, without a search. */
    @SuppressWarnings("unchecked") // The same call made the entry.
    public <T> T follow(Supplier<T> decide, UnaryOperator<T> nearFirst) {
        if (held) {
            return nearFirst.apply((T) made.get(next++));
        }
        T answer = decide.get();
        if (recorded) {
            made.add(answer);
        }
        return answer;
    }

    /**
     * Fits parameters of the order of 1 over the sweep. Later solves keep them and report the score instead, from which
     * follows how the noise of each single frequency would move them.
     */
    public double[] fit(Supplier<double[]> fit, Score score) {
        double[] fitted = hold(fit).clone();
        for (int n = 0; n < fitted.length; n++) {
            fitted[n] += held ? steps[parameters.size()] : 0;
            parameters.add(fitted[n]);
        }
        scores.add(score.with(fitted));
        return fitted;
    }

    /** Of all fits, in order. */
    public double[] parameters() {
        return parameters.stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Of all fits at one frequency, in the order of the parameters. */
    public double[] score(int point) {
        return scores.stream()
                .flatMapToDouble(score -> Arrays.stream(score.apply(point)))
                .toArray();
    }
}
