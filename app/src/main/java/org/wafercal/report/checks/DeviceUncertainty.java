package org.wafercal.report.checks;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.io.CalibrationFile;
import org.wafercal.report.budget.CalibrationUncertainty;
import org.wafercal.report.budget.SourceText;
import org.wafercal.report.budget.Uncertainties;
import org.wafercal.uncertainty.Budget;
import org.wafercal.uncertainty.MonteCarlo;
import org.wafercal.uncertainty.UncertainNetwork;

/**
 * The uncertainty of the device in Verify, and the limits that follow from it.
 *
 * @param budget empty if it has no source
 * @param limits empty if the fixed limits apply
 * @param basis what those limits rest on, or why the fixed ones apply and what to do about it
 */
public record DeviceUncertainty(
        CalibrationUncertainty calibration,
        Optional<Budget> budget,
        Map<DeviceCheck, DerivedLimit> limits,
        String basis) {
    private static final int S22 = 6;

    /** Slow. It tells of its progress from 0 to 1, and is cancelled by an exception from there. */
    public static DeviceUncertainty of(
            Verification verified, Uncertainties uncertainties, MonteCarlo.Progress progress) {
        Optional<CalibrationFile> other = verified.comparison().flatMap(Verification.Comparison::calibration);
        double share = other.isPresent() ? 0.5 : 1;
        CalibrationUncertainty own = uncertainties.of(verified.file(), done -> progress.reached(share * done));
        boolean hasExamples = !own.stated().examples().isEmpty();
        Optional<Budget> budget = budget(own.whole(), verified);
        Optional<Budget> real = hasExamples ? budget(own.withoutExamples(), verified) : budget;
        String examples = hasExamples ? " Example values set no limit." : "";
        Optional<String> omission =
                own.omission().filter(any -> !own.withoutExamples().unasked());
        if (real.filter(DeviceUncertainty::coversDevice).isEmpty()) {
            String obstacle = own.withoutExamples().obstacle();
            String lack = real.isEmpty()
                    ? "there is no uncertainty"
                    : "the budget lacks the noise of the device's own measurement";
            String remedy = obstacle.isEmpty()
                    ? omission.orElse("State the noise, or have it estimated with \"fromData\".")
                    : obstacle + " Or state the noise and the other sources yourself.";
            return new DeviceUncertainty(
                    own,
                    budget,
                    Map.of(),
                    "The default limits are fixed ones, since " + lack + "." + examples + " " + remedy);
        }
        Budget used = real.get();
        String basis = used.station().isPresent()
                ? "The default limits come from the device's uncertainty."
                : "The default limits come from the stated sources alone. A sound device can fail if those leave out drift or contacts."
                        + omission.map(text -> " " + text).orElse("");
        Map<DeviceCheck, DerivedLimit> limits = new EnumMap<>(DeviceCheck.class);
        DeviceCheck.PASSIVITY
                .curve(verified)
                .map(curve -> TestedQuantity.gain(curve, verified.corrected().network(), used))
                .ifPresent(gain ->
                        limits.put(DeviceCheck.PASSIVITY, new DerivedLimit(List.of(gain), DecisionRule.NARROWEST)));
        DeviceCheck.RECIPROCITY
                .curve(verified)
                .map(curve -> TestedQuantity.nonReciprocity(curve, used))
                .ifPresent(difference -> limits.put(
                        DeviceCheck.RECIPROCITY, new DerivedLimit(List.of(difference), DecisionRule.NARROWEST)));
        if (verified.comparison().isPresent()) {
            Verification.Comparison both = verified.comparison().get();
            ToIntFunction<UncertainNetwork> first =
                    values -> values.network().ports() > both.device().ports() && verified.port() == 2 ? S22 : 0;
            Optional<TestedQuantity.Side> reference = other.map(
                            file -> uncertainties.of(file, done -> progress.reached(share * (1 + done))))
                    .flatMap(found -> budget(found.withoutExamples(), verified))
                    .filter(DeviceUncertainty::coversDevice)
                    .map(found -> TestedQuantity.Side.of(found, first.applyAsInt(found.total())))
                    .or(() -> both.certified()
                            .map(values ->
                                    new TestedQuantity.Side(values, Optional.empty(), first.applyAsInt(values))));
            List<TestedQuantity.Side> sides = Stream.concat(
                            Stream.of(TestedQuantity.Side.of(used, first.applyAsInt(used.total()))), reference.stream())
                    .toList();
            // No reference is exact, not even "a line reflects nothing". One that states no uncertainty keeps the fixed
            // allowance.
            String fixed = DeviceCheck.DIFFERENCE.fixedLimit;
            double least = reference.isEmpty() ? CheckLimits.parse(fixed) : DecisionRule.NARROWEST;
            limits.put(DeviceCheck.DIFFERENCE, new DerivedLimit(TestedQuantity.differences(both, sides), least));
            basis += reference.isEmpty()
                    ? " The reference states no uncertainty, so the limit against it is never below the fixed " + fixed
                            + "."
                    : other.isPresent()
                            ? " That of the reference calibration is added as if independent, so whatever the two share makes that limit wider than it need be."
                            : " That of the reference is added.";
        }
        return new DeviceUncertainty(own, budget, limits, basis + examples);
    }

    public Optional<SourceText> sources() {
        return budget.map(found -> new SourceText(calibration, found));
    }

    private static Optional<Budget> budget(CalibrationUncertainty.Evaluation evaluation, Verification verified) {
        return evaluation
                .study()
                .map(study -> study.budget(verified.raw()))
                .filter(found -> !found.bySource().isEmpty());
    }

    /** Lengths and definitions cancel in S21 − S12, so by themselves they would fail every real device. */
    private static boolean coversDevice(Budget budget) {
        return budget.station().isPresent() || budget.bySource().containsKey(UncertaintySource.NOISE);
    }
}
