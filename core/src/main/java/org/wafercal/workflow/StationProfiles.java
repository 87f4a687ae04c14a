package org.wafercal.workflow;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Optional;
import org.wafercal.InputException;
import org.wafercal.calibration.StationProfile;
import org.wafercal.calibration.findings.Inheritance;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.json.StationFormat;
import org.wafercal.method.general.StationEstimate;
import org.wafercal.uncertainty.Problem;

/** Makes a station's profile from a calibration with redundant standards, for calibrations that have none. */
public final class StationProfiles {
    private StationProfiles() {}

    /** Whether the measured standards are redundant. It reads no raw file, and so is instant. */
    public static boolean isPossible(CalibrationFile calibration) {
        return StationEstimate.isPossible(
                calibration.kit(), calibration.recipe().measurements().keySet());
    }

    /**
     * Estimates the scatter, whether or not the recipe asks for it.
     *
     * @throws InputException if the standards are too few, with what to measure
     */
    public static StationProfile of(CalibrationFile calibration, LocalDate date) {
        Problem problem = SolveJob.of(calibration).problem();
        StationProfile found = StationEstimate.of(problem.kit(), problem.readings(), problem.settings());
        StationProfile.Origin origin = new StationProfile.Origin(
                date,
                calibration.sha256(),
                calibration.isSimulated(),
                Inheritance.stored(calibration.calibration().findings()));
        return new StationProfile(
                found.sizes(), found.scale(), found.degreesOfFreedom(), found.standards(), Optional.of(origin));
    }

    public static StationProfile read(Path file) {
        return StationFormat.parse(InputFiles.read(file), file.toString());
    }

    public static byte[] toBytes(StationProfile profile) {
        return StationFormat.toBytes(profile);
    }
}
