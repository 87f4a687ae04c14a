package org.wafercal.ui.plot;

import java.util.List;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.RowConstraints;

/** Lays plots out in fixed shares of the room that there is. */
public final class PlotGrid {
    private PlotGrid() {}

    /** One above the other, with linked markers. */
    public static GridPane column(List<? extends Node> plots) {
        List<Plot> linked = plots.stream()
                .filter(Plot.class::isInstance)
                .map(Plot.class::cast)
                .toList();
        linked.forEach(plot -> plot.link(linked.get(0).markers()));
        GridPane grid = of(List.of(100.0), plots.size());
        grid.addColumn(0, plots.toArray(Node[]::new));
        return grid;
    }

    /** An empty grid, with columns of these shares and rows of one height. */
    public static GridPane of(List<Double> columnPercents, int rows) {
        GridPane grid = new GridPane();
        for (double percent : columnPercents) {
            ColumnConstraints column = new ColumnConstraints();
            column.setPercentWidth(percent);
            grid.getColumnConstraints().add(column);
        }
        for (int i = 0; i < rows; i++) {
            RowConstraints row = new RowConstraints();
            row.setPercentHeight(100.0 / rows);
            grid.getRowConstraints().add(row);
        }
        grid.setMinSize(0, 0);
        grid.setPrefSize(300, 200);
        grid.setVgap(4);
        grid.setHgap(6);
        grid.setPadding(new Insets(8, 14, 4, 4));
        return grid;
    }
}
