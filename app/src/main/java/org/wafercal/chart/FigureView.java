package org.wafercal.chart;

import java.util.List;
import org.wafercal.chart.paint.Extent;
import org.wafercal.chart.paint.Painter;
import org.wafercal.chart.paint.PlotArea;
import org.wafercal.chart.paint.Theme;

/** All that a plot shows at one moment. It never changes, so it can be written on any thread. */
public record FigureView(String title, Figure figure, Extent extent, List<Double> markers, List<String> notes) {
    /** Draws it on paper within a rectangle, and the labels of its axes around that. */
    public void paint(Painter painter, double left, double top, double width, double height) {
        PlotArea area = new PlotArea(painter, figure.viewport(extent, width, height), Theme.PAPER);
        painter.within(left, top, width, height, () -> figure.paint(area, markers, -1, series -> series.paint(area)));
        if (figure instanceof SweepFigure sweep) {
            sweep.paintAxes(painter, area.viewport(), left, top);
        }
    }
}
