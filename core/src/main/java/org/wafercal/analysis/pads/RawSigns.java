package org.wafercal.analysis.pads;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.wafercal.math.Complex;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/** What the numbers show of an analyser's cables and receivers, where no calibration has removed them. */
public final class RawSigns {
    /** Of a reflection, in seconds. It takes 13 mm of line on a wafer, or 20 mm of cable. */
    private static final double LEAST_DELAY = 200e-12;

    /** The small reflection of a matched amplifier may turn as it likes. */
    private static final double LEAST_REFLECTION = 0.15;

    /** |S21 − S12| that is more than noise. */
    private static final double LEAST_ONE_WAY = 0.03;

    private RawSigns() {}

    /**
     * Whether a device is raw beyond doubt. A long line turns its phase too, but is reciprocal. An amplifier is not, but
     * its two transmissions differ in size, and its large reflections come from near its ports.
     */
    public static boolean showIn(Network device) {
        FrequencyGrid grid = device.grid();
        Stretch all = Stretch.part(grid, 0, 1);
        double forward = all.median(i -> device.s(i).m21().abs());
        double reverse = all.median(i -> device.s(i).m12().abs());
        double oneWay =
                all.median(i -> device.s(i).m21().minus(device.s(i).m12()).abs());
        if (oneWay < Math.max(LEAST_ONE_WAY, forward / 2)) {
            return false;
        }
        if (Math.max(forward, reverse) < 2 * Math.min(forward, reverse)) {
            return keepsTurning(grid, i -> device.s(i).m21());
        }
        return IntStream.of(1, 2).allMatch(port -> {
            IntFunction<Complex> reflection = i -> Pads.at(port, device.s(i));
            return all.median(i -> reflection.apply(i).abs()) > LEAST_REFLECTION
                    && keepsTurning(grid, reflection)
                    && all.median(i -> delay(grid, reflection, Math.max(1, i))) > LEAST_DELAY;
        });
    }

    /** A resonance turns the phase once, and a cable does so all along the sweep. */
    static boolean keepsTurning(FrequencyGrid grid, IntFunction<Complex> value) {
        return Stretch.quarter(grid, 0).circles(value)
                && Stretch.quarter(grid, 2).circles(value);
    }

    private static double delay(FrequencyGrid grid, IntFunction<Complex> value, int point) {
        return Math.abs(value.apply(point).dividedBy(value.apply(point - 1)).arg())
                / (grid.omega(point) - grid.omega(point - 1));
    }
}
