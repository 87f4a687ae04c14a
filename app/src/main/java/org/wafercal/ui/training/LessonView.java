package org.wafercal.ui.training;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javafx.geometry.HPos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.wafercal.chart.Caveats;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.support.Numbers;
import org.wafercal.ui.analysis.ResultText;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Notice;
import org.wafercal.ui.plot.Markers;
import org.wafercal.ui.plot.Plot;
import org.wafercal.ui.plot.PlotGrid;
import org.wafercal.ui.plot.SmithChart;
import org.wafercal.ui.plot.SweepPlot;

/** A lesson: the diagram and the text on the left; the controls, the plots and the task on the right. */
final class LessonView extends BorderPane {
    private static final double TEXT_WIDTH = 385;
    private static final int MATRIX_DECIMALS = 3;

    private final TextCatalogue texts;
    private final Markers markers = new Markers();
    private final List<SweepPlot> sweeps = new ArrayList<>();
    private final StackPane plotArea = new StackPane();
    private final StackPane diagram = Controls.styled(new StackPane(), "diagram");
    private final VBox paragraphs = new VBox(8);
    private final FlowPane matrices = new FlowPane(24, 4);
    private final Label readout = Controls.withId("readout", Controls.paragraph(""));
    private final Label reference = Controls.hint("");
    private final Label task = Controls.paragraph("");

    private @Nullable SmithChart smith;

    LessonView(LessonModel model) {
        texts = model.lesson.texts;

        setLeft(Controls.sidePanel(
                TEXT_WIDTH, Controls.paragraph(texts.get("title"), Styles.TITLE_4), diagram, paragraphs));

        // What was computed for other positions must not pass for the present ones.
        VBox results = new VBox(4, Controls.growing(plotArea), reference, matrices, readout);
        results.visibleProperty().bind(model.problem.isEmpty());

        Button check = Controls.button("check", "Check", model::check, Styles.ACCENT);
        Label verdict = Notice.label("verdict", model.checked.map(this::verdict).orElse(Notice.NONE));
        VBox taskBox = Controls.styled(new VBox(6, Controls.row(Controls.stretched(task), check), verdict), "task");
        Label problem = Controls.problem("lesson-problem", model.problem);
        VBox bench = new VBox(6, new LessonControls(model, markers), problem, Controls.growing(results), taskBox);
        setCenter(Controls.styled(bench, "lesson-bench"));
        model.result.subscribe(this::show);
    }

    private void show(@Nullable LessonResult result) {
        if (result == null) {
            return;
        }
        if (sweeps.isEmpty()) {
            makePlots(result);
            Stream.of(texts.get("text", result.values).split("\n\n", -1))
                    .map(LessonView::paragraph)
                    .forEach(paragraphs.getChildren()::add);
            diagram.setAccessibleText(texts.get("title"));
        }
        if (smith != null) {
            smith.show(TrainingBench.GRID, result.reflections);
        }
        for (int i = 0; i < sweeps.size(); i++) {
            LessonResult.Graph graph = result.graphs.get(i);
            sweeps.get(i).show(TrainingBench.GRID, graph.traces(), graph.flagged());
        }
        Caveats caveats = Caveats.of(result.calibration);
        Stream.<Plot>concat(Stream.ofNullable(smith), sweeps.stream()).forEach(plot -> plot.setCaveats(caveats));
        diagram.getChildren().setAll(Diagram.of(texts.verbatim("diagram", result.values)));
        matrices.getChildren().clear();
        result.matrices.forEach((name, matrix) -> matrices.getChildren().add(matrix(name, matrix)));
        reference.setText(ResultText.planeAndImpedance(result.calibration));
        readout.setText(texts.get("readout", result.values));
        task.setText(texts.get("task", result.values));
    }

    private static Label paragraph(String text) {
        return text.startsWith("> ") ? Controls.paragraph(text.substring(2), "formula") : Controls.paragraph(text);
    }

    private static Node matrix(String name, Matrix2 matrix) {
        GridPane cells = Controls.styled(new GridPane(), "matrix");
        List<Complex> elements = List.of(matrix.m11(), matrix.m12(), matrix.m21(), matrix.m22());
        for (int i = 0; i < elements.size(); i++) {
            Label cell = Controls.label(Numbers.fixed(elements.get(i), MATRIX_DECIMALS));
            GridPane.setHalignment(cell, HPos.RIGHT);
            cells.add(cell, i % 2, i / 2);
        }
        return Controls.row(Controls.label(name + " ="), cells);
    }

    /** The first plot on the left, and the others above each other on the right. */
    private void makePlots(LessonResult result) {
        result.graphs.forEach(graph -> sweeps.add(graph.plot().apply(texts.get(graph.axis()))));
        smith = result.reflections.isEmpty() ? null : new SmithChart();
        List<Plot> plots =
                Stream.<Plot>concat(Stream.ofNullable(smith), sweeps.stream()).toList();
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

    private Notice verdict(LessonResult result) {
        String text = texts.get(result.verdict, result.values);
        return result.isPassed() ? new Notice("Right. " + text, "pass") : new Notice("Not yet. " + text, "caution");
    }
}
