package org.wafercal.ui.calibration;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import org.jspecify.annotations.Nullable;
import org.wafercal.analysis.StandardFit;
import org.wafercal.io.CalibrationFile;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.ui.plot.NetworkPlots;
import org.wafercal.ui.plot.SweepPlot;

/** The plots of a calibration, in tabs. A tab's charts are made when it is first opened, and drawn only while it is. */
final class CalibrationPlots extends TabPane {
    private final Map<String, Tab> tabs = new HashMap<>();
    private Map<String, List<CalibrationCurves.Graph>> graphs = Map.of();
    private @Nullable CalibrationCurves curves;
    private Optional<StandardFit> fit = Optional.empty();

    CalibrationPlots() {
        setId("evidence");
        setTabClosingPolicy(TabClosingPolicy.UNAVAILABLE);
        getStyleClass().add(Styles.DENSE);
        setStyle("-fx-open-tab-animation: none; -fx-close-tab-animation: none;");
        getSelectionModel().selectedItemProperty().subscribe((before, now) -> draw());
    }

    void show(CalibrationFile solved) {
        // Nothing is drawn while the tabs change.
        curves = null;
        CalibrationCurves next = new CalibrationCurves(solved);
        graphs = next.tabs(fit);
        List<Tab> shown = new ArrayList<>();
        graphs.keySet().forEach(title -> shown.add(tabs.computeIfAbsent(title, named -> new Tab(named))));
        if (!getTabs().equals(shown)) {
            Tab selected = getSelectionModel().getSelectedItem();
            getTabs().clear();
            getTabs().addAll(shown);
            getSelectionModel().select(Math.max(0, getTabs().indexOf(selected)));
        }
        curves = next;
        draw();
    }

    void showFit(Optional<StandardFit> found) {
        boolean same = found.map(StandardFit::omissions).equals(fit.map(StandardFit::omissions));
        fit = found;
        if (!same && curves != null) {
            graphs = curves.tabs(fit);
            if (getSelectionModel().getSelectedItem().getText().equals(CalibrationCurves.WORST_LINE)) {
                draw();
            }
        }
    }

    private void draw() {
        CalibrationCurves shown = curves;
        Tab tab = getSelectionModel().getSelectedItem();
        if (shown == null || tab == null) {
            return;
        }
        List<CalibrationCurves.Graph> own = graphs.getOrDefault(tab.getText(), List.of());
        if (tab.getContent() == null) {
            List<SweepPlot> plots = own.stream()
                    .map(graph -> new SweepPlot(graph.quantity(), graph.smallestSpan()))
                    .toList();
            tab.setContent(
                    tab.getText().equals(CalibrationCurves.REFLECT) ? new NetworkPlots("") : new PlotTiles(plots));
        }
        FrequencyGrid grid = shown.file.calibration().grid();
        if (tab.getContent() instanceof NetworkPlots standards) {
            standards.show(grid, shown.solvedStandards(), shown.found::isFlagged);
        } else if (tab.getContent() instanceof PlotTiles tiles) {
            for (int n = 0; n < own.size(); n++) {
                tiles.plots.get(n).show(grid, own.get(n).traces(), shown.found::isFlagged);
            }
        }
        PlaneSummary.caption(tab.getContent(), shown.file);
    }
}
