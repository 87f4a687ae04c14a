package org.wafercal.ui.plot;

import io.fair_acc.chartfx.XYChart;
import io.fair_acc.chartfx.axes.spi.DefaultNumericAxis;
import java.util.List;
import javafx.scene.layout.BorderPane;

/** A Smith chart, with impedances relative to the reference. */
final class SmithChart extends BorderPane {
    private final SmithRenderer renderer = new SmithRenderer();
    private final Legend legend = new Legend();
    private final XYChart chart = new XYChart(new DefaultNumericAxis(-1, 1, 1), new DefaultNumericAxis(-1, 1, 1)) {
        /** Without the Cartesian grid. */
        @Override
        protected void redrawCanvas() {
            getCanvas()
                    .getGraphicsContext2D()
                    .clearRect(0, 0, getCanvas().getWidth(), getCanvas().getHeight());
            renderer.render();
        }
    };

    SmithChart() {
        chart.getRenderers().setAll(List.of(renderer));
        chart.getStyleClass().addAll("plot", "smith");
        chart.setAccessibleText("Smith chart");
        setCenter(chart);
        setBottom(legend);
    }

    void show(int points, List<ComplexTrace> traces) {
        legend.clear();
        traces.forEach(trace -> legend.add(trace.name(), trace.colour()));
        legend.add("grid: Z/Zref", null);
        renderer.getDatasets()
                .setAll(Trace.lastOnTop(traces.stream()
                        .map(trace -> Trace.dataSet(
                                trace.name(),
                                trace.colour(),
                                points,
                                i -> trace.value().apply(i).re(),
                                i -> trace.value().apply(i).im()))));
        chart.invalidate();
    }
}
