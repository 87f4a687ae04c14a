package org.wafercal.design;

import org.wafercal.InputException;
import org.wafercal.math.Quantity;

/**
 * A symmetric resistive attenuator that is matched to an impedance.
 *
 * @param attenuation in dB
 */
public record AttenuatorDesign(Topology topology, double attenuation, double impedance) {
    /** In dB. Leakage between the probes passes more than this long before. */
    private static final double MAX_ATTENUATION = 100;

    /** How the three arms are joined. */
    public enum Topology {
        /** Series, shunt, series. */
        TEE,
        /** Shunt, series, shunt. */
        PI;

        /** The name on the command line. */
        public String id() {
            return this == TEE ? "t" : "pi";
        }

        public String symbol() {
            return this == TEE ? "T" : "Π";
        }
    }

    /**
     * The resistors on a coplanar line.
     *
     * @param series each series arm, in the signal strip
     * @param shunt each half of a shunt arm: there is one to either ground, of twice the arm's resistance
     */
    public record Film(FilmResistor series, int seriesCount, FilmResistor shunt, int shuntCount) {
        /** How much of the line the resistors take when they lie side by side. */
        public double extent() {
            return seriesCount * series.length() + shuntCount * shunt.width() / 2;
        }
    }

    public AttenuatorDesign {
        PositiveInputs.require("The impedance", impedance);
        if (!(attenuation > 0 && attenuation <= MAX_ATTENUATION)) {
            throw new InputException("The attenuation must be above 0 dB and at most "
                    + Quantity.ATTENUATION.format(MAX_ATTENUATION) + ".");
        }
    }

    /** Of each series arm, in ohms. */
    public double series() {
        return impedance * (topology == Topology.TEE ? Math.tanh(nepers() / 2) : Math.sinh(nepers()));
    }

    /** Of each shunt arm, in ohms. */
    public double shunt() {
        return impedance / (topology == Topology.TEE ? Math.sinh(nepers()) : Math.tanh(nepers() / 2));
    }

    /** The T that behaves alike at its two ports, which is the form that a kit holds. */
    public AttenuatorDesign equivalentTee() {
        return new AttenuatorDesign(Topology.TEE, attenuation, impedance);
    }

    /**
     * The dimensions of the resistors.
     *
     * @param sheetResistance in ohms per square
     * @param seriesWidth usually that of the signal strip
     * @param shuntLength usually the gap; less where the strip is widened to keep a small resistor narrow
     */
    public Film film(double sheetResistance, double seriesWidth, double shuntLength) {
        PositiveInputs.require("The sheet resistance", sheetResistance);
        PositiveInputs.require("The series resistors' width", seriesWidth);
        PositiveInputs.require("The shunt resistors' length", shuntLength);
        boolean tee = topology == Topology.TEE;
        return new Film(
                FilmResistor.ofWidth(series(), sheetResistance, seriesWidth), tee ? 2 : 1,
                FilmResistor.ofLength(2 * shunt(), sheetResistance, shuntLength), tee ? 2 : 4);
    }

    /** −ln N. The usual fractions in N are hyperbolic functions of it, which keep their digits at small losses. */
    private double nepers() {
        return attenuation * Math.log(10) / 20;
    }
}
