package org.wafercal.ui.comparison;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.control.Label;
import javafx.scene.control.Tab;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import org.wafercal.analysis.Comparison;
import org.wafercal.ui.analysis.Headline;
import org.wafercal.ui.analysis.Layouts;
import org.wafercal.ui.analysis.Remarks;
import org.wafercal.ui.common.Controls;

/** The right side of the comparison page. The selected row of the table decides what is shown in detail. */
final class ComparisonResults extends BorderPane {
    private static final double ROW_HEIGHT = 23;
    private static final int MOST_ROWS = 7;

    private final ComparisonModel model;

    private final ComparisonPlots plots = new ComparisonPlots();
    private final Headline headline = new Headline("comparison-headline", plots.all());
    private final ObservableList<SummaryRow> rows = FXCollections.observableArrayList();
    private final TableView<SummaryRow> table = SummaryTables.summary(rows);
    private final Label sentence = Controls.paragraph("", "values");
    private final Remarks remarks = new Remarks("comparison-remarks");

    ComparisonResults(ComparisonModel model) {
        this.model = model;
        sentence.setId("comparison-sentence");
        table.prefHeightProperty()
                .bind(Bindings.min(Bindings.size(rows), MOST_ROWS)
                        .multiply(ROW_HEIGHT)
                        .add(30));
        table.setMinHeight(USE_PREF_SIZE);
        setTop(headline);
        setCenter(Layouts.tabs(
                "comparison-tabs",
                new Tab("Bounds", Layouts.plots(1, List.of(plots.bounds))),
                new Tab("Impedance and plane", plots.ports()),
                new Tab("LAR before and after", SummaryTables.stages(rows))));
        setBottom(Layouts.strip(table, sentence, remarks));
        Stream.of(model.overlay.value(), model.stages.value(), model.criteria)
                .forEach(value -> value.subscribe((before, now) -> refresh()));
        Stream.of(
                        model.differences.value(),
                        model.differences.problem(),
                        model.stages.problem(),
                        table.getSelectionModel().selectedItemProperty())
                .forEach(value -> value.subscribe((before, now) -> showDetail()));
    }

    Optional<SummaryRow> selected() {
        return Optional.ofNullable(table.getSelectionModel().getSelectedItem())
                .filter(rows::contains)
                .or(() -> rows.stream().findFirst());
    }

    private void refresh() {
        Optional<String> name = selected().map(SummaryRow::name);
        table.getSelectionModel().clearSelection();
        rows.setAll(model.rows());
        table.getSelectionModel()
                .select(Math.max(0, rows.stream().map(SummaryRow::name).toList().indexOf(name.orElse(""))));
        showDetail();
    }

    private void showDetail() {
        Overlay overlay = model.overlay.get().orElse(null);
        SummaryRow selected = selected().orElse(null);
        if (overlay == null || selected == null) {
            return;
        }
        Criteria criteria = selected.criteria();
        Optional<Differences> devices = model.differences.get();
        Comparison comparison = selected.row().comparison();
        headline.show(
                "Against " + overlay.reference().name(),
                overlay.reference().planeAndImpedance(),
                overlay.isSimulated() || devices.filter(Differences::simulated).isPresent());
        plots.show(overlay, criteria, devices.map(Differences::curves).orElse(List.of()), selected.row());
        sentence.setText(selected.name() + ": " + comparison.breakdown().describe());
        remarks.show(
                Stream.of(
                                List.of(
                                        criteria.problem(),
                                        model.differences.problem().getValue(),
                                        model.stages.problem().getValue()),
                                overlay.problems(),
                                devices.map(Differences::warnings).orElse(List.of()))
                        .flatMap(List::stream)
                        .toList(),
                Stream.of(
                                comparison.notes().stream(),
                                overlay.reference().notes(),
                                selected.row().side().notes(),
                                selected.stages().stream().flatMap(stages -> stages.problems().stream()))
                        .flatMap(notes -> notes)
                        .toList());
    }
}
