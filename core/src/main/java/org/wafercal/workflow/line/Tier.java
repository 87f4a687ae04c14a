package org.wafercal.workflow.line;

import java.util.List;
import org.wafercal.InputException;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.sweeps.RawMeasurement;
import org.wafercal.workflow.headers.DeviceFiles;

/** Whether the files of the lines are raw, or were corrected with the probe-tip calibration, as far as their headers say. */
enum Tier {
    /** They are in the same state as the files of the probe-tip calibration. */
    FIRST,
    /** They cite the probe-tip calibration. */
    SECOND,
    /** They were corrected, but they do not say with what. */
    ASSUMED_SECOND,
    UNSTATED;

    static Tier of(CalibrationFile tips, CalibrationFile lines) {
        TouchstoneFile atTips = standard(tips);
        TouchstoneFile line = standard(lines);
        if (new DeviceFiles(tips).hasCorrected(line)) {
            return SECOND;
        }
        if (!DeviceFiles.correctedBy(line).equals(DeviceFiles.correctedBy(atTips))) {
            throw new InputException(
                    DeviceFiles.correctedBy(line).isPresent()
                            ? "The files of the lines were corrected with another calibration than this probe-tip calibration. Give that very calibration, or solve the lines from their raw files."
                            : "The files of the probe-tip calibration were corrected with an earlier calibration, but those of the lines were not. Check the order of the two, or correct both sets alike.");
        }
        if (line.isCorrected()) {
            return atTips.isCorrected() ? FIRST : ASSUMED_SECOND;
        }
        return line.isMarkedRaw() ? FIRST : UNSTATED;
    }

    boolean isSecond() {
        return this == SECOND || this == ASSUMED_SECOND;
    }

    List<Finding> findings() {
        return switch (this) {
            case FIRST, UNSTATED -> List.of();
            case SECOND ->
                List.of(FindingKind.SECOND_TIER.withText(
                        "The lines are a second tier: the probe-tip calibration had corrected their files."));
            case ASSUMED_SECOND ->
                List.of(
                        FindingKind.FIRST_TIER_NOT_STATED.withText(
                                "The files of the lines were corrected already, and do not say with what. Zc holds only if it was this probe-tip calibration, at the plane and the impedance that it was saved with."));
        };
    }

    /** One stands for all, since a calibration has a fault of its own if they differ. */
    private static TouchstoneFile standard(CalibrationFile file) {
        String path = CalibrationPair.rawPaths(file, type -> true).findFirst().orElseThrow();
        return RawMeasurement.parse(file.rawFile(path), path);
    }
}
