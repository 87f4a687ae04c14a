package org.wafercal.ui.uncertainty;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.TextField;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import org.wafercal.chart.SParameter;
import org.wafercal.chart.Trace;
import org.wafercal.ui.common.Changes;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Notice;
import org.wafercal.ui.form.Field;
import org.wafercal.ui.plot.PlotGrid;
import org.wafercal.ui.plot.SweepPlot;
import org.wafercal.uncertainty.MonteCarlo;
import org.wafercal.uncertainty.UncertainNetwork;

/** Runs Monte Carlo, and draws it against the linear result. */
final class MonteCarloView extends BorderPane {
    private static final String PURPOSE =
            "Monte Carlo draws every source at random and solves the calibration anew each time. It shows where the linear result cannot be trusted.";

    /** In per cent: the two methods need agree no better than ± 5. */
    private static final double SMALLEST_SPAN = 10;

    private final SweepPlot spread;
    private final SweepPlot difference;
    private final UncertaintyModel model;
    private final MonteCarloModel run;
    private final Focus focus;
    private final ObjectProperty<Notice> verdict = new SimpleObjectProperty<>(Notice.NONE);

    MonteCarloView(UncertaintyModel model, MonteCarloModel run, Focus focus) {
        this.model = model;
        this.run = run;
        this.focus = focus;
        spread = focus.join("spread-plot", new SweepPlot("Standard u", 0).logarithmic());
        difference = focus.join("difference-plot", new SweepPlot("Share of u (%)", SMALLEST_SPAN));
        VBox top = new VBox(6, bar(), Notice.label("monte-carlo-verdict", verdict));
        top.getStyleClass().add("tab-bar");
        setTop(top);
        setCenter(Controls.shownWhile(run.result.map(Optional::isPresent), PlotGrid.linked(1, spread, difference)));
        focus.onChange(this::show);
        Changes.after(this::show, run.result, run.problem, run.running);
        show();
    }

    private Node bar() {
        Button start = Controls.button("monte-carlo-run", "Run", run::run, Styles.ACCENT);
        ProgressBar progress = new ProgressBar();
        progress.setAccessibleText("Finished trials");
        progress.progressProperty().bind(run.finished);
        return Controls.row(
                field(MonteCarloModel.TRIALS, 5),
                field(MonteCarloModel.SEED, 4),
                Controls.shownWhile(run.running.not(), start),
                Controls.shownWhile(
                        run.running,
                        Controls.row(Controls.button("monte-carlo-cancel", "Cancel", run::cancel), progress)),
                Controls.spacer(),
                Controls.shownWhile(run.result.map(Optional::isPresent), focus.choosers("monte-carlo", Focus.PART)));
    }

    private Node field(Field<String> field, int columns) {
        TextField input = run.form.textField(field, columns);
        input.setOnAction(event -> run.run());
        input.disableProperty().bind(run.running);
        return Controls.named(field.label(), input);
    }

    private void show() {
        Optional<Analysis> analysis = model.analysis.get();
        Optional<MonteCarlo> result = run.result.get();
        if (analysis.isPresent() && result.isPresent()) {
            draw(analysis.get(), result.get());
        } else if (run.running.get()) {
            verdict.set(Notice.plain("Solving the calibration anew for each trial…"));
        } else {
            verdict.set(Notice.plain(run.problem.get().isEmpty() ? PURPOSE : run.problem.get()));
        }
    }

    private void draw(Analysis analysis, MonteCarlo result) {
        UncertainNetwork linear = analysis.total();
        Component component = focus.form.get(Focus.PART);
        SParameter parameter = focus.parameter();
        IntPredicate disagrees = i -> result.disagreesAt(i, linear);
        boolean agrees = IntStream.range(0, analysis.grid().size()).noneMatch(disagrees);
        IntToDoubleFunction standard = i -> component.standard(linear, linear, i, parameter);
        verdict.set(Notice.verdict(result.verdict(linear), agrees && result.refused() == 0));
        IntToDoubleFunction sampled = i -> component.standard(result.result(), linear, i, parameter);
        IntToDoubleFunction offset = i -> component.value(parameter
                .of(result.result().network().s(i))
                .minus(parameter.of(linear.network().s(i))));
        focus.describe(spread, analysis);
        spread.setTitle(focus.title(component));
        spread.setNote(agrees ? "" : "Flagged here: they disagree in some parameter");
        Trace dots = new Trace("Monte Carlo", 1, sampled).styled(Trace.Style.POINTS);
        spread.show(analysis.grid(), List.of(dots, new Trace("Linear", 0, standard)), disagrees);

        focus.describe(difference, analysis);
        difference.setTitle("Monte Carlo − linear");
        Trace ofSpread =
                new Trace("Of the spread", 1, i -> 100 * (sampled.applyAsDouble(i) / standard.applyAsDouble(i) - 1));
        Trace ofMean = new Trace("Of the mean", 2, i -> 100 * offset.applyAsDouble(i) / standard.applyAsDouble(i));
        difference.show(analysis.grid(), List.of(ofSpread, ofMean.styled(Trace.Style.SOLID)), disagrees);
    }
}
