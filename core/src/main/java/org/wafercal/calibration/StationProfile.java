package org.wafercal.calibration;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.wafercal.InputException;
import org.wafercal.kit.StoredFinding;
import org.wafercal.kit.shared.Ranges;
import org.wafercal.network.Band;
import org.wafercal.network.Curve;

/**
 * How much a station's measurements scatter, as redundant standards showed it. An error that is common to all of them
 * is not in it.
 *
 * @param sizes the standard uncertainty of each of the {@link #SOURCES}, in SI units
 * @param scale a real factor on all of them, which follows the scatter over frequency. Its grid spans the valid band
 * @param degreesOfFreedom of the estimate
 * @param standards the ids of those that it was estimated from
 * @param origin empty unless it was saved for other calibrations
 */
public record StationProfile(
        Map<UncertaintySource, Double> sizes,
        Curve scale,
        double degreesOfFreedom,
        List<String> standards,
        Optional<Origin> origin) {
    /** The sources that belong to the station and not to the kit. */
    public static final List<UncertaintySource> SOURCES = List.of(
            UncertaintySource.NOISE,
            UncertaintySource.DRIFT,
            UncertaintySource.CONTACT,
            UncertaintySource.CONTACT_RESISTANCE,
            UncertaintySource.CONTACT_REFLECTION,
            UncertaintySource.PLACEMENT);

    /**
     * The calibration behind a profile.
     *
     * @param calibration its SHA-256
     * @param findings its cautions and faults
     */
    public record Origin(LocalDate date, String calibration, boolean simulated, List<StoredFinding> findings) {
        public Origin {
            findings = List.copyOf(findings);
        }
    }

    public StationProfile {
        if (!SOURCES.containsAll(sizes.keySet())) {
            throw new InputException("A station profile holds only noise, drift, contacts and placement.");
        }
        sizes.values().forEach(size -> Ranges.requireNotNegative("A standard uncertainty", size));
        scale.values().forEach(factor -> Ranges.requirePositive("A factor of the scale", factor.re()));
        Ranges.requirePositive("The number of degrees of freedom", degreesOfFreedom);
        sizes = Collections.unmodifiableMap(new TreeMap<>(sizes));
        standards = List.copyOf(standards);
    }

    /** Zero for a source that it does not hold. Beyond the {@link #band} the factor of the nearer end is taken. */
    public double size(UncertaintySource source, double hertz) {
        return sizes.getOrDefault(source, 0.0) * scale.interpolated(hertz).re();
    }

    public Band band() {
        return Band.of(scale.grid());
    }
}
