package org.wafercal.simulation;

import org.wafercal.InputException;

/**
 * What differs from one simulated reading to the next. Each figure is a standard deviation.
 *
 * @param noise of the real and of the imaginary part of every raw reading
 * @param contactCapacitance of the stray capacitance at each probe tip, in farads
 * @param placement of where each probe lands along the line, in metres
 */
public record Imperfections(double noise, double contactCapacitance, double placement) {
    public static final Imperfections NONE = new Imperfections(0, 0, 0);

    /** A careful operator at a good station. */
    public static final Imperfections TYPICAL = new Imperfections(1e-4, 0.1e-15, 1e-6);

    public Imperfections {
        if (!(noise >= 0 && contactCapacitance >= 0 && placement >= 0)
                || !Double.isFinite(noise + contactCapacitance + placement)) {
            throw new InputException(
                    "Noise, contact and placement are standard deviations, so each must be zero or more.");
        }
    }
}
