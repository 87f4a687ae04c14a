package org.wafercal.method;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.kit.Standard;
import org.wafercal.math.Matrix2;

/**
 * Finds wrong files before the solve. Raw readings have no absolute scale, so each test compares one standard with
 * another, by the median over the sweep of the round-trip transmission |S21·S12|.
 */
final class ReadingChecks {
    /** −20 dB each way. No thru is that much lossier than its own lines. */
    private static final double THRU_BELOW_LINES = 1e-2;

    /** A thru transmits about as much as a reflect returns; 30 dB less is no difference between ports. */
    private static final double REFLECT_ABOVE_THRU = 1e3;

    /** −40 dB each way, where probe crosstalk begins. A very lossy line gets there too, but it does not reflect. */
    private static final double LINE_WEAK = 1e-4;

    /** −80 dB each way, from which nothing can be solved. */
    private static final double LINE_DEAD = 1e-8;

    /** −10 dB each way, far above any crosstalk and any line's mismatch. */
    private static final double STRONG = 0.1;

    private ReadingChecks() {}

    static void requireDistinct(Cast cast, Warnings warnings) {
        List<Measured<Standard>> all = cast.all().stream()
                .sorted(Comparator.comparing(each -> each.standard().type() == Standard.Type.THRU
                        ? 0
                        : each.standard().type().isOnePort() ? 1 : 2))
                .toList();
        for (int i = 0; i < all.size(); i++) {
            for (int j = i + 1; j < all.size(); j++) {
                requireDistinct(all.get(i), all.get(j), cast.grid().size(), warnings);
            }
        }
    }

    static void run(Measured<?> thru, List<Measured<Standard>> onePorts, List<Measured<?>> transmitting) {
        boolean belowLines =
                transmitting.stream().anyMatch(other -> relativeTransmission(thru, other) < THRU_BELOW_LINES);
        if (belowLines
                || !onePorts.stream().allMatch(onePort -> relativeReflection(onePort, thru) < REFLECT_ABOVE_THRU)) {
            throw doesNotTransmit(thru);
        }
        for (Measured<Standard> onePort : onePorts) {
            if (relativeTransmission(onePort, thru) > STRONG) {
                boolean match = onePort.standard().type() == Standard.Type.MATCH;
                throw new InputException(
                        "The reading of %s does not %s: it transmits like a line. Check that its file is that of %s on both ports."
                                .formatted(
                                        onePort.name(),
                                        match ? "absorb" : "reflect",
                                        match ? "a match" : "a short or an open"));
            }
        }
        for (Measured<?> other : transmitting) {
            double nominal =
                    other.standard() instanceof Standard.Attenuator pad ? Math.pow(10, -pad.attenuation() / 10) : 1;
            double transmission = relativeTransmission(other, thru) / nominal;
            if (!(transmission > LINE_DEAD) || (transmission < LINE_WEAK && relativeReflection(other, thru) > STRONG)) {
                throw doesNotTransmit(other);
            }
        }
    }

    private static void requireDistinct(Measured<?> one, Measured<?> other, int points, Warnings warnings) {
        if (!IntStream.range(0, points)
                .allMatch(i -> one.reading().s(i).equals(other.reading().s(i)))) {
            return;
        }
        String same = "The same reading is given for " + one.name() + " and " + other.name();
        if (one.standard() instanceof Standard.Line a
                && other.standard() instanceof Standard.Line b
                && a.length() == b.length()) {
            warnings.add(same + ". They are equally long, so the second adds nothing.");
        } else {
            throw new InputException(same + ". Give each standard its own file.");
        }
    }

    static InputException doesNotTransmit(Measured<?> standard) {
        return new InputException(
                "The reading of %s does not transmit. Check that it is the right file and that both probes were down."
                        .formatted(standard.name()));
    }

    private static double relativeTransmission(Measured<?> standard, Measured<?> reference) {
        return Robust.median(standard.reading().grid().size(), i -> roundTrip(standard, i) / roundTrip(reference, i));
    }

    /** What a standard returns on both ports, over what the thru transmits. The thru's reading stands for a load's. */
    private static double relativeReflection(Measured<?> standard, Measured<?> thru) {
        return Robust.median(standard.reading().grid().size(), i -> {
            Matrix2 returned = standard.reading().s(i).minus(thru.reading().s(i));
            return returned.m11().times(returned.m22()).abs() / roundTrip(thru, i);
        });
    }

    private static double roundTrip(Measured<?> standard, int point) {
        Matrix2 s = standard.reading().s(point);
        return s.m21().times(s.m12()).abs();
    }
}
