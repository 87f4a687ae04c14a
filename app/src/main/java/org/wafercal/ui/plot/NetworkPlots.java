package org.wafercal.ui.plot;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.StackPane;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.ui.common.Controls;

/** A Smith chart beside plots of magnitude and phase, or a line of text while there is nothing to show. */
public final class NetworkPlots extends StackPane {
    private final SmithChart smith = new SmithChart();
    private final SweepPlot magnitude = new SweepPlot("Magnitude (dB)", 0.1);
    private final SweepPlot phase = new SweepPlot("Phase (°)", 1);
    private final boolean withPhase;
    private final GridPane plots;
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
        if (withPhase) {
            plots = PlotGrid.of(List.of(44.0, 56.0), 2);
            plots.add(smith, 0, 0, 1, 2);
            plots.addColumn(1, magnitude, phase);
        } else {
            plots = PlotGrid.column(List.of(smith, magnitude));
        }
        placeholder.visibleProperty().bind(plots.visibleProperty().not());
        getChildren().addAll(plots, placeholder);
        showText(whileEmpty);
    }

    public void showText(String text) {
        placeholder.setText(text);
        plots.setVisible(false);
    }

    /** Shows a network, with these frequencies shaded. */
    public void show(Network network, Collection<Double> flaggedHertz) {
        Set<Double> flagged = Set.copyOf(flaggedHertz);
        List<ComplexTrace> traces = List.of(
                new ComplexTrace("S11", 0, true, i -> network.s(i).m11()),
                new ComplexTrace("S21", 1, false, i -> network.s(i).m21()),
                new ComplexTrace("S12", 2, false, i -> network.s(i).m12()),
                new ComplexTrace("S22", 3, true, i -> network.s(i).m22()));
        show(
                network.grid(),
                network.ports() == 1 ? traces.subList(0, 1) : traces,
                i -> flagged.contains(network.grid().hertz(i)));
    }

    public void show(FrequencyGrid grid, List<ComplexTrace> traces, IntPredicate flagged) {
        plots.setVisible(true);
        smith.show(grid.size(), traces.stream().filter(ComplexTrace::reflection).toList());
        magnitude.show(grid, traces.stream().map(ComplexTrace::decibels).toList(), flagged);
        if (withPhase) {
            phase.show(grid, traces.stream().map(ComplexTrace::degrees).toList(), flagged);
        }
    }
}
