package org.wafercal.ui.plot;

import java.util.List;
import java.util.function.IntPredicate;
import javafx.scene.control.Label;
import javafx.scene.layout.StackPane;
import org.wafercal.chart.Caveats;
import org.wafercal.chart.ComplexPlane;
import org.wafercal.chart.ComplexTrace;
import org.wafercal.chart.FrequencyBand;
import org.wafercal.chart.NamedNetwork;
import org.wafercal.chart.Reference;
import org.wafercal.chart.Scalar;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.ui.common.Controls;

/** A Smith chart beside plots of magnitude and phase, or a line of text while there is nothing to show. */
public final class NetworkPlots extends StackPane {
    private final PlotBoard plots = new PlotBoard();
    private final boolean withPhase;
    private final Label placeholder = Controls.paragraph("", "placeholder");

    /** Raw phases turn too fast to read, so a preview leaves them out. */
    public static NetworkPlots preview(String whileEmpty) {
        return new NetworkPlots(whileEmpty, false);
    }

    public NetworkPlots(String whileEmpty) {
        this(whileEmpty, true);
    }

    private NetworkPlots(String whileEmpty, boolean withPhase) {
        this.withPhase = withPhase;
        placeholder.visibleProperty().bind(plots.visibleProperty().not());
        getChildren().addAll(plots, placeholder);
        showText(whileEmpty);
    }

    /** Those that are shown. */
    public List<Plot> plots() {
        return plots.plots();
    }

    public void showText(String text) {
        placeholder.setText(text);
        plots.setVisible(false);
    }

    /** Shows a raw measurement. Nothing here says whether its impedance is native, so readings call it assumed. */
    public void showRaw(Network network) {
        show(
                network.grid(),
                new NamedNetwork("", network).withBasis(Reference.Basis.ASSUMED).traces(),
                i -> false);
    }

    public void show(FrequencyGrid grid, List<ComplexTrace> given, IntPredicate flagged) {
        List<ComplexTrace> traces =
                given.stream().map(trace -> trace.orOn(grid)).toList();
        List<ComplexTrace> reflections =
                traces.stream().filter(ComplexTrace::reflection).toList();
        plots.setVisible(true);
        plots.show(
                withPhase
                        ? List.of(
                                new Arrangement.Cell(ComplexPlane.IMPEDANCE, "", reflections, 0, 0, 2),
                                new Arrangement.Cell(Scalar.DECIBELS, "", traces, 1, 0, 1),
                                new Arrangement.Cell(Scalar.PHASE, "", traces, 1, 1, 1))
                        : List.of(
                                new Arrangement.Cell(ComplexPlane.IMPEDANCE, "", reflections, 0, 0, 1),
                                new Arrangement.Cell(Scalar.DECIBELS, "", traces, 0, 1, 1)),
                FrequencyBand.runs(grid, flagged));
        plots.view.remarks = List.of();
        plots.view.caveats.set(Caveats.NONE);
    }
}
