package org.wafercal.method;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.calibration.definition.MethodDefinition.Trait;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;

/** Refuses error terms that no real set-up has, and names the flagged bands. */
final class ResultChecks {
    private ResultChecks() {}

    static void requirePassivePorts(StandardSet standards, List<NativePoint> points) {
        // Swapping the thru with another standard swaps the eigenvectors, which turns each match into its reciprocal.
        double betterMatch = Robust.median(points.stream()
                .map(NativePoint::boxes)
                .mapToDouble(boxes -> Math.min(boxes.sourceMatch1(), boxes.sourceMatch2())));
        if (betterMatch > 1) {
            throw new InputException(
                    ("The solved source match exceeds 1 on both ports, which no passive set-up gives. Check whether the"
                                    + " files of %s and %s are swapped.")
                            .formatted(
                                    standards.thru().name(),
                                    standards.transmitting().get(0).name()));
        }
    }

    static void reportFlags(Cast cast, List<Calibration.Point> points, Warnings warnings) {
        if (points.stream().allMatch(point -> point.quality().status() == Quality.Status.UNSOLVED)) {
            throw nothingSolved();
        }
        Map<Quality.Status, Long> counts = points.stream()
                .collect(Collectors.groupingBy(point -> point.quality().status(), Collectors.counting()));
        if (!counts.containsKey(Quality.Status.GOOD)
                && counts.getOrDefault(Quality.Status.INCONSISTENT, 0L) > points.size() / 2) {
            throw nothingTrusted();
        }
        for (Quality.Status status : Quality.Status.values()) {
            String where = cast.grid().describe(i -> points.get(i).quality().status() == status);
            if (status != Quality.Status.GOOD && !where.isEmpty()) {
                warnings.add(explanation(status, cast).formatted(where));
            }
        }
    }

    static InputException nothingSolved() {
        return new InputException(
                "No frequency can be solved, because the standards read alike or do not transmit. Check"
                        + " that each standard has the right file.");
    }

    static InputException nothingTrusted() {
        return new InputException("No frequency can be trusted, because the readings contradict each other throughout."
                + " Check that each standard has the right file, and that no device is among them.");
    }

    private static String remedy(Cast cast) {
        List<Measured<Standard>> pads = cast.of(Standard.Type.ATTENUATOR);
        boolean inherited = pads.stream()
                .findFirst()
                .filter(pad -> MethodDefinition.of(cast.method()).has(Trait.ATTENUATOR_MODEL))
                .flatMap(pad ->
                        cast.as(Standard.Attenuator.class, pad).standard().model())
                .filter(model -> model instanceof MeasuredModel measured
                        && !measured.origin().illConditioned().isEmpty())
                .isPresent();
        if (inherited) {
            return "That may stem from the calibration that measured the attenuator's table. Fit a polynomial instead";
        }
        if (pads.isEmpty()) {
            return "Add a line of another length";
        }
        return cast.method().uses(Standard.Type.LINE)
                ? "Use a stronger attenuator or a line of another length"
                : "Use a stronger attenuator";
    }

    private static String explanation(Quality.Status status, Cast cast) {
        return switch (status) {
            case ILL_CONDITIONED ->
                cast.method().uses(Standard.Type.MATCH)
                        ? "Ill-conditioned at %s: the standards reflect too much alike, so noise is amplified. Use standards with other offsets, or narrow the band."
                        : "Ill-conditioned at %s: the effective phase is under 20°, so noise is amplified. "
                                + remedy(cast)
                                + ", or narrow the band.";
            case INCONSISTENT ->
                "Inconsistent at %s: the readings contradict each other or the neighbouring points. Do not"
                        + " trust results there; measure again, or narrow the band.";
            case UNSOLVED, GOOD ->
                "Unsolved at %s: the standards cannot be told apart there, or a reading is empty."
                        + " Corrected files leave those points out.";
        };
    }
}
