package org.wafercal.ui.plot;

import io.fair_acc.chartfx.axes.AxisMode;
import io.fair_acc.chartfx.plugins.Zoomer;
import java.util.Optional;
import javafx.scene.input.MouseEvent;
import org.wafercal.chart.paint.Extent;

/** The box that a drag draws, by ChartFX's zoomer. That sees only the events that are handed to it here. */
final class DragBox {
    /** A box that is narrower one way, in pixels, leaves that axis as it is. */
    private static final int LEAST_DRAG = 6;

    private final Zoomer zoomer = new Zoomer();
    private final PlotChart chart;
    private boolean handing;

    DragBox(PlotChart chart) {
        this.chart = chart;
        zoomer.setAddButtonsToToolBar(false);
        zoomer.setSliderVisible(false);
        zoomer.setAutoZoomThreshold(LEAST_DRAG);
        zoomer.setZoomInMouseFilter(event -> handing);
        zoomer.setZoomOutMouseFilter(event -> false);
        zoomer.setZoomOriginMouseFilter(event -> false);
        zoomer.setZoomScrollFilter(event -> false);
        zoomer.setPannerEnabled(false);
        chart.getPlugins().add(zoomer);
        // Even when hidden, the slider would hold the frequency axis within its own limits.
        zoomer.getRangeSlider()
                .lowValueProperty()
                .unbindBidirectional(chart.getXAxis().minProperty());
        zoomer.getRangeSlider()
                .highValueProperty()
                .unbindBidirectional(chart.getXAxis().maxProperty());
    }

    /** A band has the whole height. A straight drag zooms one axis, where the axes are independent. */
    void prepare(boolean band, boolean independentAxes) {
        zoomer.setAxisMode(band ? AxisMode.X : AxisMode.XY);
        zoomer.setAutoZoomEnabled(independentAxes && !band);
    }

    /** Also from over an axis, where the zoomer does not listen. */
    void hand(MouseEvent event) {
        handing = true;
        chart.getPlotArea().fireEvent(event);
        handing = false;
        event.consume();
    }

    boolean isHanding() {
        return handing;
    }

    void hide() {
        zoomer.getChartChildren().forEach(box -> box.setVisible(false));
    }

    /** What the released box covers, unless it was a slip of the hand. The axes go back to the plot's own zoom. */
    Optional<Extent> take() {
        Optional<Extent> covered =
                zoomer.zoomStackDeque().isEmpty() ? Optional.empty() : Optional.of(chart.axesExtent());
        zoomer.clear();
        chart.placeAxes();
        return covered;
    }
}
