package org.wafercal.ui.calibration;

import java.util.List;
import javafx.geometry.Insets;
import javafx.scene.layout.Region;
import org.wafercal.ui.plot.SweepPlot;

/** Plots with linked markers, one above the other; or side by side, where that would leave each too flat to read. */
final class PlotTiles extends Region {
    /** A plot's axis and legend take about 80 pixels of this. */
    private static final double LOWEST = 210;

    private static final double GAP = 4;

    final List<SweepPlot> plots;

    PlotTiles(List<SweepPlot> plots) {
        this.plots = plots;
        plots.forEach(plot -> plot.link(plots.get(0).markers()));
        getChildren().setAll(plots);
        setPadding(new Insets(8, 14, 4, 4));
        setMinSize(0, 0);
        setPrefSize(300, 200);
    }

    @Override
    protected void layoutChildren() {
        int count = getChildren().size();
        double width = getWidth() - snappedLeftInset() - snappedRightInset();
        double height = getHeight() - snappedTopInset() - snappedBottomInset();
        int columns = height / count < LOWEST ? Math.min(count, 2) : 1;
        int rows = (count + columns - 1) / columns;
        for (int n = 0; n < count; n++) {
            int row = n / columns;
            double x = snapPositionX(snappedLeftInset() + (n % columns) * width / columns);
            double y = snapPositionY(snappedTopInset() + row * height / rows);
            plots.get(n).resizeRelocate(x, y, snapSizeX(width / columns - GAP), snapSizeY(height / rows - GAP));
        }
    }
}
