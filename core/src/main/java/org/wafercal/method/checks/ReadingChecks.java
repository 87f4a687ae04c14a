package org.wafercal.method.checks;

import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.kit.Standard;
import org.wafercal.math.sweep.Cores;
import org.wafercal.math.sweep.FlatMatrix;
import org.wafercal.math.sweep.Median;
import org.wafercal.method.standards.MeasuredStandard;
import org.wafercal.method.standards.SelectedStandards;

/**
 * Finds wrong files before the solve. Raw readings have no absolute scale, so each test compares one standard with
 * another, by the median over the sweep of the round-trip transmission |S21·S12|.
 */
public final class ReadingChecks {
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

    public static void requireDistinct(SelectedStandards selected, FindingLog findings) {
        List<MeasuredStandard<Standard>> all = selected.all().stream()
                .sorted(Comparator.comparing(each -> each.standard().type() == Standard.Type.THRU
                        ? 0
                        : each.standard().type().isOnePort() ? 1 : 2))
                .toList();
        for (int i = 0; i < all.size(); i++) {
            for (int j = i + 1; j < all.size(); j++) {
                requireDistinct(all.get(i), all.get(j), selected.grid().size(), findings);
            }
        }
    }

    public static void run(
            MeasuredStandard<?> thru,
            List<MeasuredStandard<Standard>> onePorts,
            List<MeasuredStandard<?>> transmitting) {
        List<MeasuredStandard<?>> others =
                Stream.concat(transmitting.stream(), onePorts.stream()).toList();
        double[] ofThru = Cores.values(thru.grid().size(), i -> thru.s(i).roundTrip());
        double[] transmissions = Cores.shared(others.size(), ofThru.length)
                .mapToDouble(
                        n -> Median.of(ofThru.length, i -> others.get(n).s(i).roundTrip() / ofThru[i]))
                .toArray();
        List<String> ids = others.stream().map(MeasuredStandard::id).toList();
        ToDoubleFunction<MeasuredStandard<?>> overThru = other -> transmissions[ids.indexOf(other.id())];
        boolean belowLines =
                transmitting.stream().anyMatch(other -> overThru.applyAsDouble(other) > 1 / THRU_BELOW_LINES);
        if (belowLines
                || !onePorts.stream().allMatch(onePort -> relativeReflection(onePort, thru) < REFLECT_ABOVE_THRU)) {
            throw doesNotTransmit(thru);
        }
        for (MeasuredStandard<Standard> onePort : onePorts) {
            if (overThru.applyAsDouble(onePort) > STRONG) {
                boolean match = onePort.standard().type() == Standard.Type.MATCH;
                throw new InputException(
                        "The reading of %s does not %s: it transmits like a line. Check that its file is that of %s on both ports."
                                .formatted(
                                        onePort.name(),
                                        match ? "absorb" : "reflect",
                                        match ? "a match" : "a short or an open"));
            }
        }
        for (MeasuredStandard<?> other : transmitting) {
            double nominal =
                    other.standard() instanceof Standard.Attenuator pad ? Math.pow(10, -pad.attenuation() / 10) : 1;
            double transmission = overThru.applyAsDouble(other) / nominal;
            if (!(transmission > LINE_DEAD) || (transmission < LINE_WEAK && relativeReflection(other, thru) > STRONG)) {
                throw doesNotTransmit(other);
            }
        }
    }

    private static void requireDistinct(
            MeasuredStandard<?> one, MeasuredStandard<?> other, int points, FindingLog findings) {
        if (!IntStream.range(0, points)
                .allMatch(i -> one.s(i).toMatrix().minus(other.s(i).toMatrix()).maxAbs() == 0)) {
            return;
        }

        if (one.standard() instanceof Standard.Line a
                && other.standard() instanceof Standard.Line b
                && a.length() == b.length()) {
            findings.add(FindingKind.MEASUREMENT_GIVEN_TWICE, one, other);
        } else {
            throw new InputException("The same reading is given for %s and %s. Give each standard its own file."
                    .formatted(one.name(), other.name()));
        }
    }

    public static InputException doesNotTransmit(MeasuredStandard<?> standard) {
        return new InputException(
                "The reading of %s does not transmit. Check that it is the right file and that both probes were down."
                        .formatted(standard.name()));
    }

    /** What a standard returns on both ports, over what the thru transmits. The thru's reading stands for a load's. */
    private static double relativeReflection(MeasuredStandard<?> standard, MeasuredStandard<?> thru) {
        return Median.of(standard.grid().size(), i -> {
            FlatMatrix own = standard.s(i);
            FlatMatrix load = thru.s(i);
            return own.m11()
                            .minus(load.m11())
                            .times(own.m22().minus(load.m22()))
                            .abs()
                    / load.roundTrip();
        });
    }
}
