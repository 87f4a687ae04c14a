package org.wafercal.workflow;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.wafercal.analysis.StandardFit;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Settings;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Recipe;
import org.wafercal.kit.Standard;
import org.wafercal.workflow.evidence.FitStudy;

/** Finds which line of a calibration fits the others worst, and remembers the last answer. Safe for any thread. */
public final class StandardFits {
    private List<Object> lastInputs = List.of();
    private Optional<StandardFit> lastFit = Optional.empty();

    /** Another plane or impedance on the same readings costs no further solve. */
    public synchronized Optional<StandardFit> of(CalibrationFile file) {
        Recipe recipe = file.recipe();
        // A general fit scores all of its standards itself.
        if (FitStudy.isPossible(file)
                || !recipe.settings().method().uses(Standard.Type.LINE)
                || recipe.measurements().size() <= StandardFit.MIN_LINES) {
            return Optional.empty();
        }
        List<Object> inputs = List.of(
                recipe.withSettings(Settings.of(Method.MULTILINE_TRL)),
                file.kit(),
                recipe.paths().stream()
                        .map(path -> ByteBuffer.wrap(file.rawFile(path)))
                        .toList());
        if (!inputs.equals(lastInputs)) {
            lastFit = StandardFit.of(file.kit(), new RawFiles(recipe, RawSource.in(file)).readings());
            lastInputs = inputs;
        }
        return lastFit;
    }
}
