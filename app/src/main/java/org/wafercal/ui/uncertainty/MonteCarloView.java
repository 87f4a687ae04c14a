package org.wafercal.ui.uncertainty;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.TextField;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import org.wafercal.chart.SParameter;
import org.wafercal.chart.Trace;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.plot.PlotGrid;
import org.wafercal.ui.plot.SweepPlot;
import org.wafercal.uncertainty.MonteCarlo;
import org.wafercal.uncertainty.UncertainNetwork;

/** Runs Monte Carlo, and draws it against the linear result. */
final class MonteCarloView extends BorderPane {
    private static final String SPREAD = "spread-plot";
    private static final String DIFFERENCE = "difference-plot";
    private static final String PART = "monte-carlo-part";

    /** The trials keep the moments of the parts alone, from which those of magnitude and phase do not follow. */
    private static final List<Component> PARTS = List.of(Component.REAL, Component.IMAGINARY);

    /** In per cent: the two methods need agree no better than ± 5. */
    private static final double SMALLEST_SPAN = 10;

    private final ObjectProperty<Component> part = new SimpleObjectProperty<>(Component.REAL);
    private final SweepPlot spread = new SweepPlot("Standard u", 0).logarithmic();
    private final SweepPlot difference = new SweepPlot("Share of u (%)", SMALLEST_SPAN);

    private final UncertaintyModel model;
    private final MonteCarloModel run;
    private final Focus focus;
    private final Verdict verdict = new Verdict("monte-carlo-verdict");

    MonteCarloView(UncertaintyModel model, MonteCarloModel run, Focus focus, PageState state) {
        this.model = model;
        this.run = run;
        this.focus = focus;
        focus.join(spread, SPREAD, state);
        focus.join(difference, DIFFERENCE, state);
        PARTS.stream().filter(each -> each.name().equals(state.value(PART, ""))).forEach(part::set);
        VBox top = new VBox(6, bar(), verdict);
        top.getStyleClass().add("tab-bar");
        setTop(top);
        setCenter(
                Controls.shownWhile(run.result.map(Optional::isPresent), PlotGrid.column(List.of(spread, difference))));
        focus.onChange(this::show);
        Stream.<ObservableValue<?>>of(part, run.result, run.problem, run.running)
                .forEach(value -> value.subscribe((before, now) -> show()));
        show();
    }

    Map<String, String> state() {
        Map<String, String> state = new TreeMap<>(Map.of(PART, part.get().name()));
        state.putAll(Focus.state(spread));
        state.putAll(Focus.state(difference));
        return state;
    }

    private Node bar() {
        Button start = Controls.button("monte-carlo-run", "Run", run::run, Styles.ACCENT);
        ProgressBar progress = new ProgressBar();
        progress.setAccessibleText("Finished trials");
        progress.progressProperty().bind(run.finished);
        return Controls.row(
                field("Trials", "monte-carlo-trials", run.trials, 5),
                field("Seed", "monte-carlo-seed", run.seed, 4),
                Controls.shownWhile(run.running.not(), start),
                Controls.shownWhile(
                        run.running,
                        Controls.row(Controls.button("monte-carlo-cancel", "Cancel", run::cancel), progress)),
                Controls.spacer(),
                Controls.shownWhile(run.result.map(Optional::isPresent), focus.choosers("monte-carlo", PARTS, part)));
    }

    private Node field(String name, String id, StringProperty text, int columns) {
        TextField field = Controls.field(id, text, "", columns);
        field.setOnAction(event -> run.run());
        field.disableProperty().bind(run.running);
        Label label = Controls.label(name);
        label.setLabelFor(field);
        return Controls.row(label, field);
    }

    private void show() {
        Optional<Analysis> analysis = model.analysis.get();
        Optional<MonteCarlo> result = run.result.get();
        if (analysis.isPresent() && result.isPresent()) {
            draw(analysis.get(), result.get());
        } else if (run.running.get()) {
            verdict.tell("Solving the calibration anew for each trial…");
        } else {
            verdict.tell(
                    run.problem.get().isEmpty()
                            ? "Monte Carlo draws every source at random and solves the calibration anew each time. It shows where the linear result cannot be trusted."
                            : run.problem.get());
        }
    }

    private void draw(Analysis analysis, MonteCarlo result) {
        UncertainNetwork linear = analysis.total();
        Component component = part.get();
        SParameter parameter = focus.parameter();
        IntPredicate disagrees = i -> result.disagreesAt(i, linear);
        boolean agrees = IntStream.range(0, analysis.grid().size()).noneMatch(disagrees);
        IntToDoubleFunction standard = i -> component.standard(linear, linear, i, parameter);
        verdict.judge(result.verdict(linear), agrees && result.refused() == 0);
        IntToDoubleFunction sampled = i -> component.standard(result.result(), linear, i, parameter);
        IntToDoubleFunction offset = i -> component.value(parameter
                .of(result.result().network().s(i))
                .minus(parameter.of(linear.network().s(i))));
        focus.describe(spread, analysis);
        spread.setTitle(focus.title(component));
        spread.setNote(agrees ? "" : "Flagged here: they disagree in some parameter");
        spread.show(
                analysis.grid(),
                List.of(
                        new Trace("Monte Carlo", 1, sampled).styled(Trace.Style.POINTS),
                        new Trace("Linear", 0, standard)),
                disagrees);
        focus.describe(difference, analysis);
        difference.setTitle("Monte Carlo − linear");
        difference.show(
                analysis.grid(),
                List.of(
                        new Trace(
                                "Of the spread",
                                1,
                                i -> 100 * (sampled.applyAsDouble(i) / standard.applyAsDouble(i) - 1)),
                        new Trace("Of the mean", 2, i -> 100 * offset.applyAsDouble(i) / standard.applyAsDouble(i))
                                .styled(Trace.Style.SOLID)),
                disagrees);
    }
}
