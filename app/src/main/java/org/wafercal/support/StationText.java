package org.wafercal.support;

import java.util.DoubleSummaryStatistics;
import org.wafercal.calibration.StationProfile;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.math.Complex;

/** A station's scatter in words, the same for the window and the command line. */
public final class StationText {
    public static final String BLIND_SPOT =
            "An error that is common to all standards, such as a wrong line capacitance or definition, cannot be seen in their scatter. State such sources yourself.";

    private static final int DIGITS = 2;

    private StationText() {}

    /** Where the scale is 1. */
    public static String size(StationProfile station, UncertaintySource source) {
        double size = station.sizes().getOrDefault(source, 0.0);
        return switch (source.quantity().orElseThrow()) {
            case CAPACITANCE -> Numbers.prefixed(size, "F", DIGITS);
            case RESISTANCE -> Numbers.prefixed(size, "Ω", DIGITS);
            case LENGTH -> Numbers.prefixed(size, "m", DIGITS);
            default -> Numbers.rounded(size, DIGITS);
        };
    }

    /** Such as "0.6 to 2.1 times these sizes, over 2 GHz to 45 GHz". */
    public static String scale(StationProfile station) {
        DoubleSummaryStatistics factors =
                station.scale().values().stream().mapToDouble(Complex::re).summaryStatistics();
        return "%s to %s times these sizes, over %s"
                .formatted(
                        Numbers.rounded(factors.getMin(), DIGITS),
                        Numbers.rounded(factors.getMax(), DIGITS),
                        station.band());
    }

    /** Such as "estimated from thru, line-1, line-2, short". */
    public static String origin(StationProfile station) {
        String standards = String.join(", ", station.standards());
        return station.origin()
                .map(origin -> "from the profile of %s%s, which the calibration %s found from %s"
                        .formatted(
                                origin.date(),
                                origin.simulated() ? " (SIMULATED)" : "",
                                origin.calibration().substring(0, 12) + "…",
                                standards))
                .orElse("estimated from " + standards);
    }
}
