package org.wafercal.ui.calibration;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import javafx.scene.control.Label;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.StackPane;
import org.wafercal.chart.NamedNetwork;
import org.wafercal.chart.Trace;
import org.wafercal.chart.TraceMaths;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.form.Attempt;
import org.wafercal.ui.plot.NetworkViewer;
import org.wafercal.ui.plot.SweepPlot;

/** The corrected device, and each check's curve under its limit. */
final class VerifyPlots extends StackPane {
    private static final String REFERENCE = "Reference";
    private static final String PROMPT = "Choose the raw file of a device to see it corrected.";

    private final VerifyModel model;
    private final NetworkViewer device = new NetworkViewer();
    private final Map<DeviceCheck, SweepPlot> curves = new EnumMap<>(DeviceCheck.class);
    private final Tab checks = new Tab("Checks over frequency");
    private final TabPane tabs = Controls.tabs(new Tab("Corrected device", device), checks);
    private final Label prompt = Controls.paragraph("", "placeholder");

    VerifyPlots(VerifyModel model) {
        this.model = model;
        setId("verify-plots");

        tabs.getStyleClass().add(Styles.DENSE);
        device.compare(TraceMaths.OVERLAY, REFERENCE);
        prompt.textProperty().bind(model.device.map(chosen -> chosen.isEmpty() ? PROMPT : ""));
        prompt.visibleProperty().bind(tabs.visibleProperty().not());
        checks.selectedProperty().subscribe((before, now) -> show());
        getChildren().addAll(tabs, prompt);
    }

    void show() {
        tabs.setVisible(model.result.get().isPresent());
        model.result.get().ifPresent(checks.isSelected() ? this::showChecks : this::showDevice);
    }

    /** The summary above the plots bears the one SIMULATED badge, from which their exports take it too. */
    private void showDevice(Verification result) {
        FrequencyGrid grid = result.corrected().network().grid();
        List<NamedNetwork> networks = new ArrayList<>();
        networks.add(NamedNetwork.of("Device", result.corrected()).withFlagged(result.flaggedOn(grid)));
        result.comparison().ifPresent(both -> networks.add(NamedNetwork.of(REFERENCE, both.reference())));
        networks.replaceAll(network -> network.withSimulated(false));
        device.show(networks);
    }

    private void showChecks(Verification result) {
        List<SweepPlot> drawn = new ArrayList<>();
        for (DeviceCheck check : DeviceCheck.values()) {
            check.curve(result).filter(curve -> model.form.get(check.wanted)).ifPresent(curve -> {
                String quantity = check == DeviceCheck.DIFFERENCE ? "Largest |ΔS|" : check.quantity;
                SweepPlot plot = curves.computeIfAbsent(check, absent -> new SweepPlot(quantity, 1e-3));
                drawn.add(plot);
                PlaneSummary.caption(plot, result.file());
                plot.show(curve.grid(), traces(check, curve), result.flaggedOn(curve.grid()));
            });
        }
        if (!(checks.getContent() instanceof PlotTiles tiles && tiles.plots.equals(drawn))) {
            checks.setContent(drawn.isEmpty() ? null : new PlotTiles(drawn));
        }
    }

    private List<Trace> traces(DeviceCheck check, DeviceCheck.Curve curve) {
        List<Trace> traces = new ArrayList<>(List.of(new Trace(check.quantity, 0, curve.value())));
        Attempt<Double> limit = Attempt.of(() -> DeviceCheck.parseLimit(model.form.get(check.limit)));
        limit.value().ifPresent(value -> traces.add(new Trace("Limit", 1, i -> value)));
        return traces;
    }
}
