package org.wafercal.method.resistor;

import java.util.EnumSet;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.method.checks.Refusals;
import org.wafercal.network.Parameters;

/**
 * A series resistor as a calibration in the lines' own Zc corrects it. The B of its ABCD matrix is then Z/Zc, whatever
 * shunt strays it has.
 *
 * @param abcd in units of Zc, where its definition holds
 * @param ohms the B of its definition
 */
public record ResistorInLines(String name, IntFunction<Matrix2> abcd, IntFunction<Complex> ohms) {

    /** From its corrected S-matrix. */
    public static ResistorInLines of(String name, IntFunction<Matrix2> s, IntFunction<Complex> ohms) {
        return new ResistorInLines(name, i -> Parameters.reciprocal(Parameters.sToAbcd(s.apply(i), Complex.ONE)), ohms);
    }

    /** The lines' Zc at a point. */
    public Complex lineImpedance(int point) {
        return ohms.apply(point).dividedBy(abcd.apply(point).m12());
    }

    /** G/(jω) + C, in F/m. */
    public static Complex capacitance(Complex gamma, double omega, Complex zc) {
        return gamma.dividedBy(zc.times(Complex.imaginary(omega)));
    }

    /** The good points, or the ill-conditioned ones if none is good. */
    public static int[] soundPoints(int points, IntFunction<Quality.Status> status) {
        return Stream.of(
                        EnumSet.of(Quality.Status.GOOD, Quality.Status.FAULTY),
                        EnumSet.of(Quality.Status.ILL_CONDITIONED))
                .map(wanted -> IntStream.range(0, points)
                        .filter(i -> wanted.contains(status.apply(i)))
                        .toArray())
                .filter(found -> found.length > 0)
                .findFirst()
                .orElseThrow(Refusals::nothingTrusted);
    }

    /** Judged at the top of the sweep, since toward 0 Hz the resistance of the conductors raises Zc. */
    public static Optional<Finding> implausible(
            FindingKind.NamedStandard resistor, int[] sound, IntFunction<Complex> zc) {
        return ResistorChecks.implausible(
                resistor,
                "the lines' Zc",
                ResistorChecks.atTop(sound, i -> zc.apply(i).abs()));
    }

    /** Refuses another standard's file, and lines whose reflect has the wrong sign, which exchanges B and C. */
    public void requireSeries(int[] sound) {
        double series = ResistorChecks.atBottom(sound, i -> abcd.apply(i).m12().re());
        double shunt = ResistorChecks.atBottom(sound, i -> abcd.apply(i).m21().re());
        ResistorChecks.otherThanResistor(
                        sound,
                        i -> Parameters.abcdToS(abcd.apply(i), Complex.ONE).m21(),
                        i -> ResistorChecks.halfTrace(abcd.apply(i)))
                .ifPresent(evidence -> {
                    throw ResistorChecks.wrongFile(name, evidence);
                });
        if (series < 2 * shunt) {
            throw ResistorChecks.wrongFile(
                    name,
                    shunt > 2 * series
                            ? "it reads as a shunt resistor, as it also does if the short is an open, or if a wrong offset gives the reflect the wrong sign"
                            : "it reads as a line or an attenuator");
        }
    }
}
