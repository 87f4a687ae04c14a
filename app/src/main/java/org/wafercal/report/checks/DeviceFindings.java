package org.wafercal.report.checks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.io.TouchstoneFile;

/** The findings in the header of a corrected file. */
public final class DeviceFindings {
    private DeviceFindings() {}

    /** Those that its calibration did not give it. They are matched by their codes, since a file may respell a text. */
    public static List<Finding> own(TouchstoneFile corrected, Calibration calibration) {
        List<Finding> own = new ArrayList<>(Findings.inComments(corrected.comments()));
        for (Finding given : calibration.findings()) {
            own.stream()
                    .filter(each -> each.code().equals(given.code()))
                    .min(Comparator.comparing(each -> !each.text().equals(given.text())))
                    .ifPresent(own::remove);
        }
        return own;
    }

    /** The calibration's, with their bands, and then its own. */
    public static List<Finding> all(TouchstoneFile corrected, Calibration calibration) {
        return Stream.concat(calibration.findings().stream(), own(corrected, calibration).stream())
                .toList();
    }
}
