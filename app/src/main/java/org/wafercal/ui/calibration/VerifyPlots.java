package org.wafercal.ui.calibration;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javafx.geometry.Insets;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.wafercal.calibration.Calibration;
import org.wafercal.chart.CalibrationTraces;
import org.wafercal.chart.Caveats;
import org.wafercal.chart.NamedNetwork;
import org.wafercal.chart.TraceMaths;
import org.wafercal.report.checks.CheckLimits;
import org.wafercal.report.checks.DeviceCheck;
import org.wafercal.report.checks.Judgement;
import org.wafercal.report.checks.StandardProofs;
import org.wafercal.report.checks.Verification;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.plot.NetworkViewer;
import org.wafercal.ui.plot.SweepPlot;

/** What the standards prove, the corrected device, its uncertainty, and each check's curve under its limit. Only the tab in front is drawn. */
final class VerifyPlots extends StackPane {
    private static final String REFERENCE = "Reference";

    /** The width of the list beside the standards' plot. */
    private static final double LIST_WIDTH = 300;

    private final VerifyModel model;
    private final NetworkViewer viewer = new NetworkViewer();
    private final Map<DeviceCheck, SweepPlot> curves = new EnumMap<>(DeviceCheck.class);
    private final SweepPlot proofs = new SweepPlot(StandardProofs.QUANTITY, 1e-3);
    private final VBox proofLines = Controls.withId("standards-proofs", new VBox(4));
    private final BorderPane proofPane = new BorderPane();
    private final Tab standards = new Tab("What the standards prove", proofPane);
    private final Tab device = new Tab("Corrected device", viewer);
    private final Tab checks = new Tab("Checks over frequency");
    private final VerifyUncertainty budget;
    private final Tab uncertainty;
    private final TabPane tabs;
    private Runnable draw = () -> {};

    VerifyPlots(VerifyModel model) {
        this.model = model;
        budget = new VerifyUncertainty(model);
        uncertainty = Controls.tab("tab-verify-uncertainty", "Uncertainty", budget);
        tabs = Controls.tabs(standards, device, checks, uncertainty);
        setId("verify-plots");
        tabs.getStyleClass().add(Styles.DENSE);
        viewer.compare(TraceMaths.OVERLAY, REFERENCE);
        proofPane.setPadding(new Insets(6, 0, 0, 4));
        device.setDisable(true);
        checks.disableProperty().bind(device.disableProperty());
        uncertainty.disableProperty().bind(device.disableProperty());
        model.problem.subscribe((before, now) -> budget.explain(now));
        tabs.getSelectionModel().selectedItemProperty().subscribe((before, now) -> draw.run());
        getChildren().add(tabs);
    }

    void show(VerifyModel.Result result, Judgement judged) {
        draw = () -> {
            // While the selection changes, no tab yet says that it is selected.
            Tab front = tabs.getSelectionModel().getSelectedItem();
            if (standards.equals(front)) {
                showStandards(result, judged);
            } else if (uncertainty.equals(front)) {
                model.findUncertainty();
                result.verified().ifPresent(done -> budget.show(done, result.uncertainty(), caveats(done)));
            } else {
                result.verified()
                        .ifPresent(
                                checks.equals(front)
                                        ? this::showChecks
                                        : done -> showDevice(done, result.uncertainty()));
            }
        };
        boolean none = result.verified().isEmpty();
        if (none != device.isDisable()) {
            device.setDisable(none);
            tabs.getSelectionModel().select(none ? standards : device);
        } else {
            draw.run();
        }
    }

    void revealDevice() {
        tabs.getSelectionModel().select(device);
    }

    private void showStandards(VerifyModel.Result result, Judgement judged) {
        proofLines
                .getChildren()
                .setAll(judged.standards().stream()
                        .map(line -> VerifyView.note(line.subject() + ". " + line.reason(), line.verdict()))
                        .toList());
        if (result.proofs().all().isEmpty()) {
            proofPane.setRight(null);
            proofPane.setCenter(Controls.sidePanel(LIST_WIDTH, proofLines));
            return;
        }
        proofPane.setRight(Controls.sidePanel(LIST_WIDTH, proofLines));
        proofPane.setCenter(proofs);
        Calibration calibration = result.file().calibration();
        PlaneSummary.caption(proofs, result.file());
        proofs.show(calibration.grid(), result.proofs().traces(), new CalibrationTraces(calibration)::isFlagged);
    }

    /** The summary above the plots bears the one SIMULATED badge, from which their exports take it too. */
    private void showDevice(Verification result, Optional<VerifyUncertainty.Content> known) {
        NamedNetwork corrected = NamedNetwork.of("Device", result.corrected())
                .withFlagged(result.flaggedOn(result.corrected().network().grid()))
                .withCaveats(caveats(result))
                .withSimulated(false);
        List<NamedNetwork> networks = new ArrayList<>();
        networks.add(known.map(content -> corrected
                        .withCovariances(content.bands().factors())
                        .withDescription(corrected.description() + content.mark()))
                .orElse(corrected));
        result.comparison()
                .ifPresent(both -> networks.add(NamedNetwork.of(REFERENCE, both.reference())
                        .withCaveats(Caveats.NONE)
                        .withSimulated(false)));
        viewer.show(networks);
    }

    private void showChecks(Verification result) {
        List<SweepPlot> drawn = new ArrayList<>();
        CheckLimits limits = model.limits();
        for (DeviceCheck check : limits.ticked()) {
            check.curve(result).ifPresent(curve -> {
                String quantity = check == DeviceCheck.DIFFERENCE ? "|ΔS|" : check.quantity;
                SweepPlot plot = curves.computeIfAbsent(check, absent -> new SweepPlot(quantity, 1e-3));
                drawn.add(plot);
                PlaneSummary.caption(plot, result.file());
                plot.setCaveats(caveats(result));
                plot.show(curve.grid(), check.traces(result, limits.of(check)), result.flaggedOn(curve.grid()));
            });
        }
        if (!(checks.getContent() instanceof PlotTiles tiles && tiles.plots.equals(drawn))) {
            checks.setContent(drawn.isEmpty() ? null : new PlotTiles(drawn));
        }
    }

    private static Caveats caveats(Verification result) {
        return Caveats.of(result.calibration()).and(Caveats.of(result.findings()));
    }
}
