package org.wafercal.ui.training;

import atlantafx.base.theme.Styles;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Button;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Quality;
import org.wafercal.chart.Caveats;
import org.wafercal.chart.ComplexTrace;
import org.wafercal.chart.Trace;
import org.wafercal.math.Complex;
import org.wafercal.network.Network;
import org.wafercal.support.Numbers;
import org.wafercal.ui.analysis.ResultText;
import org.wafercal.ui.common.Controls;
import org.wafercal.ui.common.FindingsView;
import org.wafercal.ui.common.Services;
import org.wafercal.ui.plot.CappedPane;
import org.wafercal.ui.plot.NetworkPlots;

/** The virtual probe station: the wafer on the left, and what the analyser reads on the right. */
public final class ProbeStationPage extends TrainingPage {
    public static final String KIND = "probe-station";

    /** The findings scroll once they would take more than this share of the height. */
    private static final double FINDINGS_SHARE = 0.15;

    private final FindingsView findings = new FindingsView();
    private final TextCatalogue texts = new TextCatalogue("station");
    private final StationModel model;
    private final NetworkPlots plots = NetworkPlots.preview("");
    private final CheckBox truth = Controls.check("overlay-truth", "Overlay the truth");
    private final CheckBox correct = Controls.check("correct", "Correct");
    private final Label caption = Controls.withId("caption", Controls.paragraph("", "note"));

    public ProbeStationPage(Services services) {
        super(KIND, "Virtual probe station", "station");
        model = new StationModel(services);
        jobs.add(model.work);
        Button land = Controls.button("land", "", () -> model.landed.set(!model.landed.get()), Styles.ACCENT);
        land.textProperty().bind(model.landed.map(down -> down ? "Lift the probes" : "Land the probes"));
        Button keep = Controls.button("keep-readings", "Add readings to project", model::addToProject);
        keep.disableProperty().bind(Bindings.isEmpty(model.readings));

        setLeft(Controls.sidePanel(
                425,
                new WaferView(model, texts),
                Controls.row(land, Controls.spacer(), keep),
                Controls.message("site-text", model.site.map(id -> texts.get(id + ".about"))),
                Controls.problem("station-problem", model.problem)));

        VBox analyser = new VBox(8, new HBox(20, truth, correct), caption, Controls.growing(plots));
        analyser.getChildren()
                .add(Controls.shownWhile(
                        findings.visibleProperty(), new CappedPane(findings, analyser, FINDINGS_SHARE)));
        setCenter(Controls.styled(analyser, "lesson-bench"));
        Stream.<ObservableValue<?>>of(model.sweep, truth.selectedProperty(), correct.selectedProperty())
                .forEach(value -> value.subscribe(this::show));
    }

    private void show() {
        StationModel.Sweep sweep = model.sweep.get();
        if (sweep == null) {
            findings.setVisible(false);
            plots.showText("");
            return;
        }
        Optional<Calibration> applied = sweep.calibration().filter(any -> correct.isSelected());
        Network shown = applied.map(calibration -> TrainingBench.corrected(calibration, sweep.raw()))
                .orElse(sweep.raw());
        List<ComplexTrace> traces =
                new ArrayList<>(traces(shown, applied.isPresent() ? "corrected" : "raw", 0, Trace.Style.SOLID));
        if (truth.isSelected()) {
            traces.addAll(traces(sweep.truth(), "true", 4, Trace.Style.DASHED));
        }
        IntPredicate flagged = i -> applied.isPresent() && applied.get().status(i) != Quality.Status.GOOD;
        plots.show(TrainingBench.GRID, traces, flagged);
        applied.map(Caveats::of).ifPresent(caveats -> plots.plots().forEach(plot -> plot.setCaveats(caveats)));
        findings.setVisible(applied.isPresent());
        applied.ifPresent(calibration -> findings.show(calibration.findings()));
        double distance =
                TrainingBench.largest(i -> shown.s(i).minus(sweep.truth().s(i)).maxAbs());
        Map<String, String> values =
                Map.of("site", texts.get(model.site.get()), "distance", Numbers.fixed(distance, 4));
        caption.setText(texts.get(model.landed.get() ? "down" : "up", values) + " "
                + applied.map(calibration -> texts.get("corrected") + " " + ResultText.planeAndImpedance(calibration))
                        .orElse(texts.get(correct.isSelected() ? "needs" : "raw"))
                + (truth.isSelected() ? " " + texts.get("truth", values) : ""));
    }

    private static List<ComplexTrace> traces(Network network, String kind, int colour, Trace.Style style) {
        // The simulator has no crosstalk, and rounding error in its place would stretch the axis to −300 dB.
        IntFunction<Complex> transmission =
                i -> network.s(i).m21().abs() > 1e-9 ? network.s(i).m21() : Complex.NAN;
        IntFunction<Complex> reflection = i -> network.s(i).m11();
        return List.of(
                new ComplexTrace("S11 " + kind, colour, true, reflection).styled(style),
                new ComplexTrace("S21 " + kind, colour + 1, false, transmission).styled(style));
    }
}
