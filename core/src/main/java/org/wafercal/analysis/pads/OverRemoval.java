package org.wafercal.analysis.pads;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.wafercal.analysis.DeviceChecks;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;

/** Finds results that no device can have, which are left if the dummies are of a larger layout than the device. */
public final class OverRemoval {
    /** Normalised, and above a calibration's error: −1 fF or −2.5 pH at 30 GHz. */
    private static final double LEAST_REACTIVE_PART = -0.01;

    /** Contacts that differ by 1 Ω between the device and the short give a gain of 4 %. */
    private static final double MOST_GAIN = 1.05;

    /** |S21 − S12| of a device that is taken as passive. The pads of a transistor can hide a true gain. */
    private static final double MOST_ONE_WAY = 0.02;

    /** Of a transistor's arm, whose conductance hides a capacitance. Leads that are left in turn its phase by less. */
    private static final double MOST_LOSS_OF_ARM = 4;

    private static final List<String> ARMS =
            List.of("from port 1 to ground", "from port 2 to ground", "between the ports");

    private OverRemoval() {}

    /** It judges the lower half of the sweep, where the lumped model is at its best. */
    public static Optional<Finding> check(Network before, Network after) {
        Stretch first = Stretch.quarter(after.grid(), 0);
        Stretch second = Stretch.quarter(after.grid(), 1);
        for (int port = 1; port <= after.ports(); port++) {
            IntFunction<Complex> was = admittance(before, port);
            IntFunction<Complex> is = admittance(after, port);
            if (turnsNegative(first, second, was, is, 1)) {
                return Optional.of(FindingKind.PADS_OVER_REMOVED.of("port " + port + " has a negative capacitance"));
            }
            if (turnsNegative(
                    first,
                    second,
                    i -> was.apply(i).reciprocal(),
                    i -> is.apply(i).reciprocal(),
                    1)) {
                return Optional.of(FindingKind.PADS_OVER_REMOVED.of("port " + port + " has a negative inductance"));
            }
        }
        // The Π of a passive network may well have a negative arm, as that of a T does.
        boolean amplifies =
                first.median(i -> after.s(i).m21().abs() - 2 * after.s(i).m12().abs()) > MOST_ONE_WAY;
        for (int arm = 0; amplifies && arm < ARMS.size(); arm++) {
            if (turnsNegative(first, second, arm(before, arm), arm(after, arm), MOST_LOSS_OF_ARM)) {
                return Optional.of(
                        FindingKind.PADS_OVER_REMOVED.of("the capacitance " + ARMS.get(arm) + " is negative"));
            }
        }
        return Stream.of(first, second)
                .filter(part -> part.median(i -> DeviceChecks.gainAt(before.s(i))) <= 1
                        && part.typical(i -> before.s(i).m21().minus(before.s(i).m12()))
                                        .abs()
                                < MOST_ONE_WAY)
                .map(part -> part.median(i -> DeviceChecks.gainAt(after.s(i))))
                .filter(gain -> gain > MOST_GAIN)
                .findFirst()
                .map(gain -> FindingKind.PADS_OVER_REMOVED.of(
                        Words.format("it was passive, and now has a gain of %.1f dB", 20 * Math.log10(gain))));
    }

    /** The admittances of a transistor's Cgs, Cds and Cgd. */
    private static IntFunction<Complex> arm(Network network, int arm) {
        return i -> {
            Matrix2 y = Terminals.of(network.s(i)).y();
            return arm == 2 ? y.m12().negate() : Pads.at(arm + 1, y).plus(y.m12());
        };
    }

    /** With the other port shorted. */
    private static IntFunction<Complex> admittance(Network network, int port) {
        return i -> Pads.at(port, Terminals.of(network.s(i)).y());
    }

    /**
     * By Foster's theorem, the susceptance and the reactance of a network with little loss rise with frequency. An
     * inductor's susceptance is negative too, but only a negative element makes it fall.
     */
    private static boolean turnsNegative(
            Stretch first, Stretch second, IntFunction<Complex> before, IntFunction<Complex> after, double mostLoss) {
        Complex lower = first.typical(after);
        Complex upper = second.typical(after);
        IntPredicate turned = i -> before.apply(i).im() > 0 && after.apply(i).im() < 0;
        // Those of a long line have either sign for half of the sweep.
        return first.share(turned) > 0.5
                && second.share(turned) > 0.75
                && upper.im() < Math.min(lower.im(), LEAST_REACTIVE_PART)
                && upper.re() < -mostLoss * upper.im();
    }
}
