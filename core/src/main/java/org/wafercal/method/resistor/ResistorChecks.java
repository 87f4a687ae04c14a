package org.wafercal.method.resistor;

import static org.wafercal.calibration.findings.FindingLog.rough;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.Quantity;
import org.wafercal.math.sweep.Median;
import org.wafercal.method.checks.ReadingChecks;
import org.wafercal.method.standards.MeasuredStandard;
import org.wafercal.method.standards.SelectedStandards;
import org.wafercal.network.Network;
import org.wafercal.network.Parameters;

/** What the measurement of a series resistor shows of a wrong file or a wrong value, whatever the method. */
public final class ResistorChecks {
    /** Between 50 Ω ports, a resistor of 3 Ω transmits this much of what the thru does. */
    private static final double LIKE_A_THRU = 0.97;

    /** A resistor of 20 kΩ transmits this much, and so does the crosstalk of two probes. */
    private static final double LIKE_A_REFLECT = 0.005;

    /** The shunt conductance times 50 Ω. An attenuator of 2 dB has this much, and strays on silicon a third of it. */
    private static final double LIKE_AN_ATTENUATOR = 0.1;

    /** In dB. A weaker attenuator has too little conductance to be told from a series resistor. */
    public static final double UNLIKE_A_RESISTOR = 3;

    /** In radians. Mismatched ports and a resistor's strays turn its impedance by less than this. */
    private static final double REACTIVE = 1;

    /** Lines and test ports lie within this factor of 50 Ω, so that 50 Ω entered for 100 Ω shows. */
    private static final double UNUSUAL = 1.8;

    /** A factor of ten takes every usual line beyond this. */
    private static final double IMPLAUSIBLE = 3.8;

    /** What a printed resistor may well have, in henries. */
    private static final double SOME_INDUCTANCE = 10e-12;

    private ResistorChecks() {}

    /** Compares each raw measurement with that of the thru. It needs no solve, and refuses another standard's file. */
    public static void requireResistors(SelectedStandards selected) {
        List<MeasuredStandard<Standard>> resistors = selected.of(Standard.Type.SERIES_RESISTOR);
        if (resistors.isEmpty() || selected.of(Standard.Type.THRU).isEmpty()) {
            return;
        }
        MeasuredStandard<Standard> thru = selected.only(Standard.Type.THRU);
        ReadingChecks.run(thru, selected.onePorts(), List.of());
        for (MeasuredStandard<Standard> resistor : resistors) {
            // Data may describe a structure of another length than the thru.
            boolean inThru = resistor.standard() instanceof Standard.SeriesResistor && hasCentre(thru.standard());
            otherThanResistor(
                            IntStream.range(0, selected.grid().size()).toArray(),
                            i -> {
                                Complex ratio =
                                        resistor.s(i).m21().dividedBy(thru.s(i).m21());
                                return inThru ? ratio : Complex.real(ratio.abs());
                            },
                            i -> inThru
                                    ? halfTrace(resistor.cascade(i)
                                            .times(thru.cascade(i).inverse())
                                            .toMatrix())
                                    : Complex.ONE)
                    .ifPresent(evidence -> {
                        throw wrongFile(resistor.name(), evidence);
                    });
        }
    }

    /** The same test of two raw measurements on one grid. Raw data cannot tell a series resistor from a shunt one. */
    public static Optional<String> otherThanResistor(Network raw, Network thru) {
        return otherThanResistor(
                IntStream.range(0, thru.grid().size()).toArray(),
                i -> raw.s(i).m21().dividedBy(thru.s(i).m21()),
                i -> halfTrace(Parameters.sToT(raw.s(i))
                        .times(Parameters.sToT(thru.s(i)).inverse())));
    }

    /** In ohms, from a raw measurement, if the analyser's ports had 50 Ω. */
    public static double roughResistance(Network raw, Network thru) {
        return atBottom(
                IntStream.range(0, thru.grid().size()).toArray(),
                i -> 100
                        * thru.s(i)
                                .m21()
                                .dividedBy(raw.s(i).m21())
                                .minus(Complex.ONE)
                                .abs());
    }

    /** Whether such a rough resistance can be this one. */
    public static boolean couldBe(double rough, double ohms) {
        return Math.max(rough / ohms, ohms / rough) < UNUSUAL;
    }

    /** Whether a resistor can be set into the middle of this thru. One that is known only as a whole has no middle. */
    public static boolean hasCentre(Standard thru) {
        return thru instanceof Standard.Line || thru instanceof Standard.DelayThru;
    }

