package org.wafercal.report.checks;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.wafercal.InputException;
import org.wafercal.analysis.DeviceChecks;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Quantity;
import org.wafercal.network.Network;
import org.wafercal.report.SummaryLine;
import org.wafercal.support.Numbers;

/** One check on a corrected device. */
public enum DeviceCheck {
    DIFFERENCE("limit", "Reference", "|ΔS| from the reference", "0.02"),
    PASSIVITY("passivity-limit", "Passivity", "Gain above 1", "0.01"),
    RECIPROCITY("reciprocity-limit", "Reciprocity", "|S21 − S12|", "0.01");

    /** Under which a project stores its limit. */
    public final String key;

    public final String quantity;
    public final String usualLimit;
    private final String subject;

    DeviceCheck(String key, String subject, String quantity, String usualLimit) {
        this.key = key;
        this.subject = subject;
        this.quantity = quantity;
        this.usualLimit = usualLimit;
    }

    /** Under which a project stores whether it is ticked. */
    public String wantedKey() {
        return key + ".wanted";
    }

    /** Empty where the quantity does not exist or would mislead. */
    public Optional<CheckCurve> curve(Verification of) {
        Network device = of.corrected().network();
        CheckCurve gain = new CheckCurve(device.grid(), i -> DeviceChecks.gainAt(device.s(i)) - 1);
        CheckCurve asymmetry = new CheckCurve(
                device.grid(), i -> device.s(i).m21().minus(device.s(i).m12()).abs());
        return switch (this) {
            case DIFFERENCE ->
                of.comparison().map(both -> new CheckCurve(both.device().grid(), both::difference));
            case PASSIVITY -> of.corrected().isNative() ? Optional.empty() : Optional.of(gain);
            case RECIPROCITY -> device.ports() == 2 ? Optional.of(asymmetry) : Optional.empty();
        };
    }

    /** The limit is as it was typed, since the result explains a mistake in it. */
    SummaryLine judge(Verification of, String limitText, boolean skipFlagged) {
        CheckCurve curve = curve(of).orElse(null);
        if (curve == null) {
            return withoutCurve(of);
        }
        try {
            double limit = CheckLimits.parse(limitText);
            IntPredicate flagged = of.flaggedOn(curve.grid());
            return curve.worst(i -> !(skipFlagged && flagged.test(i)))
                    .map(worst -> describe(worst, limit))
                    .orElse(incomplete(quantity + " cannot be judged: every point is flagged."));
        } catch (InputException e) {
            return incomplete(quantity + " has no limit. " + e.getMessage());
        }
    }

    private SummaryLine describe(DeviceChecks.Worst worst, double limit) {
        boolean within = worst.value() <= limit;
        String finding = switch (this) {
            case DIFFERENCE -> (within ? "Agrees" : "Does not agree") + " with the reference: the largest |ΔS|";
            case PASSIVITY -> (within ? "Passive within the limit" : "Not passive") + ": the largest gain";
            case RECIPROCITY ->
                (within ? "Reciprocal within the limit" : "Not reciprocal") + ": the largest |S21 − S12|";
        };
        double ideal = this == PASSIVITY ? 1 : 0;
        return SummaryLine.of(
                subject,
                within,
                Words.format(
                        "%s is %.4f, at %s. The limit is %s.",
                        finding,
                        ideal + worst.value(),
                        Quantity.FREQUENCY.format(worst.hertz()),
                        Numbers.full(ideal + limit)));
    }

    private SummaryLine withoutCurve(Verification of) {
        return switch (this) {
            case DIFFERENCE -> incomplete(of.noComparison());
            case PASSIVITY ->
                incomplete(
                        "Passivity cannot be judged in a native impedance: that is complex, and in it a passive device can show a gain above 1.");
            case RECIPROCITY -> SummaryLine.unjudged(subject, "Reciprocity does not apply to a one-port.");
        };
    }

    private SummaryLine incomplete(String reason) {
        return new SummaryLine(subject, Verdict.INCOMPLETE, reason);
    }
}
