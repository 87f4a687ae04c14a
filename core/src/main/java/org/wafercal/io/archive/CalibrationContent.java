package org.wafercal.io.archive;

import java.util.Map;
import java.util.Objects;
import org.wafercal.calibration.Calibration;
import org.wafercal.io.Recipe;
import org.wafercal.kit.Kit;

/**
 * What a .wcal holds.
 *
 * @param rawFiles by the paths of the recipe
 * @param solvedBy the version of WaferCal
 */
public record CalibrationContent(
        Calibration calibration,
        Recipe recipe,
        Kit kit,
        Map<String, ArchivePart> rawFiles,
        boolean simulated,
        String solvedBy) {
    public ArchivePart rawFile(String path) {
        return Objects.requireNonNull(rawFiles.get(path), path);
    }
}
