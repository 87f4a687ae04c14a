package org.wafercal.ui.plot;

import io.fair_acc.chartfx.renderer.spi.AbstractRendererXY;
import io.fair_acc.chartfx.ui.css.DataSetNode;
import io.fair_acc.dataset.DataSet;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.paint.Color;
import org.wafercal.network.FrequencyGrid;

/** Shades the flagged frequencies behind a plot's traces. */
final class Shading extends AbstractRendererXY<Shading> {
    static final Color COLOUR = Color.rgb(230, 159, 0, 0.22);

    private final List<Band> bands = new ArrayList<>();

    private record Band(double fromGigahertz, double toGigahertz) {}

    /** Each flagged point is shaded half way to its neighbours. */
    void set(FrequencyGrid grid, IntPredicate flagged) {
        bands.clear();
        for (int i = 0; i < grid.size(); i++) {
            if (flagged.test(i)) {
                double from = i > 0 && flagged.test(i - 1)
                        ? bands.remove(bands.size() - 1).fromGigahertz
                        : (grid.hertz(Math.max(i - 1, 0)) + grid.hertz(i)) / 2e9;
                bands.add(new Band(from, (grid.hertz(i) + grid.hertz(Math.min(i + 1, grid.size() - 1))) / 2e9));
            }
        }
    }

    boolean isEmpty() {
        return bands.isEmpty();
    }

    @Override
    public void render() {
        GraphicsContext graphics = getChart().getCanvas().getGraphicsContext2D();
        graphics.setFill(COLOUR);
        for (Band band : bands) {
            double left = xAxis.getDisplayPosition(band.fromGigahertz);
            double width = Math.max(2, xAxis.getDisplayPosition(band.toGigahertz) - left);
            graphics.fillRect(left, 0, width, graphics.getCanvas().getHeight());
        }
    }

    @Override
    protected void render(GraphicsContext graphics, DataSet data, DataSetNode style) {
        throw new UnsupportedOperationException("Shading has no data sets");
    }

    @Override
    protected Shading getThis() {
        return this;
    }
}
