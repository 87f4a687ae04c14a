package org.wafercal.report.checks;

import java.util.List;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.report.SummaryLine;
import org.wafercal.report.Wording;

/**
 * The verdict of Verify, with all that it rests on.
 *
 * @param findings of the calibration, the device and the reference
 * @param checks on the device, if there is one
 * @param standards what they prove by themselves
 * @param tally a few words that follow the verdict
 */
public record Judgement(
        Verdict verdict, String tally, List<Finding> findings, List<SummaryLine> checks, List<SummaryLine> standards) {
    /** Without a device it rests on the findings and the standards, and is incomplete if those prove nothing. */
    public static Judgement of(Calibration calibration, StandardProofs proofs, CheckLimits limits) {
        List<SummaryLine> standards = proofs.judge(limits.standards());
        Verdict verdict = Verdict.of(calibration.findings()).and(SummaryLine.worst(standards));
        return proofs.all().isEmpty()
                ? new Judgement(
                        verdict.and(Verdict.INCOMPLETE),
                        "nothing is checked yet",
                        calibration.findings(),
                        List.of(),
                        standards)
                : new Judgement(
                        verdict,
                        "by the standards alone, with no device",
                        calibration.findings(),
                        List.of(),
                        standards);
    }

    public static Judgement of(Verification verified, StandardProofs proofs, CheckLimits limits) {
        List<SummaryLine> standards = proofs.judge(limits.standards());
        List<SummaryLine> checks = limits.judge(verified);
        List<Finding> findings = verified.findings();
        Verdict ofChecks = SummaryLine.worst(checks);
        Verdict verdict = ofChecks.and(Verdict.of(findings)).and(SummaryLine.worst(standards));
        int made = (int)
                checks.stream().filter(check -> check.verdict().isPresent()).count();
        String tally = made == 0
                ? "no check is ticked for the device"
                : "%d of %s passed%s"
                        .formatted(
                                SummaryLine.count(checks, Verdict.PASS),
                                Wording.count(made, "check"),
                                limits.skipsFlagged() ? ", flagged points aside" : "");
        String but = verdict == ofChecks
                ? ""
                : verdict == Verdict.of(findings) ? ", but see the findings" : ", but see the standards";
        return new Judgement(
                made == 0 && proofs.all().isEmpty() ? verdict.and(Verdict.INCOMPLETE) : verdict,
                tally + but,
                findings,
                checks,
                standards);
    }

    /** For a device that cannot be corrected. */
    public Judgement withoutDevice(String problem) {
        SummaryLine why = new SummaryLine("Device", Verdict.INCOMPLETE, problem);
        return new Judgement(
                verdict.and(Verdict.INCOMPLETE), "the device cannot be corrected", findings, List.of(why), standards);
    }

    /** Such as "PASS: 2 of 2 checks passed". */
    public String headline() {
        return verdict + ": " + tally;
    }
}
