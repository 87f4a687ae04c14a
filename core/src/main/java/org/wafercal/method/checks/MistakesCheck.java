package org.wafercal.method.checks;

import java.util.List;
import java.util.Optional;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.FindingLog;

/** Finds the operator's mistakes. One mistake upsets the later checks too, so only the first cause is named. */
final class MistakesCheck implements Check {
    private static final List<Check> IN_ORDER = List.of(
            (solved, findings) -> new RawFilesCheck(
                            solved.standards().kit(), solved.readings(), Optional.of(solved.calibration()))
                    .run(solved.standards(), findings),
            new LineContactCheck(),
            new AttenuatorContactCheck(),
            new ReflectContactCheck());

    @Override
    public void run(Solved solved, FindingLog findings) {
        for (Check check : IN_ORDER) {
            if (findings.has(
                    FindingKind.SWITCH_TERMS_SWAPPED,
                    FindingKind.SWITCH_TERMS_REMOVED_TWICE,
                    FindingKind.THRU_PORTS_SWAPPED,
                    FindingKind.BAD_CONTACT_ON_LINE)) {
                return;
            }
            check.run(solved, findings);
        }
    }
}
