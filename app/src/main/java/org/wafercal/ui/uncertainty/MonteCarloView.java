package org.wafercal.ui.uncertainty;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ProgressBar;
import javafx.scene.control.TextField;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.VBox;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.PageState;
import org.wafercal.ui.plot.PlotGrid;
import org.wafercal.ui.plot.SParameter;
import org.wafercal.ui.plot.Trace;
import org.wafercal.uncertainty.MonteCarlo;
import org.wafercal.uncertainty.UncertainNetwork;

/** Runs Monte Carlo, and draws it against the linear result. */
final class MonteCarloView extends BorderPane {
    final ComponentPlot spread;
    final ComponentPlot offset;

    private final UncertaintyModel model;
    private final MonteCarloModel run;
    private final Focus focus;
    private final Verdict verdict = new Verdict("monte-carlo-verdict");

    MonteCarloView(UncertaintyModel model, MonteCarloModel run, Focus focus, PageState state) {
        this.model = model;
        this.run = run;
        this.focus = focus;
        spread = new ComponentPlot("spread-plot", "Standard u", focus, state);
        offset = new ComponentPlot("offset-plot", "Mean − value", focus, state);
        VBox top = new VBox(6, bar(), verdict);
        top.getStyleClass().add("tab-bar");
        setTop(top);
        setCenter(Controls.shownWhile(run.result.map(Optional::isPresent), PlotGrid.column(List.of(spread, offset))));
        focus.onChange(this::show);
        Stream.<ObservableValue<?>>of(run.result, run.problem, run.running)
                .forEach(value -> value.subscribe((before, now) -> show()));
        show();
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
                Controls.shownWhile(run.result.map(Optional::isPresent), focus.choosers("monte-carlo")));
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
        Component component = focus.component.get();
        SParameter parameter = focus.parameter();
        IntPredicate disagrees = i -> result.disagreesAt(i, linear);
        boolean agrees = IntStream.range(0, analysis.grid().size()).noneMatch(disagrees);
        IntToDoubleFunction standard = i -> component.standard(linear, linear, i, parameter);
        verdict.judge(result.verdict(linear), agrees && result.refused() == 0);
        spread.show(
                analysis,
                List.of(
                        new Trace("Linear", 0, standard),
                        new Trace("Monte Carlo", 1, i -> component.standard(result.result(), linear, i, parameter))
                                .styled(Trace.Style.POINTS)),
                disagrees,
                agrees ? "" : "Shaded: they disagree in some parameter");
        offset.show(
                analysis,
                List.of(
                        new Trace("Linear", 0, i -> 0).withBand(i -> -standard.applyAsDouble(i), standard),
                        new Trace("Monte Carlo", 1, i -> component.offset(result.result(), linear, i, parameter))
                                .styled(Trace.Style.POINTS)),
                disagrees,
                "Band: ± the linear u");
    }
}
