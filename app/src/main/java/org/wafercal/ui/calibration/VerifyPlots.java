package org.wafercal.ui.calibration;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import javafx.scene.control.Label;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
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
    private List<DeviceCheck> shownChecks = List.of();

    VerifyPlots(VerifyModel model) {
        this.model = model;
        setId("verify-plots");

        tabs.getStyleClass().add(Styles.DENSE);
        device.compare(TraceMaths.OVERLAY, REFERENCE);
        prompt.textProperty().bind(model.device.map(chosen -> chosen.isEmpty() ? PROMPT : ""));
        prompt.visibleProperty().bind(tabs.visibleProperty().not());
        checks.selectedProperty().subscribe((before, now) -> show(model.result.get()));
        getChildren().addAll(tabs, prompt);
    }

    void show(@Nullable Verification result) {
        tabs.setVisible(result != null);
        if (result != null && checks.isSelected()) {
            showChecks(result);
        } else if (result != null) {
            device.show(networks(result));
        }
    }

    /** The summary above the plots bears the one SIMULATED badge, from which their exports take it too. */
    private static List<NamedNetwork> networks(Verification result) {
        FrequencyGrid grid = result.corrected().network().grid();
        NamedNetwork corrected =
                NamedNetwork.of("Device", result.corrected()).withFlagged(i -> result.isFlagged(grid.hertz(i)));
        Stream<NamedNetwork> reference =
                result.comparison().stream().map(both -> NamedNetwork.of(REFERENCE, both.reference()));
        return Stream.concat(Stream.of(corrected), reference)
                .map(network -> network.withSimulated(false))
                .toList();
    }

    private void showChecks(Verification result) {
        List<DeviceCheck> drawn = new ArrayList<>();
        for (DeviceCheck check : DeviceCheck.values()) {
            check.curve(result).filter(curve -> model.form.get(check.wanted)).ifPresent(curve -> {
                drawn.add(check);
                PlaneSummary.caption(plot(check), result.file());
                IntPredicate flagged = i -> result.isFlagged(curve.grid().hertz(i));
                plot(check).show(curve.grid(), traces(check, curve), flagged);
            });
        }
        if (!drawn.equals(shownChecks)) {
            shownChecks = drawn;
            checks.setContent(
                    drawn.isEmpty()
                            ? null
                            : new PlotTiles(drawn.stream().map(this::plot).toList()));
        }
    }

    private SweepPlot plot(DeviceCheck check) {
        return curves.computeIfAbsent(
                check,
                absent -> new SweepPlot(check == DeviceCheck.DIFFERENCE ? "Largest |ΔS|" : check.quantity, 1e-3));
    }

    private List<Trace> traces(DeviceCheck check, DeviceCheck.Curve curve) {
        Trace measured = new Trace(check.quantity, 0, curve.value());
        Optional<Double> limit = Attempt.of(() -> DeviceCheck.parseLimit(model.form.get(check.limit)))
                .value();
        return limit.map(value -> List.of(measured, new Trace("Limit", 1, i -> value)))
                .orElse(List.of(measured));
    }
}
