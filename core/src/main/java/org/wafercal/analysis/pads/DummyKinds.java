package org.wafercal.analysis.pads;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.Quantity;
import org.wafercal.network.Network;

/**
 * Tells whether a dummy is what it is given as. It judges the elements that the method extracts, so the inner dummy
 * without the outer one, with which it may resonate. It looks at the lowest quarter of the sweep, where even long leads are
 * lumped. A short is judged as the dual of an open, and a thru as an open when its ports are driven alike and a short when
 * they are driven against each other.
 */
public final class DummyKinds {
    /** Pads on silicon still reflect more than half at 200 GHz. */
    private static final double LEAST_REFLECTION = 0.4;

    /** The phases that an open may have: it lags, and a probe-tip calibration lets it lead a little. */
    private static final double MOST_LAG = Math.toRadians(175);

    private static final double MOST_LEAD = Math.toRadians(45);

    /** Normalised. No pad leaks through 500 Ω. */
    private static final double MOST_LEAKAGE = 0.1;

    /**
     * What large pads and leads have, beyond the share that makes a line of 50 Ω with the other element. More is doubtful,
     * and twice as much is a capacitor, a coil or a resistor.
     */
    private static final double LARGE_FARADS = 300e-15;

    private static final double LARGE_HENRIES = 150e-12;
    private static final double LARGE_OHMS = 10;
    private static final double LINE_OHMS = 50;

    /** The skin effect adds up to this share of a lead's reactance to its resistance. */
    private static final double MOST_SKIN_LOSS = 0.25;

    /** Normalised, and that of 25 pF in series at 1 GHz, halved between two pads. No calibration errs by as much there. */
    private static final double BLOCKING_REACTIVE_PART = -0.06;

    /** A lossy substrate behind an oxide gives a pad a conductance of up to this many times its susceptance. */
    private static final double MOST_LOSS_TANGENT = 3;

    /** Normalised, and about −4.5 fF or −11 pH at 14 GHz. A calibration's error stays below that. */
    private static final double LEAST_REACTIVE_PART = -0.02;

    /** |S21 − S12| of a structure that hardly transmits. Drift scales with the transmission, so a thru gets more. */
    private static final double MOST_ONE_WAY = 0.03;

    private static final double MOST_ONE_WAY_OF_THRU = 0.1;

    /** |S11 − S22| at the top of the sweep. The first is beyond what misplaced probes give. */
    private static final double DOUBTFUL_ASYMMETRY = 0.06;

    private static final double MOST_ASYMMETRY = 0.2;

    private record Doubt(Finding.Severity severity, String reason) {
        static Optional<Doubt> fault(String reason, Object... values) {
            return Optional.of(new Doubt(Finding.Severity.FAULT, Words.format(reason, values)));
        }

        /** The size is a multiple of what counts as large. */
        static Optional<Doubt> ofSize(double size, String reason, Object... values) {
            return size > 2 ? fault(reason, values) : caution(reason, values).filter(doubt -> size > 1);
        }

        static Optional<Doubt> caution(String reason, Object... values) {
            return Optional.of(new Doubt(Finding.Severity.CAUTION, Words.format(reason, values)));
        }
    }

    private static final String CABLE = "its phase turns as behind a cable, like that of a raw measurement";

    private final Network network;
    private final Stretch low;
    private final IntFunction<Pads> pads;

    private DummyKinds(Network network, IntFunction<Pads> pads) {
        this.network = network;
        this.low = Stretch.quarter(network.grid(), 0);
        this.pads = pads;
    }

    /** The one kind of dummy that a corrected network could be. */
    public static Optional<Dummy> resembledBy(Network network) {
        List<Dummy> kinds =
                Stream.of(Dummy.values()).filter(kind -> couldBe(kind, network)).toList();
        return kinds.size() == 1 ? Optional.of(kinds.get(0)) : Optional.empty();
    }

    /** The names and the networks are in the order of the method's dummies. */
    public static List<Finding> check(PadMethod method, List<String> names, List<Network> dummies) {
        List<Finding> findings = inOrder(method, names, dummies);
        boolean swapped = dummies.size() == 2
                && !findings.isEmpty()
                && Verdict.of(inOrder(method, names, List.of(dummies.get(1), dummies.get(0))))
                                .compareTo(Verdict.of(findings))
                        < 0;
        return swapped
                ? List.of(FindingKind.DUMMIES_SWAPPED.of(
                        "%s acts like a short, and %s like an open".formatted(names.get(0), names.get(1))))
                : findings;
    }

