package org.wafercal.ui.plot;

import io.fair_acc.chartfx.renderer.spi.BasicDataSetRenderer;
import io.fair_acc.chartfx.ui.css.DataSetNode;
import io.fair_acc.dataset.spi.DoubleDataSet;
import java.util.List;
import javafx.scene.canvas.GraphicsContext;
import org.wafercal.chart.Figure;
import org.wafercal.chart.Series;
import org.wafercal.chart.SweepFigure;
import org.wafercal.chart.paint.Painter;
import org.wafercal.chart.paint.Painter.Stroke;
import org.wafercal.chart.paint.PlotArea;
import org.wafercal.chart.paint.Theme;
import org.wafercal.math.Complex;

/** ChartFX's renderer of lines and points, with a data set for each series of a figure. */
final class TraceRenderer extends BasicDataSetRenderer {
    private List<? extends Series> shown = List.of();
    private double resolution = 1;

    void show(Figure figure) {
        shown = figure.series();
        setAssumeSortedData(figure instanceof SweepFigure);
        getDatasets().setAll(shown.stream().map(TraceRenderer::dataSet).toList());
    }

    /** One at a time, since ChartFX would draw the first trace over the last, and the figure puts its dots between them. */
    void draw(Series series, CanvasPainter painter) {
        resolution = painter.resolution();
        updateAxes();
        updateCachedVariables();
        DataSetNode node = getDatasetNodes().get(shown.indexOf(series));
        render(painter.graphics(), node.getDataSet(), node);
    }

    /** ChartFX leaves out only points that coincide, which is slow for a dense noisy sweep, and it hides a point between two gaps. */
    @Override
    protected void drawPolyLine(GraphicsContext graphics, DataSetNode style, double[] x, double[] y, int length) {
        int count = isAssumeSortedData() ? PlotArea.keepExtremes(x, y, length, resolution) : length;
        if (count == 1) {
            style.getMarkerType().draw(graphics, x[0], y[0], PlotArea.LONE_POINT_RADIUS);
        } else {
            super.drawPolyLine(graphics, style, x, y, count);
        }
    }

    private static DoubleDataSet dataSet(Series series) {
        double[] x = new double[series.grid.size()];
        double[] y = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            Complex place = series.place(i);
            x[i] = place.re();
            // ChartFX leaves a gap only at NaN.
            y[i] = place.isFinite() ? place.im() : Double.NaN;
        }
        Stroke stroke = series.stroke(Theme.PAPER);
        boolean points = !series.style.isLine();
        return new DoubleDataSet(series.name, x, y, x.length, false)
                .setStyle("-color-dataset: %s; -fx-line-width: %s; -fx-marker-size: %s; %s"
                        .formatted(
                                Theme.css(series.colour),
                                points ? 0 : stroke.width(),
                                points ? series.style.pointRadius() : 0,
                                stroke.dashed() ? "-fx-line-dash-array: %1$s %1$s;".formatted(Painter.DASH) : ""));
    }
}
