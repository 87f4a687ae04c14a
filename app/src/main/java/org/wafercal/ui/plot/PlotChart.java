package org.wafercal.ui.plot;

import io.fair_acc.chartfx.XYChart;
import io.fair_acc.chartfx.axes.spi.AxisRange;
import io.fair_acc.chartfx.axes.spi.DefaultNumericAxis;
import io.fair_acc.dataset.spi.fastutil.DoubleArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.scene.AccessibleRole;
import javafx.scene.canvas.Canvas;
import org.wafercal.chart.Figure;
import org.wafercal.chart.Series;
import org.wafercal.chart.SweepFigure;
import org.wafercal.chart.paint.Extent;
import org.wafercal.chart.paint.PlotArea;
import org.wafercal.chart.paint.Scale;
import org.wafercal.chart.paint.Theme;
import org.wafercal.chart.paint.Viewport;

/** The ChartFX chart under a plot: its axes, its layout, its data sets and one redraw for each pulse. */
final class PlotChart extends XYChart {
    private final TraceRenderer renderer = new TraceRenderer();
    private final BiConsumer<PlotArea, Consumer<Series>> drawing;
    private final Supplier<Viewport> viewport;

    /** The drawing is given the area, and what draws the line or the points of a series on it. */
    PlotChart(Supplier<Viewport> viewport, BiConsumer<PlotArea, Consumer<Series>> drawing) {
        super(new ScaleAxis(), new ScaleAxis());
        this.viewport = viewport;
        this.drawing = drawing;
        getRenderers().setAll(List.of(renderer));
        // Its legend is hidden, but would still claim room for each of many traces.
        renderer.setShowInLegend(false);
        // The figure draws the grid, for paper too.
        styleableNodes.getChildren().remove(getGridRenderer());
        // The extent of a round chart depends on its size.
        getCanvas().layoutBoundsProperty().subscribe((before, now) -> placeAxes());
        getStyleClass().add("plot");
        getAxesAndCanvasPane().getStyleClass().add("axes-and-canvas");
        // ChartFX caches its canvases as images, which JavaFX keeps after the chart is gone until memory runs short.
        List.of(getCanvas(), getXAxis().getCanvas(), getYAxis().getCanvas()).forEach(canvas -> canvas.setCache(false));
        // Its empty toolbar would slide in when the pointer comes near.
        getMenuPane().setTriggerDistance(0);
        setFocusTraversable(true);
        setAccessibleRole(AccessibleRole.IMAGE_VIEW);
        setAccessibleHelp(PlotCommands.HELP);
    }

    void show(Figure figure) {
        renderer.show(figure);
        if (figure instanceof SweepFigure sweep) {
            ((ScaleAxis) getXAxis()).use(sweep.across().scale());
            ((ScaleAxis) getYAxis()).use(sweep.values());
        }
        placeAxes();
    }

    void placeAxes() {
        Extent extent = viewport.get().extent();
        if (extent.width() > 0 && extent.height() > 0) {
            getXAxis().set(extent.left(), extent.right());
            getYAxis().set(extent.bottom(), extent.top());
        }
        invalidate();
    }

    Extent axesExtent() {
        ScaleAxis x = (ScaleAxis) getXAxis();
        ScaleAxis y = (ScaleAxis) getYAxis();
        return new Extent(x.getMin(), x.getMax(), y.getMin(), y.getMax());
    }

    @Override
    protected void redrawCanvas() {
        Canvas canvas = getCanvas();
        canvas.getGraphicsContext2D().clearRect(0, 0, canvas.getWidth(), canvas.getHeight());
        if (canvas.getWidth() > 0 && canvas.getHeight() > 0) {
            double scale = getScene() == null || getScene().getWindow() == null
                    ? 1
                    : getScene().getWindow().getRenderScaleX();
            CanvasPainter painter = new CanvasPainter(canvas.getGraphicsContext2D(), 1 / scale);
            drawing.accept(new PlotArea(painter, viewport.get(), theme()), series -> renderer.draw(series, painter));
        }
    }

    /** As the stylesheet colours the parts of an axis. */
    private Theme theme() {
        ScaleAxis axis = (ScaleAxis) getXAxis();
        return new Theme(
                CanvasPainter.fromFx(axis.getMajorTickStyle().getFill()),
                CanvasPainter.fromFx(axis.getAxisLabel().getFill()),
                CanvasPainter.fromFx(axis.getTickLabelStyle().getFill()),
                CanvasPainter.fromFx(axis.getMinorTickStyle().getStroke()));
    }

    /** An axis with the same ticks as the grid and the exports. */
    @SuppressWarnings("serial") // ChartFX marks its axes as serialisable, but none is ever serialised.
    private static final class ScaleAxis extends DefaultNumericAxis {
        /** Room for the usual labels, so that stacked plots line up and a pan does not shake the layout. */
        private static final double USUAL_WIDTH = 66;

        private Scale scale = Scale.FREQUENCY;

        ScaleAxis() {
            super("", 0, 1, 0.1);
            setAutoRanging(false);
            setUnit(null);
        }

        @Override
        public String getTickMarkLabel(double tick) {
            return scale.label(tick);
        }

        void use(Scale wanted) {
            scale = wanted;
            setName(wanted.title());
        }

        @Override
        protected void calculateMajorTickValues(AxisRange range, DoubleArrayList ticks) {
            Arrays.stream(scale.ticks(getMin(), getMax(), range.getAxisLength()))
                    .forEach(ticks::add);
        }

        @Override
        protected void calculateMinorTickValues(DoubleArrayList ticks) {
            ticks.clear();
        }

        @Override
        protected double computePrefWidth(double height) {
            double needed = super.computePrefWidth(height);
            return getSide().isVertical() ? Math.max(USUAL_WIDTH, needed) : needed;
        }
    }
}
