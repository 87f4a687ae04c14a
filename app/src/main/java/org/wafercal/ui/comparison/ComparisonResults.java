package org.wafercal.ui.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.NumberBinding;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.geometry.Insets;
import javafx.scene.control.Label;
import javafx.scene.control.Tab;
import javafx.scene.control.TableView;
import javafx.scene.layout.BorderPane;
import org.wafercal.analysis.Comparison;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.chart.Caveats;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.ui.analysis.ResultsPane;
import org.wafercal.ui.common.Changes;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.plot.PlotGrid;

/** The right side of the comparison page. The selected row of the table decides what is shown in detail. */
final class ComparisonResults extends ResultsPane {
    private static final double ROW_HEIGHT = 23;
    private static final int MOST_ROWS = 7;

    private final ComparisonModel model;
    private final ComparisonPlots plots = new ComparisonPlots(this);
    private final Label subject = Controls.label("", "caption");
    private final ObservableList<SummaryRow> rows = FXCollections.observableArrayList();
    private final TableView<SummaryRow> table = SummaryTables.summary(rows);
    private final Label sentence = Controls.paragraph("", "values");

    ComparisonResults(ComparisonModel model) {
        super(model.form);
        this.model = model;
        sentence.setId("comparison-sentence");
        NumberBinding shownRows = Bindings.min(Bindings.size(rows), MOST_ROWS);
        table.prefHeightProperty().bind(shownRows.multiply(ROW_HEIGHT).add(30));
        BorderPane.setMargin(subject, new Insets(4, 14, 0, 14));
        table.setMinHeight(USE_PREF_SIZE);
        setTabs(
                new Tab("Bounds", PlotGrid.linked(1, plots.bounds)),
                new Tab(
                        "Impedance and plane",
                        new BorderPane(
                                PlotGrid.linked(3, plots.real, plots.imaginary, plots.plane),
                                subject,
                                null,
                                null,
                                null)),
                new Tab("LAR before and after", SummaryTables.stages(rows)));
        addAboveRemarks(table, sentence);
        Changes.after(this::refresh, model.overlay.value(), model.stages.value(), model.criteria);
        Changes.after(
                this::showDetail,
                model.differences.value(),
                model.differences.problem(),
                model.stages.problem(),
                table.getSelectionModel().selectedItemProperty());
    }

    Optional<SummaryRow> selected() {
        return Optional.ofNullable(table.getSelectionModel().getSelectedItem())
                .filter(rows::contains)
                .or(() -> rows.stream().findFirst());
    }

    private void refresh() {
        String name = selected().map(SummaryRow::name).orElse("");
        table.getSelectionModel().clearSelection();
        rows.setAll(model.rows());
        int same = rows.stream().map(SummaryRow::name).toList().indexOf(name);
        table.getSelectionModel().select(Math.max(0, same));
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
        Side reference = overlay.reference();
        boolean simulated =
                overlay.isSimulated() || devices.filter(Differences::simulated).isPresent();
        showHeadline("Against " + reference.name(), reference.planeAndImpedance(), simulated);
        plots.show(overlay, criteria, devices.map(Differences::curves).orElse(List.of()), selected.row());
        subject.setText("The impedance and the plane of " + selected.name() + ", as the reference sees them.");
        sentence.setText(selected.name() + ": " + comparison.breakdown().describe());

        List<String> warnings = new ArrayList<>(List.of(criteria.problem()));
        warnings.add(model.differences.problem().getValue());
        warnings.add(model.stages.problem().getValue());
        warnings.addAll(overlay.problems());
        devices.map(Differences::warnings).ifPresent(warnings::addAll);
        selected.stages().map(LarStages::problems).ifPresent(warnings::addAll);
        showProblems(warnings);
        showVerdict(overlay, selected);
    }

    /** The plot of the bounds has every row, so its exports name the findings of every side. */
    private void showVerdict(Overlay overlay, SummaryRow selected) {
        List<Finding> findings = selected.row().comparison().findings();
        FrequencyGrid grid = selected.row().comparison().grid();
        Caveats caveats = overlay.all().stream()
                .map(row ->
                        Caveats.of(row.comparison().findings()).from(row.side().name()))
                .reduce(
                        ResultsPane.caveats(List.of(), grid, i -> Findings.faultAt(findings, grid.hertz(i))),
                        Caveats::and);
        String limits = selected.withinLimits()
                .map(within -> within ? " is within the limits" : " exceeds a limit")
                .orElse(" has no limit to meet");
        boolean hidden = selected.withinLimits().orElse(false) && Verdict.of(findings) == Verdict.FAIL;
        String remark =
                selected.name() + limits + (hidden ? ", but two calibrations can agree and both be wrong." : ".");
        showFindings(selected.overall(), remark, findings, caveats);
    }
}
