package org.wafercal.workflow.evidence;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.io.CalibrationFile;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.sweep.Lists;
import org.wafercal.method.checks.Reciprocity;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.workflow.StoredReadings;

/**
 * The evidence for a finding that none of a calibration's own plots shows.
 *
 * @param quantity a ratio without a unit
 * @param curves by name, with a value for each point of the grid
 */
public record FindingCurves(String title, String quantity, FrequencyGrid grid, Map<String, List<Double>> curves) {
    /** It reads the stored raw files again, so it is not for the JavaFX thread. */
    public static Optional<FindingCurves> of(CalibrationFile file, Finding finding) {
        if (Stream.of(
                        FindingKind.SWITCH_TERMS_SWAPPED,
                        FindingKind.SWITCH_TERMS_REMOVED_TWICE,
                        FindingKind.SWITCH_TERMS_MISSING)
                .noneMatch(kind -> kind.is(finding))) {
            return Optional.empty();
        }
        Readings readings = StoredReadings.readings(file);
        Reciprocity reciprocity = new Reciprocity(file.kit(), readings);
        Map<String, List<Double>> curves = new LinkedHashMap<>();
        for (Reciprocity.Hypothesis hypothesis : Reciprocity.Hypothesis.values()) {
            curves.put(Words.id(hypothesis), Lists.of(readings.grid().size(), i -> reciprocity.spread(hypothesis, i)));
        }
        return Optional.of(new FindingCurves("Switch terms", "Spread of S12/S21", readings.grid(), curves));
    }
}
