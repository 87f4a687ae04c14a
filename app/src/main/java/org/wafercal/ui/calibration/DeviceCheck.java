package org.wafercal.ui.calibration;

import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.analysis.DeviceChecks;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Quantity;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.ui.form.Field;

/** One check on a corrected device, with the limit that the user set. */
@SuppressWarnings("ImmutableEnumChecker") // A Field is immutable.
enum DeviceCheck {
    DIFFERENCE("limit", "Reference: |ΔS|", "|ΔS| from the reference", "0.02"),
    PASSIVITY("passivity-limit", "Passive: gain above 1", "Gain above 1", "0.01"),
    RECIPROCITY("reciprocity-limit", "Reciprocal: |S21 − S12|", "|S21 − S12|", "0.01");

    final String quantity;

    /** As typed, since the verdict explains a mistake in it. */
    final Field<String> limit;

    final Field<Boolean> wanted;

    /** From the best to the worst. */
    enum Outcome {
        NOT_ASKED("plain"),
        PASS("pass"),
        UNJUDGED("caution"),
        FAIL("fail");

        final String style;

        Outcome(String style) {
            this.style = style;
        }
    }

    /** The quantity over a sweep. */
    record Curve(FrequencyGrid grid, IntToDoubleFunction value) {}

    /** An outcome with its reason. */
    record Result(Outcome outcome, String text) {}

    DeviceCheck(String id, String title, String quantity, String usualLimit) {
        this.limit =
                Field.text(id, "Limit on " + quantity).initially(usualLimit).prompt(usualLimit);
        this.wanted = Field.flag(id + ".wanted", title).initially("true");
        this.quantity = quantity;
    }

    /** Empty where the quantity does not exist or would mislead. */
    Optional<Curve> curve(Verification of) {
        Network device = of.corrected().network();
        Curve gain = new Curve(device.grid(), i -> DeviceChecks.gainAt(device.s(i)) - 1);
        Curve asymmetry = new Curve(
                device.grid(), i -> device.s(i).m21().minus(device.s(i).m12()).abs());
        return switch (this) {
            case DIFFERENCE ->
                of.comparison().map(both -> new Curve(both.device().grid(), both::difference));
            case PASSIVITY -> of.corrected().isNative() ? Optional.empty() : Optional.of(gain);
            case RECIPROCITY -> device.ports() == 2 ? Optional.of(asymmetry) : Optional.empty();
        };
    }

    Result judge(Verification of, String limitText, boolean skipFlagged) {
        Curve curve = curve(of).orElse(null);
        if (curve == null) {
            return withoutCurve(of);
        }
        try {
            double most = parseLimit(limitText);
            return IntStream.range(0, curve.grid.size())
                    .filter(i -> !(skipFlagged && of.flaggedOn(curve.grid).test(i)))
                    .mapToObj(i -> new DeviceChecks.Worst(curve.value.applyAsDouble(i), curve.grid.hertz(i)))
                    .max(Comparator.comparingDouble(DeviceChecks.Worst::value))
                    .map(worst -> describe(worst, worst.value() <= most))
                    .orElse(new Result(Outcome.UNJUDGED, quantity + " cannot be judged: every point is flagged."));
        } catch (InputException e) {
            return new Result(Outcome.UNJUDGED, quantity + " has no limit. " + e.getMessage());
        }
    }

    static double parseLimit(String text) {
        double limit = Quantity.NUMBER.parse(text);
        if (limit < 0) {
            throw new InputException("A limit must be zero or more.");
        }
        return limit;
    }

    private Result describe(DeviceChecks.Worst worst, boolean within) {
        String finding = switch (this) {
            case DIFFERENCE -> (within ? "Agrees" : "Does not agree") + " with the reference: the largest |ΔS|";
            case PASSIVITY -> (within ? "Passive within the limit" : "Not passive") + ": the largest gain";
            case RECIPROCITY ->
                (within ? "Reciprocal within the limit" : "Not reciprocal") + ": the largest |S21 − S12|";
        };
        String value = Words.format("%.4f", worst.value() + (this == PASSIVITY ? 1 : 0));
        String text = finding + " is " + value + ", at " + Quantity.FREQUENCY.format(worst.hertz()) + ".";
        return new Result(within ? Outcome.PASS : Outcome.FAIL, text);
    }

    private Result withoutCurve(Verification of) {
        if (this == PASSIVITY) {
            return new Result(
                    Outcome.UNJUDGED,
                    "Passivity cannot be judged in a native impedance: that is complex, and in it a passive device can show a gain above 1.");
        }
        return this == DIFFERENCE && of.hasReference()
                ? new Result(Outcome.UNJUDGED, "Not compared with the reference; see below.")
                : new Result(Outcome.NOT_ASKED, "");
    }
}
