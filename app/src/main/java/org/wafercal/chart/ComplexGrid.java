package org.wafercal.chart;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.wafercal.chart.paint.Colour;
import org.wafercal.chart.paint.Extent;
import org.wafercal.chart.paint.PlotArea;
import org.wafercal.chart.paint.Ticks;
import org.wafercal.chart.paint.Viewport;
import org.wafercal.math.Complex;
import org.wafercal.network.PseudoWaves;
import org.wafercal.support.Numbers;

/** The labelled circles of a Smith or polar chart. They grow finer as the chart is zoomed. */
record ComplexGrid(PlotArea area, Viewport viewport, Colour grid) {
    private static final double[] USUAL = {0.2, 0.5, 1, 2, 5};

    /** A chart of a smaller radius in pixels has room for only the middle three. */
    private static final double SMALL_CHART = 90;

    /** How far, in pixels, the chords that draw a circle may stray from it. */
    private static final double CHORD_ERROR = 0.1;

    private static final int MOST_CHORDS = 20_000;
    private static final double LINE_ROOM = 80;

    void paint(ComplexPlane plane, double reach) {
        if (plane == ComplexPlane.POLAR) {
            polar(reach);
        } else {
            // The admittance chart is the impedance chart turned by half a turn.
            smith(plane == ComplexPlane.IMPEDANCE ? 1 : -1);
        }
    }

    private void smith(int turn) {
        Extent extent = viewport.extent();
        Complex centre = extent.centre().times(turn);
        double half = Math.max(extent.width(), extent.height()) / 2;
        double fromPole = Complex.ONE.minus(centre).abs();
        line(Complex.real(-1), Complex.ONE);
        // Well away from the point of infinite impedance, the grid is nearly square, and round values can be chosen as
        // on an axis.
        if (half < 0.6 * fromPole && centre.abs() < 1 + half) {
            fineSmith(turn, PseudoWaves.impedance(centre, Complex.ONE), 2 * half / (fromPole * (fromPole - half)));
        } else {
            usualSmith(turn);
        }
        arc(Complex.ZERO, 1, 0, 2 * Math.PI, area.theme().muted());
    }

    private void usualSmith(int turn) {
        double[] values = pixelsPerUnit() < SMALL_CHART ? Arrays.copyOfRange(USUAL, 1, 4) : USUAL;
        for (double value : values) {
            resistanceCircle(turn, value);
            reactanceArc(turn, value);
            reactanceArc(turn, -value);
        }
        for (double value : values) {
            area.label(Numbers.full(value), at(turn, value, 0).plus(Complex.imaginary(7 / pixelsPerUnit())));
            area.label(imaginary(value), outside(at(turn, 0, value), 1));
            area.label(imaginary(-value), outside(at(turn, 0, -value), 1));
        }
        area.label("0", outside(Complex.real(-turn), 1));
        area.label("∞", outside(Complex.real(turn), 1));
    }

    private void fineSmith(int turn, Complex middle, double half) {
        double steps = 1.5 * Math.max(viewport.width(), viewport.height()) / LINE_ROOM;
        double[] resistances = Arrays.stream(Ticks.linear(middle.re() - half, middle.re() + half, steps))
                .filter(r -> r >= 0)
                .toArray();
        double[] reactances = Ticks.linear(middle.im() - half, middle.im() + half, steps);
        Arrays.stream(resistances).forEach(r -> resistanceCircle(turn, r));
        Arrays.stream(reactances).filter(x -> x != 0).forEach(x -> reactanceArc(turn, x));
        // Each label lies on its own line, half way between two of the other kind.
        double step = reactances[1] - reactances[0];
        double alongX = (Math.floor(middle.im() / step) + 0.5) * step;
        double alongR = (Math.floor(Math.max(0, middle.re()) / step) + 0.5) * step;
        Arrays.stream(resistances).forEach(r -> area.label(Numbers.full(r), at(turn, r, alongX)));
        Arrays.stream(reactances).forEach(x -> area.label(imaginary(x), at(turn, alongR, x)));
    }

    private void resistanceCircle(int turn, double r) {
        arc(Complex.real(turn * r / (1 + r)), 1 / (1 + r), 0, 2 * Math.PI, grid);
    }

    /** The circle of reactance x has radius 1/x, and lies inside the chart over an angle of 2·atan x. */
    private void reactanceArc(int turn, double x) {
        arc(new Complex(turn, turn / x), turn / x, -Math.PI / 2, -2 * Math.atan(x), grid);
    }

    private void polar(double reach) {
        Extent extent = viewport.extent();
        double half = Math.hypot(extent.width(), extent.height()) / 2;
        double from = Math.max(0, extent.centre().abs() - half);
        double to = Math.min(reach, extent.centre().abs() + half);
        double steps = Math.min(8, 1.5 * (to - from) * pixelsPerUnit() / LINE_ROOM);
        double[] rings = Arrays.stream(Ticks.linear(from, to, steps))
                .filter(ring -> ring > 0)
                .toArray();
        for (int degrees = -150; degrees <= 180; degrees += 30) {
            Complex rim = Complex.polar(reach, Math.toRadians(degrees));
            line(Complex.ZERO, rim);
            area.label(Numbers.full(degrees) + "°", outside(rim, reach));
        }
        Arrays.stream(rings).forEach(ring -> arc(Complex.ZERO, ring, 0, 2 * Math.PI, grid));
        arc(Complex.ZERO, reach, 0, 2 * Math.PI, area.theme().muted());
        // Upward, where wide numbers do not run into each other, unless the origin is out of sight.
        double angle = viewport.shows(Complex.ZERO)
                ? Math.toRadians(75)
                : extent.centre().arg();
        Arrays.stream(rings).forEach(ring -> area.label(Numbers.full(ring), Complex.polar(ring, angle)));
    }

    private void arc(Complex centre, double radius, double start, double sweep, Colour colour) {
        double chords = Math.abs(sweep) * Math.sqrt(Math.abs(radius) * pixelsPerUnit() / (8 * CHORD_ERROR));
        int count = (int) Math.min(MOST_CHORDS, chords + 8);
        IntFunction<Complex> corner = k -> centre.plus(Complex.polar(radius, start + sweep * k / count));
        area.line(count + 1, corner, colour.stroke(1), false);
    }

    private void line(Complex from, Complex to) {
        area.line(2, List.of(from, to)::get, grid.stroke(1), false);
    }

    private Complex outside(Complex rim, double radius) {
        double perPixel = 1 / (radius * pixelsPerUnit());
        return new Complex(rim.re() * (1 + 19 * perPixel), rim.im() * (1 + 12 * perPixel));
    }

    private double pixelsPerUnit() {
        return viewport.width() / viewport.extent().width();
    }

    private static Complex at(int turn, double r, double x) {
        return PseudoWaves.reflection(new Complex(r, x), Complex.ONE).times(turn);
    }

    private static String imaginary(double value) {
        return (value < 0 ? "−j" : "j") + Numbers.full(Math.abs(value));
    }
}
