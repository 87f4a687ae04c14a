package org.wafercal.simulation;

import java.util.stream.DoubleStream;
import org.wafercal.InputException;

/**
 * What differs from one simulated reading to the next. Each figure is a standard deviation.
 *
 * @param noise of the real and of the imaginary part of every raw reading
 * @param contactCapacitance of the stray capacitance at each probe tip, in farads
 * @param placement of where each probe lands along the line, in metres
 * @param drift of the real and of the imaginary part of a factor on each of a reading's four raw values
 * @param contactResistance of the resistance in series with each probe tip, in ohms
 * @param contactReflection at 1 GHz, of each part of a contact's two reflections and its transmission, which grow in
 *     proportion to frequency
 */
public record Imperfections(
        double noise,
        double contactCapacitance,
        double placement,
        double drift,
        double contactResistance,
        double contactReflection) {
    public static final Imperfections NONE = new Imperfections(0, 0, 0);

    /** A careful operator at a good station. */
    public static final Imperfections TYPICAL = new Imperfections(1e-4, 0.1e-15, 1e-6);

    public Imperfections {
        if (!DoubleStream.of(noise, contactCapacitance, placement, drift, contactResistance, contactReflection)
                .allMatch(size -> size >= 0 && Double.isFinite(size))) {
            throw new InputException(
                    "Noise, drift, contact and placement are standard deviations, so each must be zero or more.");
        }
    }

    /** Without drift, and with contacts that are a capacitance alone. */
    public Imperfections(double noise, double contactCapacitance, double placement) {
        this(noise, contactCapacitance, placement, 0, 0, 0);
    }
}
