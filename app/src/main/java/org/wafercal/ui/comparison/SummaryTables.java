package org.wafercal.ui.comparison;

import atlantafx.base.theme.Styles;
import java.util.List;
import java.util.function.Function;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import javafx.scene.control.TableView;
import org.jspecify.annotations.Nullable;
import org.wafercal.analysis.Comparison;
import org.wafercal.analysis.Ohms;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.ui.analysis.ResultText;
import org.wafercal.ui.analysis.ResultsPane;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.Tables;

/** The two tables of the comparison page. */
final class SummaryTables {
    private SummaryTables() {}

    static TableView<SummaryRow> summary(ObservableList<SummaryRow> rows) {
        TableColumn<SummaryRow, String> verdict = figures("Verdict", 66, SummaryRow::verdict);
        verdict.setCellFactory(column -> new VerdictCell());
        List<TableColumn<SummaryRow, String>> columns = List.of(
                Tables.column("Calibration", 150, SummaryRow::name),
                Tables.column("Method", 108, row -> row.row().side().method()),
                Tables.column("Pad", 54, row -> row.row().side().attenuator()),
                figures("Max", 78, row -> ResultText.bound(row.summary().max())),
                figures("Mean", 78, row -> ResultText.bound(row.summary().mean())),
                figures("Mean Z, port 1", 122, row -> meanImpedance(row, Comparison.Breakdown::port1)),
                figures("Mean Z, port 2", 122, row -> meanImpedance(row, Comparison.Breakdown::port2)),
                verdict);
        TableView<SummaryRow> table = Tables.of("comparison-table", rows, "Nothing is compared.", columns);
        table.setAccessibleText("Summary of the comparison");
        return table;
    }

    static Node stages(ObservableList<SummaryRow> rows) {
        TableView<SummaryRow> table = Tables.of(
                "comparison-stages",
                rows.filtered(row -> row.stages().isPresent()),
                "No tested calibration is a corrected LAR or a LAR-L.",
                List.of(
                        Tables.column("Calibration", 120, SummaryRow::name),
                        figures("Plain", 146, row -> ResultText.bounds(row.stage(LarStages::plain))),
                        figures("With measured Zref", 152, row -> ResultText.bounds(row.stage(LarStages::measured))),
                        figures("With its model", 146, row -> ResultText.bounds(row.summary())),
                        figures("Zref measured", 122, row -> Ohms.format(row.zref(LarStages::measuredZref))),
                        figures("Zref modelled", 122, row -> Ohms.format(row.zref(LarStages::modelledZref)))));
        table.setAccessibleText("LAR before and after its correction");
        table.setPrefHeight(60);
        String explanation =
                "Each LAR's readings solved three ways, as max / mean of the bound. The measured Zref is what the reference makes of this LAR's own reading of the attenuator, so that column is optimistic.";
        return ResultsPane.strip(Controls.paragraph(explanation, "caption"), Controls.growing(table));
    }

    private static String meanImpedance(SummaryRow row, Function<Comparison.Breakdown, Comparison.Port> port) {
        return Ohms.format(port.apply(row.row().comparison().breakdown()).impedance());
    }

    /** On a small screen the names give way, since a number that is cut short misleads. */
    private static TableColumn<SummaryRow, String> figures(
            String title, double width, Function<SummaryRow, String> text) {
        TableColumn<SummaryRow, String> column = Tables.column(title, width, text);
        column.setMinWidth(width);
        return column;
    }

    private static final class VerdictCell extends TableCell<SummaryRow, String> {
        @Override
        protected void updateItem(@Nullable String verdict, boolean empty) {
            super.updateItem(verdict, empty);
            SummaryRow row = empty ? null : getTableView().getItems().get(getIndex());
            String colour = SummaryRow.PASS.equals(verdict)
                    ? row != null && row.overall() == Verdict.CAUTION ? Styles.WARNING : Styles.SUCCESS
                    : SummaryRow.FAIL.equals(verdict) ? Styles.DANGER : Styles.TEXT_MUTED;
            setGraphic(empty || verdict == null ? null : Controls.label(verdict, Styles.TEXT_BOLD, colour));
        }
    }
}
