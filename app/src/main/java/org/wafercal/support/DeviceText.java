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

    /** Such as "349.7 GHz ± 6.8 GHz (k = 2), from 32 GHz to 65 GHz", or why there is no value. */
    public static String of(Extrapolation found) {
        return found.exists()
                ? "%s ± %s (k = 2), from the gain at %s"
                        .formatted(frequency(found.hertz()), expanded(found), found.band())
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

    /** Twice the standard uncertainty. Rounding error is shown as 0. */
    public static String expanded(Extrapolation found) {
        return found.exists() ? Numbers.prefixed(Math.rint(2 * found.uncertainty()), "Hz", 2) : Numbers.NONE;
    }

    public static String frequency(double hertz) {
        return Double.isNaN(hertz) ? Numbers.NONE : Numbers.prefixed(hertz, "Hz", DIGITS);
    }

    /** Such as "Inductive. Highest Q 14.2 at 6 GHz, with 1.02 nH. Self-resonance at 31.5 GHz." */
    public static String of(PassiveElements elements, Resonance found) {
        if (found.nature() == Resonance.Nature.RESISTIVE) {
            return "No reactance stands clear of the noise, so there is no self-resonance.";
        }
        boolean inductive = found.nature() == Resonance.Nature.INDUCTIVE;
        String quality = found.bestPoint().stream()
                .mapToObj(i -> {
                    Element best = elements.element(found.branch(), i);
                    return "Highest Q %s at %s, with %s."
                            .formatted(
                                    Numbers.rounded(best.quality(), 3),
                                    frequency(elements.grid().hertz(i)),
                                    inductive
                                            ? Numbers.prefixed(best.inductance(), "H", DIGITS)
                                            : Numbers.prefixed(best.capacitance(), "F", DIGITS));
                })
                .findFirst()
                .orElse("Its loss is too small to give Q.");
        String resonance = Double.isNaN(found.hertz())
                ? "Any self-resonance lies above "
                        + frequency(Band.of(elements.grid()).to())
                : "Self-resonance at " + frequency(found.hertz());
        return "%s. %s %s.".formatted(inductive ? "Inductive" : "Capacitive", quality, resonance);
    }
}
