package org.wafercal.ui.calibration;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import org.jspecify.annotations.Nullable;
import org.wafercal.analysis.StandardFit;
import org.wafercal.calibration.Finding;
import org.wafercal.chart.ComplexTrace;
import org.wafercal.chart.FitTraces;
import org.wafercal.chart.Trace;
import org.wafercal.io.CalibrationFile;
import org.wafercal.ui.common.Background;
import org.wafercal.ui.plot.NetworkPlots;
import org.wafercal.ui.plot.Plot;
import org.wafercal.ui.plot.SweepPlot;
import org.wafercal.workflow.evidence.FindingCurves;
import org.wafercal.workflow.evidence.FitStudy;

/** The plots of a calibration, in tabs. A tab's charts are made when it is first opened, and drawn only while it is. */
final class CalibrationPlots extends TabPane {
    /** Smaller differences between two magnitudes are noise. */
    private static final double LEAST_RATIO_SPAN = 1e-3;

    private final Map<String, Tab> tabs = new HashMap<>();
    private Map<String, List<CalibrationCurves.Graph>> graphs = Map.of();
    private @Nullable CalibrationCurves curves;
    private Optional<StandardFit> fit = Optional.empty();
    private final Tab exhibitTab = new Tab();
    private @Nullable Exhibit exhibit;
    private Optional<String> standard = Optional.empty();

    /** Their zoom is for a finding, and ends with it. */
    private List<? extends Plot> revealed = List.of();

    private final Background.Latest studying;
    private @Nullable FitTraces statistics;
    private boolean isStudying;

    CalibrationPlots(Background background) {
        studying = background.latest();
        setId("evidence");
        setTabClosingPolicy(TabClosingPolicy.UNAVAILABLE);
        getStyleClass().add(Styles.DENSE);
        setStyle("-fx-open-tab-animation: none; -fx-close-tab-animation: none;");
        getSelectionModel().selectedItemProperty().subscribe((before, now) -> draw());
    }

    /** A tab that was made for a finding goes, since it is of the calibration before. */
    void show(CalibrationFile solved) {
        // Nothing is drawn while the tabs change.
        curves = null;
        studying.drop();
        isStudying = false;
        statistics = null;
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
        revealed.forEach(Plot::reveal);
        revealed = List.of();
        standard = Optional.empty();
        draw();
    }

    Set<String> titles() {
        return Set.copyOf(graphs.keySet());
    }

    /** Brings the evidence for a finding to the front, with its bands and its standard in sight. */
    void reveal(Finding finding, Exhibit chosen) {
        exhibit = chosen;
        standard = finding.standard();
        if (chosen instanceof Exhibit.OwnTab) {
            getSelectionModel().select(tabs.get(chosen.title()));
            getTabs().remove(exhibitTab);
        } else {
            exhibitTab.setText(chosen.title());
            if (!getTabs().contains(exhibitTab)) {
                getTabs().add(0, exhibitTab);
            }
            getSelectionModel().select(exhibitTab);
        }
        revealed = draw();
        for (Plot plot : revealed) {
            if (plot instanceof SweepPlot sweep) {
                sweep.reveal(finding.bands());
            } else {
                plot.reveal();
            }
        }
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

    /** The plots of the tab in front, with the present calibration. */
    private List<? extends Plot> draw() {
        CalibrationCurves shown = curves;
        Tab tab = getSelectionModel().getSelectedItem();
        if (shown == null || tab == null) {
            return List.of();
        }
        if (FitView.TITLES.contains(tab.getText())) {
            return drawStatistics(tab, shown.file);
        }
        List<? extends Plot> plots;
        if (tab.equals(exhibitTab) && exhibit instanceof Exhibit.Curves ratios) {
            plots = draw(
                    tab,
                    shown,
                    List.of(new CalibrationCurves.Graph(ratios.quantity(), LEAST_RATIO_SPAN, ratios.traces())));
        } else if (tab.equals(exhibitTab) && exhibit instanceof Exhibit.Sweeps sweeps) {
            plots = drawComplex(tab, shown, sweeps.traces());
        } else if (tab.getText().equals(CalibrationCurves.REFLECT)) {
            plots = drawComplex(tab, shown, shown.solvedStandards());
        } else {
            plots = draw(tab, shown, graphs.getOrDefault(tab.getText(), List.of()));
        }
        PlaneSummary.caption(tab.getContent(), shown.file);
        return plots;
    }

    /** They take another solve, so they wait until one of their tabs is in front. */
    private List<? extends Plot> drawStatistics(Tab tab, CalibrationFile file) {
        FitView view = tab.getContent() instanceof FitView made ? made : new FitView(tab.getText());
        tab.setContent(view);
        if (statistics != null) {
            return view.show(statistics, standard);
        }
        view.await();
        if (!isStudying) {
            isStudying = true;
            studying.runWithProgress(
                    "Solving the fit for its statistics",
                    progress -> new FitTraces(FitStudy.of(file, progress::report)),
                    found -> {
                        statistics = found;
                        draw();
                    },
                    problem -> {
                        isStudying = false;
                        if (getSelectionModel().getSelectedItem().getContent() instanceof FitView waiting) {
                            waiting.fail(problem);
                        }
                    });
        }
        return List.of();
    }

    private List<Plot> drawComplex(Tab tab, CalibrationCurves shown, List<ComplexTrace> traces) {
        NetworkPlots plots = tab.getContent() instanceof NetworkPlots made ? made : new NetworkPlots("");
        tab.setContent(plots);
        plots.show(shown.file.calibration().grid(), traces, shown.found::isFlagged);
        return plots.plots();
    }

    private List<SweepPlot> draw(Tab tab, CalibrationCurves shown, List<CalibrationCurves.Graph> own) {
        boolean logarithmic =
                tab.equals(exhibitTab) && exhibit instanceof Exhibit.Curves ratios && ratios.spanDecades();
        List<?> axes = List.of(
                logarithmic, own.stream().map(CalibrationCurves.Graph::quantity).toList());
        if (!(tab.getContent() instanceof PlotTiles made && axes.equals(made.getUserData()))) {
            tab.setContent(new PlotTiles(own.stream()
                    .map(graph -> new SweepPlot(graph.quantity(), graph.smallestSpan()))
                    .map(plot -> logarithmic ? plot.logarithmic() : plot)
                    .toList()));
            tab.getContent().setUserData(axes);
        }
        List<SweepPlot> plots = ((PlotTiles) tab.getContent()).plots;
        for (int n = 0; n < own.size(); n++) {
            plots.get(n)
                    .show(
                            shown.file.calibration().grid(),
                            stressed(own.get(n).traces(), standard),
                            shown.found::isFlagged);
        }
        return plots;
    }

    /** Beside the traces of a finding's standard, such as "short, port 1", those of other standards are thin. */
    static List<Trace> stressed(List<Trace> traces, Optional<String> standard) {
        Predicate<Trace> named = trace ->
                standard.filter(id -> (trace.name() + ",").startsWith(id + ",")).isPresent();
        return traces.stream().noneMatch(named)
                ? traces
                : traces.stream()
                        .map(trace -> trace.name().equals(FindingCurves.LOSSLESS)
                                        || trace.name().equals(FitTraces.LIMIT)
                                ? trace
                                : trace.styled(named.test(trace) ? Trace.Style.SOLID : Trace.Style.THIN))
                        .toList();
    }
}
