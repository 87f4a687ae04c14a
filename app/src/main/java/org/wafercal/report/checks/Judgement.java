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
 * @param checks on the device, or why they are not made
 * @param standards what they prove by themselves
 * @param tally a few words that follow the verdict
 */
public record Judgement(
        Verdict verdict, String tally, List<Finding> findings, List<SummaryLine> checks, List<SummaryLine> standards) {
    /** Without a device. It is incomplete while a check is ticked, or if the standards prove nothing. */
    public static Judgement of(Calibration calibration, StandardProofs proofs, CheckLimits limits) {
        List<SummaryLine> standards = proofs.judge(limits.standards());
        boolean ticked = !limits.ticked().isEmpty();
        List<SummaryLine> checks = ticked
                ? List.of(new SummaryLine(
                        "Device",
                        Verdict.INCOMPLETE,
                        "Choose the raw file of a device, or untick the checks to judge by the standards alone."))
                : List.of();
        Verdict ofFindings = Verdict.of(calibration.findings());
        Verdict ofStandards =
                SummaryLine.worst(standards).and(proofs.proveNothing() ? Verdict.INCOMPLETE : Verdict.PASS);
        Verdict known = ofFindings.and(ofStandards);
        String ground = ofFindings != Verdict.PASS && known == ofFindings
                ? "the calibration has a " + (known == Verdict.FAIL ? "fault" : "caution")
                : switch (ofStandards) {
                    case PASS -> "the standards show nothing wrong";
                    case CAUTION -> "the standards draw a caution";
                    case INCOMPLETE ->
                        proofs.proveNothing()
                                ? "the standards prove nothing"
                                : "the limit on the standards cannot be applied";
                    case FAIL -> "a standard is beyond your limit";
                };
        String device = ticked ? "the ticked checks need a device" : "no device is checked";
        return new Judgement(
                known.and(SummaryLine.worst(checks)),
                ground + (known == Verdict.PASS ? ", but " : ", and ") + device,
                calibration.findings(),
                checks,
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
                made == 0 && proofs.proveNothing() ? verdict.and(Verdict.INCOMPLETE) : verdict,
                tally + but,
                findings,
                checks,
                standards);
    }

    /** For a device that cannot be corrected. */
    public Judgement withoutDevice(String problem) {
        SummaryLine why = new SummaryLine("Device", Verdict.INCOMPLETE, problem);
        String also = verdict != Verdict.FAIL
                ? ""
                : ", and see the " + (Verdict.of(findings) == verdict ? "findings" : "standards");
        return new Judgement(
                verdict.and(Verdict.INCOMPLETE),
                "the device cannot be corrected" + also,
                findings,
                List.of(why),
                standards);
    }

    /** Such as "PASS: 2 of 2 checks passed". */
    public String headline() {
        return verdict + ": " + tally;
    }
}
