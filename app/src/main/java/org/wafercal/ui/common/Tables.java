package org.wafercal.ui.common;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.collections.ObservableList;
import javafx.css.PseudoClass;
import javafx.scene.control.SelectionMode;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableRow;
import javafx.scene.control.TableView;
import javafx.scene.input.DataFormat;
import javafx.scene.input.KeyCode;
import org.wafercal.support.Spreadsheets;

/** Read-only tables of text: {@code Tables.of(id, rows, "Nothing yet", List.of(Tables.column("File", Row::name)))}. */
public final class Tables {
    private Tables() {}

    public static <T> TableColumn<T, String> column(String title, Function<T, String> text) {
        TableColumn<T, String> column = new TableColumn<>(title);
        column.setCellValueFactory(cell -> new ReadOnlyStringWrapper(text.apply(cell.getValue())));
        // Numbers with units do not sort as text.
        column.setSortable(false);
        column.setReorderable(false);
        return column;
    }

    public static <T> TableColumn<T, String> column(String title, double width, Function<T, String> text) {
        TableColumn<T, String> column = column(title, text);
        column.setPrefWidth(width);
        return column;
    }

    /** Gives a style's pseudo-class to the rows that pass a test. */
    public static <T> void mark(TableView<T> table, PseudoClass mark, Predicate<T> test) {
        table.setRowFactory(view -> {
            TableRow<T> row = new TableRow<>();
            row.itemProperty().subscribe(item -> row.pseudoClassStateChanged(mark, item != null && test.test(item)));
            return row;
        });
    }

    /** The columns share the width. Ctrl+C copies the selected rows, with the titles, for a spreadsheet. */
    public static <T> TableView<T> of(
            String id, ObservableList<T> rows, String whenEmpty, List<TableColumn<T, String>> columns) {
        TableView<T> table = Controls.withId(id, new TableView<>(rows));
        table.getColumns().addAll(columns);
        table.setColumnResizePolicy(TableView.CONSTRAINED_RESIZE_POLICY_FLEX_LAST_COLUMN);
        table.setPlaceholder(Controls.paragraph(whenEmpty, "placeholder"));

        table.getSelectionModel().setSelectionMode(SelectionMode.MULTIPLE);
        table.setOnKeyPressed(event -> {
            if (event.isShortcutDown() && event.getCode() == KeyCode.C) {
                String copied = text(table.getSelectionModel().getSelectedItems(), columns);
                Controls.copy(DataFormat.PLAIN_TEXT, copied);
                event.consume();
            }
        });
        return Controls.styled(table, Styles.DENSE, Styles.STRIPED);
    }

    static <T> String text(List<T> rows, List<TableColumn<T, String>> columns) {
        StringBuilder text = new StringBuilder(line(columns.stream().map(TableColumn::getText)));
        rows.forEach(row -> text.append(line(columns.stream().map(column -> column.getCellData(row)))));
        return text.toString();
    }

    private static String line(Stream<String> cells) {
        return cells.map(Spreadsheets::inert).collect(Collectors.joining("\t", "", "\n"));
    }
}
