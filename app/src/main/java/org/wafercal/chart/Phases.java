package org.wafercal.chart;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;

/** Phase over a sweep, in radians. A point with no phase is NaN. */
public final class Phases {
    private Phases() {}

    /** Zero has no phase. */
    public static double of(Complex value) {
        return value.isFinite() && value.absSquared() > 0 ? value.arg() : Double.NaN;
    }

    /** Starts within ±π, and takes the shorter way round from each point to the next. */
    static double[] unwrapped(FrequencyGrid grid, IntFunction<Complex> value) {
        double[] phases = new double[grid.size()];
        double last = 0;
        for (int i = 0; i < phases.length; i++) {
            phases[i] = last + Math.IEEEremainder(of(value.apply(i)) - last, 2 * Math.PI);
            last = Double.isNaN(phases[i]) ? last : phases[i];
        }
        return phases;
    }

    /** −dφ/dω in seconds: the slope of the parabola through a point and its neighbours, or of the chord if it has only one. */
    static double[] groupDelay(FrequencyGrid grid, IntFunction<Complex> value) {
        double[] phases = unwrapped(grid, value);
        double[] delays = new double[phases.length];
        Arrays.setAll(delays, i -> {
            double below = chord(grid, phases, i - 1);
            double above = chord(grid, phases, i);
            if (Double.isNaN(below) || Double.isNaN(above)) {
                return Double.isNaN(below) ? above : below;
            }
            double share = (grid.hertz(i) - grid.hertz(i - 1)) / (grid.hertz(i + 1) - grid.hertz(i - 1));
            return below + share * (above - below);
        });
        return delays;
    }

    private static double chord(FrequencyGrid grid, double[] phases, int from) {
        return from < 0 || from + 1 >= phases.length
                ? Double.NaN
                : (phases[from] - phases[from + 1]) / (grid.omega(from + 1) - grid.omega(from));
    }
}
