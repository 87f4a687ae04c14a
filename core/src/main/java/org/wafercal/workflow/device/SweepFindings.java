package org.wafercal.workflow.device;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.wafercal.calibration.Finding;
import org.wafercal.io.text.Text;

/** The findings on a file of several sweeps. */
public final class SweepFindings {
    private SweepFindings() {}

    /** From those of each sweep. Each finding stands once, and names its sweeps unless all of them have it. */
    public static List<Finding> merged(List<List<Finding>> own) {
        Map<Finding, List<Integer>> sweepsOf = new LinkedHashMap<>();
        for (int n = 0; n < own.size(); n++) {
            for (Finding finding : own.get(n)) {
                sweepsOf.computeIfAbsent(finding, any -> new ArrayList<>()).add(n + 1);
            }
        }
        List<Finding> findings = new ArrayList<>();
        sweepsOf.forEach((finding, sweeps) -> findings.add(
                sweeps.size() == own.size()
                        ? finding
                        : new Finding(
                                finding.severity(),
                                finding.code(),
                                (sweeps.size() == 1 ? "Sweep " : "Sweeps ") + Text.list(sweeps) + ": " + finding.text(),
                                finding.bands(),
                                finding.standard())));
        return findings;
    }
}
