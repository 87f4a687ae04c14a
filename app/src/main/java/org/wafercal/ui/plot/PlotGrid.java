package org.wafercal.ui.plot;

import java.util.Collections;
import java.util.List;
import javafx.geometry.Insets;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.RowConstraints;

/** Lays plots out in fixed shares of the room that there is. */
public final class PlotGrid {
    private PlotGrid() {}

    /** Row by row in columns of one width, with linked markers. */
    public static GridPane linked(int columns, Plot... plots) {
        int rows = (plots.length + columns - 1) / columns;
        GridPane grid = of(Collections.nCopies(columns, 100.0 / columns), rows);
        for (int i = 0; i < plots.length; i++) {
            plots[i].link(plots[0].markers());
            grid.add(plots[i], i % columns, i / columns);
        }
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
