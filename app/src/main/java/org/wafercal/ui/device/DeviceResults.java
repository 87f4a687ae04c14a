package org.wafercal.ui.device;

import atlantafx.base.theme.Styles;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.geometry.Insets;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.chart.Caveats;
import org.wafercal.report.device.DeviceData;
import org.wafercal.report.device.DeviceFigures;
import org.wafercal.report.device.DevicePlot;
import org.wafercal.ui.analysis.ResultsPane;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.WindowWords;
import org.wafercal.ui.plot.NetworkViewer;
import org.wafercal.ui.plot.PlotGrid;
import org.wafercal.ui.plot.SweepPlot;

/** The headline, the sliders, a tab for each pair of plots, the S-parameters and the findings. Only the tab in front is drawn. */
final class DeviceResults extends ResultsPane {
    static final String PARAMETERS = "S-parameters";

    /** The figures bring their own axes. */
    private static final double SMALLEST_SPAN = 1e-3;

    private final DeviceModel model;
    private final BiasBar bar;
    private final TabPane tabs = Controls.tabs();
    private final NetworkViewer viewer = new NetworkViewer();

    /** By the title of their tab. They are kept, since ChartFX does not let go of a chart. */
    private final Map<String, List<SweepPlot>> pairs = new HashMap<>();

    private final Map<String, Tab> made =
            new HashMap<>(Map.of(PARAMETERS, Controls.tab("device-parameters", PARAMETERS, viewer)));
    private boolean following;

    DeviceResults(DeviceModel model) {
        super(model.form);
        this.model = model;
        bar = Controls.collapsing(new BiasBar(model));
        tabs.setId(model.form.id("tabs"));
        tabs.getStyleClass().add(Styles.DENSE);
        tabs.getSelectionModel().selectedItemProperty().subscribe((before, tab) -> {
            if (!following && tab != null) {
                model.choose(DeviceModel.VIEW, tab.getText());
            }
        });
        viewer.setPadding(new Insets(6, 14, 0, 6));
        setCenter(new VBox(bar, Controls.growing(tabs)));
        model.shown.value().subscribe(now -> now.ifPresent(this::show));
    }

    private void show(DeviceModel.Shown now) {
        DeviceFigures figures = now.figures();
        DeviceData data = figures.data();
        List<Tab> wanted = Stream.concat(figures.views().stream(), Stream.of(PARAMETERS))
                .map(view -> made.computeIfAbsent(view, this::tab))
                .toList();
        following = true;
        if (!tabs.getTabs().equals(wanted)) {
            tabs.getTabs().setAll(wanted);
        }
        tabs.getSelectionModel().select(made.get(now.view()));
        following = false;
        bar.show(now);
        showHeadline(data.name(), data.planeAndImpedance(), data.isSimulated());
        now.values().forEach(value -> addFigure(value.key(), value.value(), data.caption(value.caption())));
        String subject =
                data.name() + (data.size() == 1 ? "" : ", " + data.biases().label(now.sweep()));
        for (int n = 0; n < now.plots().size(); n++) {
            DevicePlot given = now.plots().get(n);
            SweepPlot plot = Objects.requireNonNull(pairs.get(now.view())).get(n);
            if (!given.figure().fitted().isEmpty()) {
                plot.onBandDragged(model::dragBand);
            }
            plot.show(given.figure(), given.note());
            plot.setRemarks(List.of(subject + ". " + data.planeAndImpedance(), figures.coverage()));
        }
        if (now.plots().isEmpty()) {
            viewer.show(data.networks(now.sweep()));
        }
        showFindings(
                Verdict.of(now.findings()),
                String.join(" ", figures.coverage(), WindowWords.of(String.join(" ", data.notes()))),
                now.findings(),
                Caveats.of(now.findings()));
    }

    private Tab tab(String view) {
        String key = view.toLowerCase(Locale.ROOT).replaceAll("\\W+", "-");
        List<SweepPlot> pair =
                List.of(plot(key + "-left", view, SMALLEST_SPAN), plot(key + "-right", view, SMALLEST_SPAN));
        pairs.put(view, pair);
        GridPane grid = PlotGrid.of(List.of(50.0, 50.0), 1);
        grid.addRow(0, pair.get(0), pair.get(1));
        return Controls.tab(model.form.id(key), view, grid);
    }
}
