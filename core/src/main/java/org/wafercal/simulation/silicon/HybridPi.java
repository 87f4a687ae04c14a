package org.wafercal.simulation.silicon;

import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;

/**
 * A bipolar transistor in common emitter at one bias. At a low current the junctions' capacitances limit fT. At a high one
 * the transit time grows, as by the Kirk effect, so fT and fmax peak between.
 *
 * @param baseVoltage at the terminal, in volts
 */
public record HybridPi(double baseVoltage) {
    public static final double COLLECTOR_VOLTAGE = 1.2;

    private static final double THERMAL_VOLTAGE = 0.02585;
    private static final double SATURATION_CURRENT = 8e-17;
    private static final double CURRENT_GAIN = 300;
    private static final double EARLY_VOLTAGE = 60;
    private static final double BASE_RESISTANCE = 15;
    private static final double EMITTER_RESISTANCE = 3;
    private static final double EMITTER_JUNCTION = 30e-15;
    private static final double COLLECTOR_JUNCTION = 8e-15;
    private static final double TRANSIT_TIME = 0.6e-12;

    /** In amperes: the current at which the transit time has doubled. */
    private static final double KIRK_CURRENT = 0.02;

    /** Newton's method starts above the root of a convex function, and settles within a dozen steps up to 1 V. */
    private static final int STEPS = 30;

    /** In amperes. The resistances take their share of the voltage. */
    public double collectorCurrent() {
        double ohms = EMITTER_RESISTANCE + (EMITTER_RESISTANCE + BASE_RESISTANCE) / CURRENT_GAIN;
        double junction = baseVoltage;
        for (int step = 0; step < STEPS; step++) {
            double drop = ohms * SATURATION_CURRENT * Math.exp(junction / THERMAL_VOLTAGE);
            junction -= (junction + drop - baseVoltage) / (1 + drop / THERMAL_VOLTAGE);
        }
        return SATURATION_CURRENT * Math.exp(junction / THERMAL_VOLTAGE);
    }

    public double baseCurrent() {
        return collectorCurrent() / CURRENT_GAIN;
    }

    /** Its Y-matrix, with the base on port 1. */
    public Matrix2 admittance(double omega) {
        double current = collectorCurrent();
        double gm = current / THERMAL_VOLTAGE;
        double transit = TRANSIT_TIME * (1 + Math.pow(current / KIRK_CURRENT, 2));
        Complex input = new Complex(gm / CURRENT_GAIN, omega * (EMITTER_JUNCTION + gm * transit));
        Complex feedback = Complex.imaginary(omega * COLLECTOR_JUNCTION);
        Matrix2 inner = new Matrix2(
                input.plus(feedback),
                feedback.negate(),
                Complex.real(gm).minus(feedback),
                Complex.real(current / EARLY_VOLTAGE).plus(feedback));
        return SiliconWafer.behindTee(
                inner, Complex.real(BASE_RESISTANCE), Complex.ZERO, Complex.real(EMITTER_RESISTANCE));
    }
}
