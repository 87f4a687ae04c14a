package org.wafercal.ui.calibration;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.scene.control.Label;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.StackPane;
import org.jspecify.annotations.Nullable;
import org.wafercal.InputException;
import org.wafercal.chart.NamedNetwork;
import org.wafercal.chart.Trace;
import org.wafercal.chart.TraceMaths;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.plot.NetworkViewer;
import org.wafercal.ui.plot.SweepPlot;

/** The corrected device, and each check's curve under its limit. */
final class VerifyPlots extends StackPane {
    private static final String REFERENCE = "Reference";
    private static final String PROMPT = "Choose the raw file of a device to see it corrected.";

    private final VerifyModel model;
    private final NetworkViewer device = new NetworkViewer();
    private final Map<Check, SweepPlot> curves = new EnumMap<>(Check.class);
    private final Tab checks = new Tab("Checks over frequency");
    private final TabPane tabs = new TabPane(new Tab("Corrected device", device), checks);
    private final Label prompt = Controls.paragraph("", "placeholder");
    private List<Check> shownChecks = List.of();

    VerifyPlots(VerifyModel model) {
        this.model = model;
        setId("verify-plots");
        tabs.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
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
        NamedNetwork corrected = NamedNetwork.of("Device", result.corrected())
                .withSimulated(false)
                .withFlagged(i ->
                        result.isFlagged(result.corrected().network().grid().hertz(i)));
        return Stream.concat(
                        Stream.of(corrected),
                        result.comparison().stream()
                                .map(both -> NamedNetwork.of(REFERENCE, both.reference())
                                        .withSimulated(false)))
                .toList();
    }

    private void showChecks(Verification result) {
        List<Check> drawn = new ArrayList<>();
        for (VerifyModel.Limit limit : model.limits) {
            limit.check().curve(result).filter(curve -> limit.wanted().get()).ifPresent(curve -> {
                drawn.add(limit.check());
                PlaneSummary.caption(plot(limit.check()), result.file());
                plot(limit.check())
                        .show(
                                curve.grid(),
                                traces(limit, curve),
                                i -> result.isFlagged(curve.grid().hertz(i)));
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

    private SweepPlot plot(Check check) {
        return curves.computeIfAbsent(
                check, absent -> new SweepPlot(check == Check.DIFFERENCE ? "Largest |ΔS|" : check.quantity, 1e-3));
    }

    private static List<Trace> traces(VerifyModel.Limit limit, Check.Curve curve) {
        Trace measured = new Trace(limit.check().quantity, 0, curve.value());
        try {
            double value = Check.limit(limit.text().get());
            return List.of(measured, new Trace("Limit", 1, i -> value));
        } catch (InputException explainedInTheVerdict) {
            return List.of(measured);
        }
    }
}
