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
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Complex;
import org.wafercal.math.Quantity;
import org.wafercal.network.Network;

/**
 * Tells whether a dummy is what it is given as. It looks at the lowest quarter of the sweep, where even long leads are
 * lumped. A short is judged as the dual of an open, and a thru as an open when its ports are driven alike and a short when
 * they are driven against each other.
 */
public final class DummyKinds {
    /** Pads on silicon still reflect more than half at 200 GHz. */
    private static final double LEAST_REFLECTION = 0.4;

    /** The phases that an open may have: it lags, and a probe-tip calibration lets it lead a little. */
    private static final double MOST_LAG = Math.toRadians(150);

    private static final double MOST_LEAD = Math.toRadians(45);

    /** Normalised. No pad leaks through 500 Ω, and no lead has 20 Ω. */
    private static final double MOST_LEAKAGE = 0.1;

    private static final double MOST_RESISTANCE = 0.4;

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

        static Optional<Doubt> caution(String reason, Object... values) {
            return Optional.of(new Doubt(Finding.Severity.CAUTION, Words.format(reason, values)));
        }
    }

    private final Network network;
    private final Stretch low;

    private DummyKinds(Network network) {
        this.network = network;
        this.low = Stretch.quarter(network.grid(), 0);
    }

    /** The one kind of dummy that a corrected network could be. */
    public static Optional<Dummy> resembledBy(Network network) {
        List<Dummy> kinds =
                Stream.of(Dummy.values()).filter(kind -> couldBe(kind, network)).toList();
        return kinds.size() == 1 ? Optional.of(kinds.get(0)) : Optional.empty();
    }

    /** The names and the networks are in the order of the method's dummies. */
    public static List<Finding> check(PadMethod method, List<String> names, List<Network> dummies) {
        List<Finding> findings = new ArrayList<>();
        for (int n = 0; n < dummies.size(); n++) {
            Dummy given = method.dummies().get(n);
            FindingKind kind = switch (given) {
                case OPEN -> FindingKind.OPEN_NOT_CAPACITIVE;
                case SHORT -> FindingKind.SHORT_NOT_INDUCTIVE;
                case THRU -> FindingKind.THRU_DUMMY_DOUBTFUL;
            };
            String name = names.get(n);
            new DummyKinds(dummies.get(n))
                    .doubt(given)
                    .ifPresent(doubt -> findings.add(kind.as(doubt.severity, name, doubt.reason)));
        }
        boolean swapped = dummies.size() == 2
                && !findings.isEmpty()
                && couldBe(Dummy.SHORT, dummies.get(0))
                && couldBe(Dummy.OPEN, dummies.get(1));
        return swapped
                ? List.of(FindingKind.DUMMIES_SWAPPED.of(
                        "%s reflects like a short, and %s like an open".formatted(names.get(0), names.get(1))))
                : findings;
    }

    private static boolean couldBe(Dummy kind, Network network) {
        return new DummyKinds(network)
                .doubt(kind)
                .filter(doubt -> doubt.severity == Finding.Severity.FAULT)
                .isEmpty();
    }

    private Optional<Doubt> doubt(Dummy kind) {
        double transmission = low.median(i -> network.s(i).m21().abs());
        double oneWay =
                low.typical(i -> network.s(i).m21().minus(network.s(i).m12())).abs();
        if (oneWay > (kind == Dummy.THRU ? MOST_ONE_WAY_OF_THRU : MOST_ONE_WAY)) {
            return Doubt.fault("S21 and S12 differ by %.2f, as in an active device or a raw measurement", oneWay);
        }
        if (kind == Dummy.THRU) {
            return transmission < LEAST_REFLECTION / 2
                    ? Doubt.fault("it hardly transmits, with |S21| = %.2g", transmission)
                    : worst(Stream.of(
                            asymmetry(),
                            ofReflection(Dummy.OPEN, "driven alike on both ports", i -> Pads.mode(network.s(i), 1)),
                            ofReflection(Dummy.SHORT, "driven in opposite phase", i -> Pads.mode(network.s(i), -1))));
        }
        if (transmission
                > Math.max(LEAST_REFLECTION, low.median(i -> network.s(i).m11().abs()))) {
            return Doubt.fault("it transmits like a thru, with |S21| = %.2f", transmission);
        }
        return worst(IntStream.rangeClosed(1, network.ports())
                .mapToObj(port -> ofReflection(kind, "on port " + port, i -> Pads.at(port, network.s(i)))));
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

    private Optional<Doubt> ofReflection(Dummy kind, String where, IntFunction<Complex> reflection) {
        boolean open = kind == Dummy.OPEN;
        double size = low.median(i -> reflection.apply(i).abs());
        Complex typical = low.typical(reflection);
        String at = where + " near " + Quantity.FREQUENCY.format(low.median(network.grid()::hertz));
        if (size < LEAST_REFLECTION) {
            return Doubt.fault("%s it reflects only %.2f, like a load or a raw measurement", at, size);
        }
        // The median of a reflection that circles the origin is far smaller than the reflection itself.
        // On a coarse grid it may instead seem to advance, which that of no passive network does.
        double advance = Stretch.quarter(network.grid(), 1)
                .typical(reflection)
                .dividedBy(typical)
                .arg();
        if (typical.abs() < size / 2 || advance > MOST_LEAD) {
            return Doubt.fault("%s its phase turns as behind a cable, like that of a raw measurement", where);
        }
        Complex dual = typical.times(open ? 1 : -1);
        if (dual.arg() < -MOST_LAG || dual.arg() > MOST_LEAD) {
            return Doubt.fault(
                    "%s its reflection has a phase of %.0f°, where %s is expected",
                    at, Math.toDegrees(typical.arg()), open ? "0° or a lag" : "180° or a little less");
        }
        Complex element = Complex.ONE.minus(dual).dividedBy(Complex.ONE.plus(dual));
        if (Math.abs(element.re())
                > (open ? MOST_LEAKAGE : MOST_RESISTANCE) + MOST_LOSS_TANGENT * Math.abs(element.im())) {
            double ohms = network.referenceOhms(1) * (open ? 1 / element.re() : element.re());
            return Doubt.fault("%s it is a resistance of %.0f Ω", at, ohms);
        }
        return Doubt.caution("%s its %s is negative", at, open ? "capacitance" : "inductance")
                .filter(doubt -> element.im() < LEAST_REACTIVE_PART);
    }

    private static Optional<Doubt> worst(Stream<Optional<Doubt>> doubts) {
        return doubts.flatMap(Optional::stream).max(Comparator.comparing(Doubt::severity));
    }
}
