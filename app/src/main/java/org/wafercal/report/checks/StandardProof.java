package org.wafercal.report.checks;

import java.util.Optional;
import org.wafercal.InputException;
import org.wafercal.analysis.DeviceChecks;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.math.Quantity;
import org.wafercal.report.SummaryLine;
import org.wafercal.support.Numbers;

/**
 * Something that a calibration's standards show without any device, because more was measured than the method needs.
 *
 * @param quantity what the curve is, as the subject of a sentence
 * @param curve NaN where the calibration is too ill-conditioned to say
 * @param verdict what can be said without a limit, which is at most a caution
 * @param remark which follows the figures
 */
public record StandardProof(
        String subject, String quantity, CheckCurve curve, Optional<Verdict> verdict, String remark) {
    public double median() {
        return curve.median();
    }

    /** The user's limit is on the median, since sound real data has single points far above it. */
    SummaryLine judge(String limit) {
        DeviceChecks.Worst worst =
                curve.worst(i -> !Double.isNaN(curve.value().applyAsDouble(i))).orElse(null);
        if (worst == null) {
            return new SummaryLine(
                    subject,
                    limit.isBlank() ? Optional.empty() : Optional.of(Verdict.INCOMPLETE),
                    "There is no well-conditioned point at which to check it.");
        }
        String figures = "%s: median %s, largest %s at %s. %s"
                .formatted(
                        quantity,
                        Numbers.rounded(median(), 2),
                        Numbers.rounded(worst.value(), 2),
                        Quantity.FREQUENCY.format(worst.hertz()),
                        remark)
                .strip();
        if (limit.isBlank()) {
            return new SummaryLine(subject, verdict, figures);
        }
        try {
            double most = CheckLimits.parse(limit);
            return new SummaryLine(
                    subject,
                    median() <= most ? verdict.orElse(Verdict.PASS) : Verdict.FAIL,
                    figures + " The limit on the median is " + Numbers.full(most) + ".");
        } catch (InputException e) {
            return new SummaryLine(
                    subject, Verdict.INCOMPLETE, figures + " The limit cannot be read. " + e.getMessage());
        }
    }
}
