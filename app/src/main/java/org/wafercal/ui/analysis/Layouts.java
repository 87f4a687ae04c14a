package org.wafercal.ui.analysis;

import atlantafx.base.theme.Styles;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javafx.geometry.Pos;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.control.Tooltip;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.FlowPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.plot.Plot;
import org.wafercal.ui.plot.PlotGrid;
import org.wafercal.ui.plot.SweepPlot;

/** The common look of the analysis pages: inputs and actions on the left, results on the right. */
public final class Layouts {
    private static final double INPUTS_WIDTH = 305;

    private Layouts() {}

    /** Until the outcome has a value, its problem stands in place of the results, under a line on what the page is for. */
    public static BorderPane page(
            Form form, List<Node> inputs, List<Node> actions, Outcome<?> outcome, String purpose, Node results) {
        FlowPane buttons = new FlowPane(actions.toArray(Node[]::new));
        buttons.getStyleClass().addAll("footer", "actions");
        buttons.setPrefWrapLength(INPUTS_WIDTH - 30);
        BorderPane left = new BorderPane(Controls.sidePanel(INPUTS_WIDTH, inputs.toArray(Node[]::new)));
        left.setBottom(buttons);
        left.getStyleClass().add("inputs");

        VBox empty = new VBox(
                Controls.paragraph(purpose, "placeholder"),
                Controls.message(form.id("missing"), outcome.firstProblem(), "note", "caution"));
        empty.setAlignment(Pos.CENTER);
        empty.setMaxWidth(620);
        empty.visibleProperty().bind(outcome.value().map(Optional::isEmpty));
        StackPane centre =
                new StackPane(empty, Controls.shownWhile(empty.visibleProperty().not(), results));
        centre.setMinSize(0, 0);

        BorderPane page = new BorderPane(centre);
        page.setLeft(left);
        page.getStyleClass().add("analysis");
        page.getStylesheets()
                .add(Objects.requireNonNull(Layouts.class.getResource("analysis.css"))
                        .toExternalForm());
        return page;
    }

    /** What stands under a page's plots. */
    public static VBox strip(Node... children) {
        VBox strip = new VBox(children);
        strip.getStyleClass().add("strip");
        return strip;
    }

    /** A control under its label, for one that needs the panel's whole width. */
    public static VBox titled(String text, Region control) {
        Label label = Controls.paragraph(text);
        Node first = control;
        while (first instanceof Pane pane && !pane.getChildren().isEmpty()) {
            first = pane.getChildren().get(0);
        }
        label.setLabelFor(first);
        control.setMaxWidth(Double.MAX_VALUE);
        return new VBox(2, label, control);
    }

    public static TabPane tabs(String id, Tab... tabs) {
        TabPane pane = new TabPane(tabs);
        pane.setId(id);
        pane.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        pane.getStyleClass().add(Styles.DENSE);
        pane.setMinSize(0, 0);
        return pane;
    }

    /** Plots in rows of so many, with linked markers. */
    public static GridPane plots(int columns, List<? extends Plot> plots) {
        GridPane grid =
                PlotGrid.of(Collections.nCopies(columns, 100.0 / columns), (plots.size() + columns - 1) / columns);
        for (int i = 0; i < plots.size(); i++) {
            plots.get(i).link(plots.get(0).markers());
            grid.add(plots.get(i), i % columns, i / columns);
        }
        return grid;
    }

    public static SweepPlot plot(String id, String quantity, double smallestSpan) {
        SweepPlot plot = new SweepPlot(quantity, smallestSpan);
        plot.setId(id);
        return plot;
    }

    /** A small cross that takes something out. */
    public static Button dropButton(String id, String meaning, Runnable action) {
        Button button = Controls.button(id, "×", action, Styles.FLAT, "drop");
        button.setAccessibleText(meaning);
        button.setTooltip(new Tooltip(meaning));
        return button;
    }
}
