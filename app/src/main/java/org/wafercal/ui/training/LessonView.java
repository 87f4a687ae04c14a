package org.wafercal.ui.training;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Priority;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.wafercal.ui.analysis.Words;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.plot.Markers;
import org.wafercal.ui.plot.Plot;
import org.wafercal.ui.plot.PlotGrid;

/** A lesson: the diagram and the text on the left; the controls, the plots and the task on the right. */
final class LessonView extends BorderPane {
    private static final double TEXT_WIDTH = 385;

    private final Texts texts;
    private final Markers markers = new Markers();
    private final List<Plot> plots = new ArrayList<>();
    private final StackPane plotArea = new StackPane();
    private final StackPane diagram = new StackPane();
    private final VBox paragraphs = new VBox(8);
    private final FlowPane matrices = new FlowPane(24, 4);
    private final Label readout = Controls.paragraph("");
    private final Label reference = Controls.paragraph("", Styles.TEXT_MUTED, Styles.TEXT_SMALL);
    private final Label task = Controls.paragraph("");
    private final Label verdict = Controls.paragraph("", "note");

    LessonView(LessonModel model) {
        texts = model.lesson.texts;
        readout.setId("readout");
        verdict.setId("verdict");
        diagram.getStyleClass().add("diagram");
        setLeft(Controls.sidePanel(
                TEXT_WIDTH, Controls.paragraph(texts.get("title"), Styles.TITLE_4), diagram, paragraphs));

        // What was computed for other positions must not pass for the present ones.
        VBox results = new VBox(4, plotArea, reference, matrices, readout);
        results.visibleProperty().bind(model.problem.isEmpty());
        VBox.setVgrow(plotArea, Priority.ALWAYS);
        VBox.setVgrow(results, Priority.ALWAYS);
        VBox taskBox = new VBox(
                6,
                Controls.row(Controls.stretched(task), Controls.button("check", "Check", model::check, Styles.ACCENT)),
                Controls.shownWhile(model.checked.isNotNull(), verdict));
        taskBox.getStyleClass().add("task");
        VBox bench = new VBox(
                6,
                new KnobPanel(model, markers),
                Controls.message("lesson-problem", model.problem, "note", "fail"),
                results,
                taskBox);
        bench.getStyleClass().add("lesson-bench");
        setCenter(bench);

        model.outcome.subscribe(this::show);
        model.checked.subscribe(this::showVerdict);
    }

    private void show(@Nullable Outcome outcome) {
        if (outcome == null) {
            return;
        }
        if (plots.isEmpty()) {
            outcome.graphs.forEach(graph -> plots.add(graph.newPlot()));
            arrangePlots();
            Stream.of(texts.get("text", outcome.values).split("\n\n", -1))
                    .map(LessonView::paragraph)
                    .forEach(paragraphs.getChildren()::add);
            diagram.setAccessibleText(texts.get("title"));
        }
        for (int i = 0; i < plots.size(); i++) {
            outcome.graphs.get(i).fill(plots.get(i));
        }
        diagram.getChildren().setAll(Diagram.of(texts.verbatim("diagram", outcome.values)));
        matrices.getChildren()
                .setAll(outcome.matrices.entrySet().stream()
                        .map(each -> MatrixView.of(each.getKey(), each.getValue()))
                        .toList());
        reference.setText(Words.planeAndImpedance(outcome.calibration));
        readout.setText(texts.get("readout", outcome.values));
        task.setText(texts.get("task", outcome.values));
    }

    private static Label paragraph(String text) {
        return text.startsWith("> ") ? Controls.paragraph(text.substring(2), "formula") : Controls.paragraph(text);
    }

    /** The first plot on the left, and the others above each other on the right. */
    private void arrangePlots() {
        int rows = plots.size() - 1;
        GridPane grid = PlotGrid.of(List.of(50.0, 50.0), rows);
        grid.add(plots.get(0), 0, 0, 1, rows);
        for (int row = 0; row < rows; row++) {
            grid.add(plots.get(row + 1), 1, row);
        }
        for (Plot plot : plots) {
            plot.link(markers);
            plot.setSimulated(true);
        }
        plotArea.getChildren().add(grid);
    }

    private void showVerdict(@Nullable Outcome outcome) {
        verdict.setText(
                outcome == null
                        ? ""
                        : (outcome.isPassed() ? "Right. " : "Not yet. ") + texts.get(outcome.verdict, outcome.values));
        Looks.judge(verdict, outcome != null && outcome.isPassed());
    }
}
