package org.wafercal.ui.plot;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import org.wafercal.chart.export.DataTable;
import org.wafercal.chart.paint.Painter;
import org.wafercal.chart.paint.Scale;
import org.wafercal.support.Numbers;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Tables;

/** A {@link DataTable} on the screen. New data of the same shape keeps the place that the user has scrolled to. */
final class DataTableView extends TableView<Integer> {
    private static final int DIGITS = 7;
    private static final KeyCombination COPY = KeyCombination.valueOf("Shortcut+C");

    private DataTable table = new DataTable(List.of());

    DataTableView(Runnable copy) {
        getStyleClass().addAll("plot-table", Styles.DENSE, Styles.STRIPED);
        setAccessibleText("The plotted values, a row for each frequency");
        setPlaceholder(Controls.label("No trace is shown."));
        setFixedCellSize(22);
        setMinSize(0, 0);
        addEventHandler(KeyEvent.KEY_PRESSED, event -> {
            if (COPY.match(event)) {
                copy.run();
                event.consume();
            }
        });
    }

    void show(DataTable fresh) {
        boolean sameColumns = headings(fresh).equals(headings(table))
                && fresh.across().scale().equals(table.across().scale());
        table = fresh;
        if (!sameColumns) {
            getColumns().clear();
            Scale across = table.across().scale();
            add(
                    across.title().replace(" (", "\n("),
                    row -> across.label(table.across().place(table.hertz(row))));
            IntStream.range(0, table.columns().size())
                    .forEach(i -> add(headings(table).get(i), row -> cell(i, row)));
            add("Remark", row -> table.remark(row));
        }
        if (getItems().size() != table.size()) {
            getItems().setAll(IntStream.range(0, table.size()).boxed().toList());
        }
        refresh();
    }

    private String cell(int column, int row) {
        Optional<Double> value = table.columns().get(column).at(table.hertz(row));
        return value.map(number -> Numbers.rounded(number, DIGITS)).orElse("");
    }

    private void add(String heading, IntFunction<String> text) {
        double width =
                26 + 1.2 * heading.lines().mapToDouble(Painter::widthOf).max().orElse(0);
        TableColumn<Integer, String> column = Tables.column(heading, row -> row < table.size() ? text.apply(row) : "");
        column.setPrefWidth(Math.max(104, width));
        column.setReorderable(true);
        getColumns().add(column);
    }

    private static List<String> headings(DataTable table) {
        return table.columns().stream()
                .map(column -> column.trace() + "\n" + column.quantity())
                .toList();
    }
}
