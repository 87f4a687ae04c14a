package org.wafercal.method.roots;

import org.wafercal.calibration.Settings;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.method.standards.SelectedStandards;
import org.wafercal.network.FrequencyGrid;

/** What one solve is given and what it collects. Every solver takes this, and gives a {@code Solution}. */
public record SolveContext(
        SelectedStandards selected, Settings settings, RootDecisions decisions, FindingLog findings) {
    public FrequencyGrid grid() {
        return selected.grid();
    }

    /** Runs a check that only the first solve needs, and not the uncertainty's trials. */
    public void check(Runnable check) {
        decisions.check(check);
    }

    public Survey survey() {
        return decisions.survey();
    }

    public void tell(FindingKind kind, Object... values) {
        findings.add(kind, values);
    }
}
