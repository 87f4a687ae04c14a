package org.wafercal.support;

import org.wafercal.analysis.device.Element;
import org.wafercal.analysis.device.Extrapolation;
import org.wafercal.analysis.device.GainLimit;
import org.wafercal.analysis.device.PassiveElements;
import org.wafercal.analysis.device.Resonance;
import org.wafercal.network.Band;
import org.wafercal.workflow.derive.TransistorLimits;
import org.wafercal.workflow.derive.TransistorStudy;

/** A device's figures in words, the same on the command line, in the window and in the report. */
public final class DeviceText {
    private static final int DIGITS = 4;

    private DeviceText() {}

    /** Such as "349.7 ± 6.8 GHz (k = 2), from the gain at 32 GHz to 65 GHz", or why there is no value. */
    public static String of(Extrapolation found) {
        return found.exists()
                ? interval(found) + " GHz (k = 2), from the gain at " + found.band()
                : "none, since " + found.outcome().reason();
    }

    /** The highest value of any sweep, with its bias. */
    public static String peak(TransistorLimits limits, GainLimit limit) {
        if (limits.study().size() == 1) {
            return of(limits.of(limit, 0));
        }
        return limits.peak(limit).stream()
                .mapToObj(n -> "%s, in sweep %d (%s)"
                        .formatted(
                                of(limits.of(limit, n)),
                                n + 1,
                                limits.study().result().after().labels().get(n)))
                .findFirst()
                .orElse("none in any sweep");
    }

    /** What the uncertainties of fT and fmax cover. */
    public static String sources(TransistorStudy study) {
        return study.hasUncertainties()
                ? "the scatter and the trend of the spot values, and the calibration"
                : "the scatter and the trend of the spot values, without the calibration's share";
    }

    /** In GHz with twice the standard uncertainty, such as "349.7 ± 6.8". That is rounded up, to two digits at most. */
    public static String interval(Extrapolation found) {
        if (!found.exists()) {
            return Numbers.NONE;
        }
        double value = found.hertz() / 1e9;
        double expanded = 2 * found.uncertainty() / 1e9;
        int decimals = (int)
                Math.max(0, Math.min(1 - Math.floor(Math.log10(expanded)), DIGITS - 1 - Math.floor(Math.log10(value))));
        double scale = Math.pow(10, decimals);
        return Numbers.fixed(value, decimals) + " ± " + Numbers.fixed(Math.ceil(expanded * scale) / scale, decimals);
    }

    public static String frequency(double hertz) {
        return Double.isNaN(hertz) ? Numbers.NONE : Numbers.prefixed(hertz, "Hz", DIGITS);
    }

    /** Such as "1.02 nH at 6 GHz, where Q has its highest measurable value, 14.2. Self-resonance at 31.5 GHz." */
    public static String of(PassiveElements elements, Resonance found) {
        if (found.nature() == Resonance.Nature.RESISTIVE) {
            return "No reactance stands clear of the noise, so there is no self-resonance.";
        }
        boolean inductive = found.nature() == Resonance.Nature.INDUCTIVE;
        Element element = elements.element(found.branch(), found.valuePoint());
        String value = "%s at %s, where %s."
                .formatted(
                        inductive
                                ? Numbers.prefixed(element.inductance(), "H", DIGITS)
                                : Numbers.prefixed(element.capacitance(), "F", DIGITS),
                        frequency(elements.grid().hertz(found.valuePoint())),
                        found.bestPoint().isPresent()
                                ? "Q has its highest measurable value, " + Numbers.rounded(found.highestQ(), 3)
                                : "the loss is too small to give Q");
        String resonance = Double.isNaN(found.hertz())
                ? "Any self-resonance lies above "
                        + frequency(Band.of(elements.grid()).to())
                : "Self-resonance at " + frequency(found.hertz());
        return value + " " + resonance + ".";
    }
}
