package org.wafercal.analysis.device;

import org.wafercal.network.Band;

/**
 * fT or fmax, from a line of −20 dB per decade through the gain in a band. The gain in dB on that line is
 * 20·log10(hertz/f). The value and its standard uncertainties are in hertz, and are NaN unless it {@link #exists}.
 *
 * @param band from the first to the last point that was used; as it was given if it holds none
 * @param slope of the measured gain in dB per decade; NaN if there are too few points for one
 * @param scatter from the scatter of the spot values
 * @param trend from the trend of the spot values over the band, which does not average out
 * @param calibration from the calibration and the dummies; 0 where those are not known
 */
public record Extrapolation(
        GainLimit limit,
        Outcome outcome,
        Band band,
        double slope,
        double hertz,
        double scatter,
        double trend,
        double calibration) {

    /** Whether there is a value, or why there is none. */
    public enum Outcome {
        FOUND(""),
        NO_POINTS("the sweep has too few points for that band"),
        PORTS_EXCHANGED("the ports seem exchanged"),
        NO_GAIN("the device is off or has no gain in the band"),
        BELOW_SWEEP("the gain is already below 1 where the sweep starts, so any such frequency lies below the sweep"),
        FEW_WITH_GAIN("too few points have gain to show its slope"),
        NOISE("the gain in the band is too noisy"),
        WRONG_SLOPE("the gain in the band does not fall by 20 dB per decade"),
        FALLS_EARLIER("the measured gain falls to 1 well below the extrapolated frequency");

        private final String reason;

        Outcome(String reason) {
            this.reason = reason;
        }

        /** A clause, without a capital or a full stop. */
        public String reason() {
            return reason;
        }
    }

    static Extrapolation none(GainLimit limit, Outcome outcome, Band band, double slope) {
        return new Extrapolation(limit, outcome, band, slope, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
    }

    public boolean exists() {
        return outcome == Outcome.FOUND;
    }

    /** The combined standard uncertainty. */
    public double uncertainty() {
        return Math.sqrt(scatter * scatter + trend * trend + calibration * calibration);
    }
}
