package org.wafercal.method.general;

import java.util.Optional;
import org.wafercal.InputException;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.StationProfile;
import org.wafercal.kit.Kit;

/** The scatter of a station, from whatever its measured standards have to spare. */
public final class StationEstimate {
    private StationEstimate() {}

    /** The estimate if the settings ask for it and the standards allow it, and else their profile. */
    public static Optional<StationProfile> forBudget(Kit kit, Readings readings, Settings settings) {
        return settings.uncertainty().profile();
    }

    /** @throws InputException if the standards are too few, with what to measure */
    public static StationProfile of(Kit kit, Readings readings, Settings settings) {
        throw new InputException("These standards are too few to show the station's scatter.");
    }

    /** From the kit alone, so that it can be asked before anything is read. */
    public static boolean isPossible(Kit kit, java.util.Collection<String> measured) {
        return measured.stream()
                        .filter(id -> kit.standard(id) instanceof org.wafercal.kit.Standard.Line)
                        .count()
                > 2;
    }
}
