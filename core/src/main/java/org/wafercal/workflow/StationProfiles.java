package org.wafercal.workflow;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Optional;
import org.wafercal.InputException;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.StationProfile;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Inheritance;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.Recipe;
import org.wafercal.io.json.StationFormat;
import org.wafercal.kit.Kit;
import org.wafercal.kit.shared.Maps;
import org.wafercal.math.Complex;
import org.wafercal.method.general.StationEstimate;
import org.wafercal.network.Curve;
import org.wafercal.uncertainty.Problem;
import org.wafercal.workflow.sets.StandardSet;

/** Makes a station's profile from a calibration with redundant standards, for calibrations that have none. */
public final class StationProfiles {
    /** An estimate is good to some per cent, so further digits would only make the file hard to read. */
    private static final MathContext DIGITS = new MathContext(4);

    private StationProfiles() {}

    /** Whether the measured standards are redundant. It reads no raw file, and so is instant. */
    public static boolean isPossible(CalibrationFile calibration) {
        return isPossible(calibration.kit(), calibration.recipe());
    }

    /** The same before the solve. */
    public static boolean isPossible(Kit kit, Recipe recipe) {
        return new StandardSet(kit, recipe.measurements().keySet()).allowsEstimate(recipe.settings());
    }

    /**
     * Estimates the scatter, whether or not the recipe asks for it.
     *
     * @throws InputException if the standards are too few, with what to measure
     */
    public static StationProfile of(CalibrationFile calibration, LocalDate date) {
        if (!isPossible(calibration)) {
            throw new InputException(FindingKind.UNCERTAINTY_NOT_ESTIMATED.text());
        }
        Problem problem =
                SolveJob.of(calibration).with(StationProfiles::withoutExamples).problem();
        StationProfile found = StationEstimate.of(problem.kit(), problem.readings(), problem.settings());
        StationProfile.Origin origin = new StationProfile.Origin(
                date,
                calibration.sha256(),
                calibration.isSimulated(),
                Inheritance.stored(calibration.calibration().findings()));
        // The estimate is that of the means of any repeats, and a profile is that of one measurement.
        double single = Math.sqrt(problem.repeatsAveraged(found.standards()));
        Curve scale = found.scale();
        return new StationProfile(
                Maps.mapValues(
                        found.sizes(),
                        (source, size) -> rounded(source == UncertaintySource.NOISE ? single * size : size)),
                Curve.of(
                        scale.grid(),
                        i -> Complex.real(rounded(scale.values().get(i).re()))),
                found.degreesOfFreedom(),
                found.standards(),
                Optional.of(origin));
    }

    public static StationProfile read(Path file) {
        return StationFormat.parse(InputFiles.read(file), file.toString());
    }

    public static byte[] toBytes(StationProfile profile) {
        return StationFormat.toBytes(profile);
    }

    /** An example must not explain any of the scatter away. */
    private static Settings withoutExamples(Settings settings) {
        return settings.withUncertainty(settings.uncertainty().withoutExamples());
    }

    private static double rounded(double value) {
        return BigDecimal.valueOf(value).round(DIGITS).doubleValue();
    }
}
