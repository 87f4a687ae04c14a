package org.wafercal.ui.plot;

import io.fair_acc.chartfx.XYChart;
import io.fair_acc.chartfx.axes.spi.AxisRange;
import io.fair_acc.chartfx.axes.spi.DefaultNumericAxis;
import io.fair_acc.dataset.spi.DoubleDataSet;
import io.fair_acc.dataset.spi.fastutil.DoubleArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import javafx.scene.AccessibleRole;
import javafx.scene.canvas.Canvas;
import javafx.util.StringConverter;
import org.wafercal.math.Quantity;

/**
 * The ChartFX chart under a plot: its axes, its layout and one redraw for each pulse. It has no plugins, which would keep it from
 * being collected, and its canvas is left to a {@link Painter}, since ChartFX's renderers cannot write SVG.
 */
final class Surface extends XYChart {
    private final Consumer<Painter> drawing;

    private String meaning = "";

    Surface(Consumer<Painter> drawing) {
        super(new ScaleAxis(), new ScaleAxis());
        this.drawing = drawing;
        getStyleClass().add("plot");
        getAxesAndCanvasPane().getStyleClass().add("axes-and-canvas");
        // ChartFX caches its canvases as images, which JavaFX keeps after the chart is gone until memory runs short.
        List.of(getCanvas(), getXAxis().getCanvas(), getYAxis().getCanvas()).forEach(canvas -> canvas.setCache(false));
        setFocusTraversable(true);
        setAccessibleRole(AccessibleRole.IMAGE_VIEW);
        setAccessibleHelp(PlotCommands.HELP);
    }

    void setMeaning(String text) {
        meaning = text;
    }

    /** Tells a screen reader what the plot is, and what its marker reads. */
    void announce(String reading) {
        setAccessibleText(reading.isEmpty() ? meaning : meaning + ". " + reading);
    }

    void show(Figure figure) {
        getDatasets().setAll(figure.curves().stream().map(Surface::dataSet).toList());
        figure.scale().ifPresent(scale -> {
            ((ScaleAxis) getXAxis()).use(Scale.FREQUENCY);
            ((ScaleAxis) getYAxis()).use(scale);
        });
    }

    void show(Extent extent) {
        getXAxis().set(extent.left(), extent.right());
        getYAxis().set(extent.bottom(), extent.top());
        invalidate();
    }

    @Override
    protected void redrawCanvas() {
        Canvas canvas = getCanvas();
        canvas.getGraphicsContext2D().clearRect(0, 0, canvas.getWidth(), canvas.getHeight());
        if (canvas.getWidth() > 0 && canvas.getHeight() > 0) {
            double scale = getScene() == null || getScene().getWindow() == null
                    ? 1
                    : getScene().getWindow().getRenderScaleX();
            drawing.accept(new CanvasPainter(canvas.getGraphicsContext2D(), 1 / scale));
        }
    }

    private static DoubleDataSet dataSet(Curve curve) {
        double[] x = new double[curve.grid().size()];
        double[] y = new double[x.length];
        Arrays.setAll(x, curve::x);
        Arrays.setAll(y, curve::y);
        return new DoubleDataSet(curve.name(), x, y, x.length, false);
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
            setTickLabelFormatter(new StringConverter<Number>() {
                @Override
                public String toString(Number tick) {
                    return scale.label(tick.doubleValue());
                }

                @Override
                public Number fromString(String text) {
                    return scale.position(Quantity.NUMBER.parse(text));
                }
            });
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
