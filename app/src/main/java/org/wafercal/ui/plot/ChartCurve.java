package org.wafercal.ui.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.paint.Color;
import org.wafercal.chart.ComplexTrace;
import org.wafercal.chart.Covariance;
import org.wafercal.chart.Trace;
import org.wafercal.math.Complex;

/** A complex quantity in its plane. */
final class ChartCurve extends Curve {
    private static final int ELLIPSE_CORNERS = 72;

    private final ChartReadings readings;
    private final List<Complex> values;

    /** Empty if there is no uncertainty. */
    private final List<Covariance> covariances;

    private final int[] ellipses;
    private final String coverage;

    ChartCurve(ComplexTrace trace, SmithChart.Grid chart) {
        super(trace.name(), trace.colour(), trace.style(), trace.ownGrid());
        readings = new ChartReadings(trace.reflection() ? chart : SmithChart.Grid.POLAR, trace.reference());
        values = IntStream.range(0, grid().size()).mapToObj(trace.value()).toList();
        ComplexTrace.Uncertainty uncertainty = trace.uncertainty();
        covariances = uncertainty == null
                ? List.of()
                : IntStream.range(0, grid().size())
                        .mapToObj(uncertainty.covariance())
                        .toList();
        coverage = uncertainty == null ? "" : uncertainty.coverage().ellipses();
        ellipses = uncertainty == null
                ? new int[0]
                : IntStream.range(0, grid().size())
                        .filter(uncertainty.ellipseAt())
                        .toArray();
    }

    @Override
    double x(int point) {
        return values.get(point).re();
    }

    @Override
    double y(int point) {
        return values.get(point).im();
    }

    @Override
    double level(int point) {
        return values.get(point).abs();
    }

    @Override
    String reading(int point) {
        return readings.describe(values.get(point), grid().omega(point));
    }

    @Override
    List<Column> columns() {
        List<Column> columns = new ArrayList<>(List.of(new Column("Re", this::x), new Column("Im", this::y)));
        if (hasEllipses()) {
            columns.add(new Column("u(Re)", i -> Math.sqrt(covariances.get(i).varianceRe())));
            columns.add(new Column("u(Im)", i -> Math.sqrt(covariances.get(i).varianceIm())));
            columns.add(new Column("cov(Re, Im)", i -> covariances.get(i).covarianceReIm()));
        }
        columns.addAll(readings.columns(values::get));
        return columns;
    }

    /** What the reader must know to trust the readings. */
    String note() {
        return readings.note();
    }

    String coverage() {
        return coverage;
    }

    boolean hasEllipses() {
        return !covariances.isEmpty();
    }

    void paint(Painter painter, Viewport viewport, Theme theme, List<Double> markers) {
        if (hasEllipses()) {
            IntStream.concat(Arrays.stream(ellipses), markers.stream().flatMapToInt(hertz -> pointAt(hertz).stream()))
                    .distinct()
                    .forEach(point -> paintEllipse(painter, viewport, point, theme.trace(colour())));
        }
        if (style() == Trace.Style.POINTS) {
            paintPoints(painter, viewport, theme, 0, values.size() - 1);
            return;
        }
        Pen pen = pen(painter, viewport, theme);
        values.forEach(value -> pen.to(value.re(), value.im()));
        pen.lift();
        // A dot marks the lowest frequency, and keeps a trace that hardly moves visible.
        IntStream.range(0, values.size())
                .filter(i -> values.get(i).isFinite())
                .findFirst()
                .ifPresent(first -> paintPoint(painter, viewport, first, 3, theme.trace(colour())));
    }

    private void paintEllipse(Painter painter, Viewport viewport, int point, Color ink) {
        Pen pen = new Pen(painter, viewport, ink, 0.75, false);
        double[] x = new double[ELLIPSE_CORNERS + 1];
        double[] y = new double[x.length];
        for (int k = 0; k < x.length; k++) {
            Complex corner =
                    values.get(point).plus(covariances.get(point).onEllipse(2 * Math.PI * k / ELLIPSE_CORNERS));
            if (!corner.isFinite()) {
                return;
            }
            pen.to(corner.re(), corner.im());
            x[k] = viewport.pixelX(corner.re());
            y[k] = viewport.pixelY(corner.im());
        }
        painter.fill(x, y, x.length, Theme.faded(ink, Ribbon.OPACITY));
        pen.lift();
    }
}