    private static List<Finding> inOrder(PadMethod method, List<String> names, List<Network> dummies) {
        IntFunction<Pads> pads = i -> method.pads(dummies.get(0).ports(), PadMethod.at(i, dummies));
        List<Finding> findings = new ArrayList<>();
        for (int step = 0; step < dummies.size(); step++) {
            int n = method == PadMethod.SHORT_OPEN ? 1 - step : step;
            Dummy given = method.dummies().get(n);
            FindingKind kind = switch (given) {
                case OPEN -> FindingKind.OPEN_NOT_CAPACITIVE;
                case SHORT -> FindingKind.SHORT_NOT_INDUCTIVE;
                case THRU -> FindingKind.THRU_DUMMY_DOUBTFUL;
            };
            DummyKinds dummy = new DummyKinds(dummies.get(n), pads);
            // Behind a wrong outer dummy, the inner element means nothing.
            (Verdict.of(findings) == Verdict.FAIL ? dummy.asMeasured(given) : dummy.doubt(given, step > 0))
                    .ifPresent(doubt -> findings.add(kind.as(doubt.severity, names.get(n), doubt.reason)));
        }
        return findings;
    }

    private static boolean couldBe(Dummy kind, Network network) {
        return new DummyKinds(
                        network, i -> kind == Dummy.THRU ? Pads.ofThru(network.s(i)) : Pads.ofOpen(Matrix2.IDENTITY))
                .doubt(kind, false)
                .filter(doubt -> doubt.severity == Finding.Severity.FAULT)
                .isEmpty();
    }

    private Optional<Doubt> doubt(Dummy kind, boolean inner) {
        IntFunction<Matrix2> inside = i -> pads.apply(i).withoutOuter(network.s(i));
        return asMeasured(kind)
                .or(() -> kind == Dummy.THRU ? ofThru(inside) : ofOpenOrShort(kind, inner ? inside : network::s));
    }

    private Optional<Doubt> asMeasured(Dummy kind) {
        double oneWay =
                low.typical(i -> network.s(i).m21().minus(network.s(i).m12())).abs();
        if (oneWay > (kind == Dummy.THRU ? MOST_ONE_WAY_OF_THRU : MOST_ONE_WAY)) {
            return Doubt.fault("S21 and S12 differ by %.2f, as in an active device or a raw measurement", oneWay);
        }
        IntFunction<Complex> largest = i ->
                kind == Dummy.THRU ? Pads.mode(network.s(i), 1) : network.s(i).m11();
        return Doubt.fault(CABLE)
                .filter(doubt -> low.median(i -> largest.apply(i).abs()) > MOST_ONE_WAY_OF_THRU
                        && RawSigns.keepsTurning(network.grid(), largest));
    }

    private Optional<Doubt> ofThru(IntFunction<Matrix2> inside) {
        double transmission = low.median(i -> network.s(i).m21().abs());
        // Large pads hardly transmit at a high frequency either, but their leads do.
        if (transmission < LEAST_REFLECTION / 2
                && !(low.median(i -> inside.apply(i).m21().abs()) > LEAST_REFLECTION / 2)) {
            return Doubt.fault("it hardly transmits, with |S21| = %.2g", transmission);
        }
        return worst(Stream.of(
                asymmetry(),
                ofReflection(Dummy.OPEN, 1, "driven alike on both ports", i -> Pads.mode(network.s(i), 1)),
                ofReflection(Dummy.SHORT, 1, "driven in opposite phase", i -> Pads.mode(inside.apply(i), -1))));
    }

    private Optional<Doubt> ofOpenOrShort(Dummy kind, IntFunction<Matrix2> s) {
        double transmission = low.median(i -> s.apply(i).m21().abs());
        if (transmission
                > Math.max(LEAST_REFLECTION, low.median(i -> s.apply(i).m11().abs()))) {
            return Doubt.fault("it transmits like a thru, with |S21| = %.2f", transmission);
        }
        return worst(IntStream.rangeClosed(1, network.ports())
                .mapToObj(port -> ofReflection(kind, port, "on port " + port, i -> Pads.at(port, s.apply(i)))));
    }

