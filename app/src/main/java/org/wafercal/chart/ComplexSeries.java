package org.wafercal.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.wafercal.chart.paint.PlotArea;
import org.wafercal.math.Complex;

/** A complex quantity in its plane. */
public final class ComplexSeries extends Series {
    private static final int ELLIPSE_CORNERS = 72;

    /** More ellipses than this along one trace would hide it. */
    private static final int ELLIPSES = 12;

    final ComplexReadings readings;

    /** What the ellipses stand for, or empty if there are none. */
    final String coverage;

    private final List<Complex> values;
    private final List<Covariance> covariances;

    public ComplexSeries(ComplexTrace trace, ComplexPlane plane) {
        super(trace.name(), trace.name(), trace.colour(), trace.style(), trace.ownGrid());
        readings = new ComplexReadings(trace.reflection() ? plane : ComplexPlane.POLAR, trace.reference());
        values = points().mapToObj(trace.value()).toList();
        ComplexTrace.Uncertainty known = trace.uncertainty();
        covariances = known == null
                ? List.of()
                : points().mapToObj(known.covariance()).toList();
        coverage = known == null ? "" : "Ellipses: " + known.coverage().ellipses();
    }

    @Override
    public Complex place(int point) {
        return values.get(point);
    }

    @Override
    public double level(int point) {
        return values.get(point).abs();
    }

    @Override
    public List<Column> columns() {
        List<Column> columns =
                new ArrayList<>(List.of(new Column("Re", i -> place(i).re()), new Column("Im", i -> place(i).im())));
        if (!covariances.isEmpty()) {
            columns.add(new Column("u(Re)", i -> Math.sqrt(covariances.get(i).varianceRe())));
            columns.add(new Column("u(Im)", i -> Math.sqrt(covariances.get(i).varianceIm())));
            columns.add(new Column("cov(Re, Im)", i -> covariances.get(i).covarianceReIm()));
        }
        columns.addAll(readings.columns(values::get));
        return columns;
    }

    @Override
    String reading(int point) {
        return readings.describe(values.get(point), grid.omega(point));
    }

    /** A dot marks the lowest frequency, and keeps a trace that hardly moves visible. */
    @Override
    void paintDots(PlotArea area) {
        if (style != Trace.Style.POINTS) {
            values.stream()
                    .filter(Complex::isFinite)
                    .findFirst()
                    .ifPresent(first -> area.dot(first, 3, area.theme().trace(colour)));
        }
    }

    void paintEllipses(PlotArea area, List<Double> markers) {
        int spacing = (grid.size() + ELLIPSES - 1) / ELLIPSES;
        IntStream spaced = points().filter(i -> i % spacing == 0);
        IntStream marked = markers.stream().flatMapToInt(hertz -> pointAt(hertz).stream());
        if (!covariances.isEmpty()) {
            IntStream.concat(spaced, marked).distinct().forEach(point -> paintEllipse(area, point));
        }
    }

    IntStream points() {
        return IntStream.range(0, grid.size());
    }

    private void paintEllipse(PlotArea area, int point) {
        List<Complex> corners = IntStream.rangeClosed(0, ELLIPSE_CORNERS)
                .mapToObj(k -> covariances.get(point).onEllipse(2 * Math.PI * k / ELLIPSE_CORNERS))
                .map(place(point)::plus)
                .toList();
        if (corners.stream().allMatch(Complex::isFinite)) {
            area.fill(corners, area.theme().trace(colour).faded(TRANSLUCENT));
            area.line(corners.size(), corners::get, area.theme().trace(colour).stroke(0.75), false);
        }
    }
}
