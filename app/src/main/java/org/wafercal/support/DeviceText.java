package org.wafercal.support;

import org.wafercal.analysis.device.Branch;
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

    /** R, L or C, the highest Q and the self-resonance, such as "1.02 nH at 6 GHz. Q has its highest…". */
    public static String of(PassiveElements elements, Resonance found) {
        Element element = elements.element(found.branch(), found.valuePoint());
        String at = " at " + frequency(elements.grid().hertz(found.valuePoint()));
        String resonance = " Self-resonance at " + frequency(found.hertz()) + ".";
        if (found.nature() == Resonance.Nature.RESISTIVE) {
            return (Double.isNaN(element.resistance()) ? "No value" : ohms(element.resistance()) + at)
                    + (found.bestPoint().isPresent()
                            ? ", and "
                                    + impedance(
                                            elements,
                                            found.branch(),
                                            found.bestPoint().getAsInt()) + "."
                            : ". No reactance stands clear of the noise.")
                    + (Double.isNaN(found.hertz()) ? "" : resonance);
        }
        String value = found.nature() == Resonance.Nature.INDUCTIVE
                ? Numbers.prefixed(element.inductance(), "H", DIGITS)
                : Numbers.prefixed(element.capacitance(), "F", DIGITS);
        String quality = found.bestPoint().stream()
                .mapToObj(best -> "Q has its highest measurable value, %s, at %s, where R is %s."
                        .formatted(
                                Numbers.rounded(found.highestQ(), 3),
                                frequency(elements.grid().hertz(best)),
                                ohms(elements.element(found.branch(), best).resistance())))
                .findFirst()
                .orElse("The loss is too small to give Q.");
        return value + at + ". " + quality
                + (Double.isNaN(found.hertz())
                        ? " Any self-resonance lies above "
                                + frequency(Band.of(elements.grid()).to()) + "."
                        : resonance);
    }

    /** A resistor's stray capacitance lies across it, so the series capacitance of the table would mislead here. */
    private static String impedance(PassiveElements elements, Branch branch, int point) {
        Element element = elements.element(branch, point);
        return "%s with %s at %s"
                .formatted(
                        ohms(element.resistance()),
                        element.inductance() > 0
                                ? Numbers.prefixed(element.inductance(), "H", DIGITS)
                                : "a reactance of "
                                        + ohms(element.inductance()
                                                * elements.grid().omega(point)),
                        frequency(elements.grid().hertz(point)));
    }

    private static String ohms(double value) {
        return Numbers.prefixed(value, "Ω", DIGITS);
    }
}
