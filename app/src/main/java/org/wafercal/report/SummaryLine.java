package org.wafercal.report;

import java.util.List;
import java.util.Optional;
import org.wafercal.calibration.findings.Verdict;

/**
 * How one check came out, in a report's summary or in Verify.
 *
 * @param verdict empty if there was nothing to judge by
 */
public record SummaryLine(String subject, Optional<Verdict> verdict, String reason) {

    public SummaryLine(String subject, Verdict verdict, String reason) {
        this(subject, Optional.of(verdict), reason);
    }

    /** A figure or a fact that has no verdict. */
    public static SummaryLine unjudged(String subject, String reason) {
        return new SummaryLine(subject, Optional.empty(), reason);
    }

    public static SummaryLine of(String subject, boolean passes, String reason) {
        return new SummaryLine(subject, passes ? Verdict.PASS : Verdict.FAIL, reason);
    }

    public static Verdict worst(List<SummaryLine> lines) {
        return lines.stream().flatMap(line -> line.verdict.stream()).reduce(Verdict.PASS, Verdict::and);
    }

    public static long count(List<SummaryLine> lines, Verdict verdict) {
        return lines.stream()
                .filter(line -> line.verdict.equals(Optional.of(verdict)))
                .count();
    }

    public String word() {
        return verdict.map(Verdict::name).orElse("No verdict");
    }

    void write(PageFlow flow) {
        TextTable.ofVerdicts().verdicts(List.of(this)).write(flow);
    }
}
