package org.wafercal.workflow;

import java.util.ArrayList;
import java.util.List;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;

/** What the file of a raw measurement says against its use with a calibration. */
final class RawFileFindings {
    private RawFileFindings() {}

    static List<Finding> of(TouchstoneFile raw, String name, CalibrationFile calibration) {
        List<Finding> findings = new ArrayList<>();
        raw.notes().forEach(note -> findings.add(FindingKind.FILE_NOTE.of(name, note)));
        if (raw.isCorrected()) {
            findings.add(FindingKind.MEASUREMENT_ALREADY_CORRECTED.of(name));
        }
        return findings;
    }
}