    /** The A of a symmetric two-port's ABCD matrix, which no error box changes. */
    public static Complex halfTrace(Matrix2 cascade) {
        Matrix2 reciprocal = Parameters.reciprocal(cascade);
        return reciprocal.m11().plus(reciprocal.m22()).times(0.5);
    }

    /**
     * Why a two-port is no resistor, if the lowest third of these points shows that.
     *
     * @param transmission relative to that of the thru
     * @param a its {@link #halfTrace}, which is 1 without a path to ground
     */
    static Optional<String> otherThanResistor(int[] points, IntFunction<Complex> transmission, IntFunction<Complex> a) {
        double transmitted = atBottom(points, i -> transmission.apply(i).abs());
        // In ABCD, A² − BC = 1, and a series B transmits 2/(2 + B).
        double conductance = atBottom(
                points,
                i -> (a.apply(i).times(a.apply(i)).re() - 1)
                        / (2
                                * transmission
                                        .apply(i)
                                        .reciprocal()
                                        .minus(Complex.ONE)
                                        .abs()));
        if (!(transmitted > LIKE_A_REFLECT)) {
            return Optional.of("it does not transmit");
        } else if (transmitted > LIKE_A_THRU) {
            return Optional.of(
                    "it transmits " + (transmitted * LIKE_A_THRU > 1 ? "more than" : "as much as") + " the thru");
        } else if (conductance > LIKE_AN_ATTENUATOR) {
            return Optional.of("it has a path to ground, as an attenuator has");
        }
        // A resistor in series delays nothing.
        boolean reactive = atBottom(
                        points,
                        i -> Math.abs(transmission
                                .apply(i)
                                .reciprocal()
                                .minus(Complex.ONE)
                                .arg()))
                > REACTIVE;
        return reactive
                ? Optional.of("it turns the phase, as a line, an inductor or a capacitor does")
                : Optional.empty();
    }

    static InputException wrongFile(String name, String evidence) {
        return new InputException(
                "The measurement of %s is not that of a series resistor: %s. Check which file is which standard."
                        .formatted(name, evidence));
    }

    /** Every impedance follows the stated resistance, so one that is far from 50 Ω speaks against that. */
    public static Optional<Finding> implausible(FindingKind.NamedStandard resistor, String what, double ohms) {
        double factor = Math.max(ohms / 50, 50 / ohms);
        String text =
                "With the stated value of %s, %s is %s Ω, where about 50 Ω is usual. Check the resistance and its unit."
                        .formatted(resistor.name(), what, rough(ohms));
        return factor > UNUSUAL ? Optional.of(doubt(factor > IMPLAUSIBLE, text, resistor)) : Optional.empty();
    }

    /** For a result that takes the resistor's inductance from the kit at each frequency, where the kit gives none. */
    public static Optional<Finding> assumedInductance(MeasuredStandard<?> resistor, String remedy) {
        if (!(resistor.standard() instanceof Standard.SeriesResistor stated) || stated.inductance() != 0) {
            return Optional.empty();
        }
        double ohms = stated.resistance();
        double top = resistor.grid().omega(resistor.grid().size() - 1);
        String text =
                "The reference impedance rests on %s, whose inductance is taken as zero. Every 10 pH of it, or %s across it, puts the reflections off by %s at the top of the sweep, and no budget holds that. Give its inductance, or %s."
                        .formatted(
                                resistor.name(),
                                rough(Quantity.CAPACITANCE, SOME_INDUCTANCE / (ohms * ohms)),
                                rough(top * SOME_INDUCTANCE / (2 * ohms)),
                                remedy);
        return Optional.of(doubt(false, text, resistor));
    }

    static Finding doubt(boolean isFault, String text, FindingKind.NamedStandard resistor) {
        return FindingKind.SERIES_RESISTOR_DOUBTFUL.as(
                isFault ? Finding.Severity.FAULT : Finding.Severity.CAUTION, text, resistor);
    }

    /** The median over the lowest third of these points, where the resistor is most nearly ideal. */
    public static double atBottom(int[] points, IntToDoubleFunction value) {
        return Median.of((points.length + 2) / 3, n -> value.applyAsDouble(points[n]));
    }

    static double atTop(int[] points, IntToDoubleFunction value) {
        return Median.of((points.length + 2) / 3, n -> value.applyAsDouble(points[points.length - 1 - n]));
    }
}
