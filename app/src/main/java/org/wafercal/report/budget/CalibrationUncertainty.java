package org.wafercal.report.budget;

import java.util.Optional;
import org.wafercal.InputException;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.StationProfile;
import org.wafercal.io.CalibrationFile;
import org.wafercal.uncertainty.MonteCarlo;
import org.wafercal.workflow.SolveJob;
import org.wafercal.workflow.StationProfiles;
import org.wafercal.workflow.UncertaintyStudy;

/**
 * The uncertainty of a calibration in Verify and in a report. If its recipe says nothing about the station, the
 * station's scatter is estimated from the standards, where they allow that.
 *
 * @param whole with every source
 * @param withoutExamples the only one that may set a limit
 */
public record CalibrationUncertainty(CalibrationFile file, Evaluation whole, Evaluation withoutExamples) {
    /**
     * The outcome for one set of sources.
     *
     * @param study empty if the calibration cannot be differentiated
     * @param unasked whether the station was estimated although the recipe does not ask for it
     * @param obstacle why there is no study or no such estimate; else empty
     */
    public record Evaluation(Optional<UncertaintyStudy> study, boolean unasked, String obstacle) {}

    /** Slow. It tells of its progress from 0 to 1, and is cancelled by an exception from there. */
    public static CalibrationUncertainty of(CalibrationFile file, MonteCarlo.Progress progress) {
        InputUncertainty stated = file.recipe().settings().uncertainty();
        if (stated.examples().isEmpty()) {
            Evaluation only = evaluate(file, stated, progress);
            return new CalibrationUncertainty(file, only, only);
        }

        return new CalibrationUncertainty(
                file,
                evaluate(file, stated, done -> progress.reached(done / 2)),
                evaluate(file, stated.withoutExamples(), done -> progress.reached((1 + done) / 2)));
    }

    public InputUncertainty stated() {
        return file.recipe().settings().uncertainty();
    }

    public static boolean describesStation(InputUncertainty sources) {
        return sources.fromData()
                || sources.profile().isPresent()
                || StationProfile.SOURCES.stream().anyMatch(sources.stated()::containsKey);
    }

    /** Present if stated sources stand in place of an estimate that the standards would allow. */
    public Optional<String> omission() {
        boolean omitted = describesStation(stated())
                && !stated().fromData()
                && stated().profile().isEmpty()
                && StationProfiles.isPossible(file.kit(), file.recipe());
        return Optional.of(
                        "The estimate from the standards is not in this uncertainty, which may therefore be far too small. To add it, switch on \"fromData\" and solve again.")
                .filter(any -> omitted);
    }

    private static Evaluation evaluate(CalibrationFile file, InputUncertainty sources, MonteCarlo.Progress progress) {
        String obstacle = "";
        if (!describesStation(sources)) {
            try {
                return new Evaluation(Optional.of(study(file, sources.withFromData(true), progress)), true, "");
            } catch (InputException tooFewStandards) {
                obstacle = String.valueOf(tooFewStandards.getMessage());
            }
        }
        try {
            return new Evaluation(Optional.of(study(file, sources, progress)), false, obstacle);
        } catch (InputException e) {
            return new Evaluation(Optional.empty(), false, String.valueOf(e.getMessage()));
        }
    }

    private static UncertaintyStudy study(
            CalibrationFile file, InputUncertainty sources, MonteCarlo.Progress progress) {
        progress.reached(0);
        return UncertaintyStudy.of(
                sources.equals(file.recipe().settings().uncertainty())
                        ? file
                        : SolveJob.of(file)
                                .with(settings -> settings.withUncertainty(sources))
                                .solve(),
                progress);
    }
}