    private Optional<Doubt> asymmetry() {
        double difference = Stretch.quarter(network.grid(), 3)
                .typical(i -> network.s(i).m11().minus(network.s(i).m22()))
                .abs();
        String reason = "it is not symmetric, since S11 and S22 differ by %.2f at the top of the sweep";
        return difference > MOST_ASYMMETRY
                ? Doubt.fault(reason, difference)
                : Doubt.caution(reason, difference).filter(doubt -> difference > DOUBTFUL_ASYMMETRY);
    }

    private Optional<Doubt> ofReflection(Dummy kind, int port, String where, IntFunction<Complex> reflection) {
        boolean open = kind == Dummy.OPEN;
        double magnitude = low.median(i -> reflection.apply(i).abs());
        Complex typical = low.typical(reflection);
        String at = where + " near " + Quantity.FREQUENCY.format(low.median(network.grid()::hertz));
        if (magnitude < LEAST_REFLECTION) {
            return Doubt.fault("%s it reflects only %.2f, like a load or a raw measurement", at, magnitude);
        }
        // On a coarse grid a reflection that circles may seem to advance, which that of no passive network does.
        double advance = Stretch.quarter(network.grid(), 1)
                .typical(reflection)
                .dividedBy(typical)
                .arg();
        if (low.circles(reflection) || advance > MOST_LEAD) {
            return Doubt.fault("%s %s", where, CABLE);
        }
        Complex dual = typical.times(open ? 1 : -1);
        if (dual.arg() < -MOST_LAG || dual.arg() > MOST_LEAD) {
            return Doubt.fault(
                    "%s its reflection has a phase of %.0f°, where %s is expected",
                    at, Math.toDegrees(typical.arg()), open ? "0° or a lag" : "180° or a little less");
        }
        Complex element = element(open, typical);
        double reference = network.referenceOhms(1);
        if (open && Math.abs(element.re()) > MOST_LEAKAGE + MOST_LOSS_TANGENT * Math.abs(element.im())) {
            return Doubt.fault("%s it is a resistance of %.0f Ω", at, reference / element.re());
        }
        // A calibration's error shrinks towards the start of the sweep, where a series capacitor's reactance grows.
        Complex lowest = element(open, Stretch.part(network.grid(), 0, 32).typical(reflection));
        if (lowest.im() < Math.min(BLOCKING_REACTIVE_PART, 1.2 * element.im())) {
            return Doubt.fault("%s it has %s", where, open ? "an inductor to ground" : "a capacitor in series");
        }
        Optional<Doubt> negative = Doubt.caution("%s its %s is negative", at, open ? "capacitance" : "inductance")
                .filter(doubt -> element.im() < LEAST_REACTIVE_PART);
        double omega = low.median(network.grid()::omega);
        double farads = lumped(i -> Pads.at(port, pads.apply(i).shunt())) / reference;
        double henries = lumped(i -> Pads.at(port, pads.apply(i).series())) * reference;
        if (open) {
            double own = element.im() / omega / reference;
            double size = (own - henries / (LINE_OHMS * LINE_OHMS)) / LARGE_FARADS;
            return worst(Stream.of(
                    negative, Doubt.ofSize(size, "%s it has %.0f fF, which is much for a pad", at, own * 1e15)));
        }
        double own = element.im() / omega * reference;
        double ohms = element.re() * reference;
        return worst(Stream.of(
                negative,
                Doubt.ofSize(
                        (own - farads * LINE_OHMS * LINE_OHMS) / LARGE_HENRIES,
                        "%s it has %.0f pH, which is much for a lead",
                        at,
                        own * 1e12),
                Doubt.ofSize(
                        (Math.abs(ohms) - MOST_SKIN_LOSS * Math.abs(own) * omega) / LARGE_OHMS,
                        "%s it has a resistance of %.0f Ω",
                        at,
                        ohms)));
    }

    /** The normalised admittance of an open, or impedance of a short. */
    private static Complex element(boolean open, Complex reflection) {
        Complex dual = reflection.times(open ? 1 : -1);
        return Complex.ONE.minus(dual).dividedBy(Complex.ONE.plus(dual));
    }

    /** The normalised capacitance or inductance of an element, and zero if it has none. */
    private double lumped(IntFunction<Complex> element) {
        double value = low.median(i -> element.apply(i).im() / network.grid().omega(i));
        return value > 0 ? value : 0;
    }

    private static Optional<Doubt> worst(Stream<Optional<Doubt>> doubts) {
        return doubts.flatMap(Optional::stream).max(Comparator.comparing(Doubt::severity));
    }
}
