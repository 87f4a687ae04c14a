package org.wafercal.method.checks;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.StationProfile;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.calibration.findings.Inheritance;
import org.wafercal.kit.StoredFinding;
import org.wafercal.method.general.StationEstimate;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;

/** Tells of sources of uncertainty that are not this station's own: examples, and a profile that may not hold. */
public final class UncertaintySourcesCheck implements Check {
    @Override
    public void run(Solved solved, FindingLog findings) {
        InputUncertainty sources = solved.settings().uncertainty();
        if (!sources.examples().isEmpty()) {
            findings.add(
                    FindingKind.UNCERTAINTY_FROM_EXAMPLES,
                    sources.examples().stream().map(UncertaintySource::id).collect(Collectors.joining(", ")));
        }
        boolean estimates = sources.fromData()
                && StationEstimate.isPossible(
                        solved.standards().kit(), solved.readings().standards().keySet(), solved.settings());
        if (sources.fromData() && !estimates && sources.profile().isEmpty()) {
            findings.add(FindingKind.UNCERTAINTY_NOT_ESTIMATED);
        }
        sources.profile().filter(profile -> !estimates).ifPresent(profile -> {
            profile.origin().ifPresent(origin -> checkOrigin(origin, findings));
            checkBand(profile, solved.calibration(), findings);
        });
    }

    private static void checkOrigin(StationProfile.Origin origin, FindingLog findings) {
        String subject = "The station profile of " + origin.date();
        if (origin.simulated()) {
            findings.add(
                    FindingKind.STATION_PROFILE_DOUBTFUL,
                    subject
                            + " comes from SIMULATED data, so the uncertainty is that of no real station. Make a profile from your own measurements.");
        }
        List<String> faults = origin.findings().stream()
                .filter(StoredFinding::isFault)
                .map(StoredFinding::code)
                .distinct()
                .toList();
        if (!faults.isEmpty()) {
            findings.add(
                    FindingKind.STATION_PROFILE_DOUBTFUL,
                    "%s comes from a calibration that FAILED (%s), so the uncertainty may be wrong. Mend that calibration, and make the profile again."
                            .formatted(subject, String.join(", ", faults)));
        }
    }

    private static void checkBand(StationProfile profile, Calibration calibration, FindingLog findings) {
        FrequencyGrid grid = calibration.grid();
        Band band = profile.band();
        IntPredicate beyond = i -> !band.contains(grid.hertz(i)) && calibration.status(i) != Quality.Status.UNSOLVED;
        List<Band> runs = grid.runs(beyond);
        if (!runs.isEmpty()) {
            Finding finding = FindingKind.STATION_PROFILE_DOUBTFUL.of(
                    "The station profile holds at %s. At %s the sizes of its nearer end are taken, so the uncertainty may be too small. Make a profile over the whole band, or narrow the band."
                            .formatted(band, grid.describe(beyond)));
            findings.add(Inheritance.changed(finding, "", runs));
        }
    }
}
