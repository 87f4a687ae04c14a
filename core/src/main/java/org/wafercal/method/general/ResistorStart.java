package org.wafercal.method.general;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Isolation;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Cores;
import org.wafercal.math.sweep.FlatMatrix;
import org.wafercal.method.checks.Check;
import org.wafercal.method.checks.MistakesCheck;
import org.wafercal.method.reference.ErrorBoxes;
import org.wafercal.method.reference.LinePoint;
import org.wafercal.method.reference.NativePoint;
import org.wafercal.method.resistor.ResistorChecks;
import org.wafercal.method.roots.SolveContext;
import org.wafercal.method.standards.FeedLine;
import org.wafercal.method.standards.MeasuredStandard;
import org.wafercal.method.standards.SelectedStandards;
import org.wafercal.method.standards.StandardDefinitions;
import org.wafercal.network.Parameters;
import org.wafercal.network.PseudoWaves;
import org.wafercal.network.SwitchTerms;

/**
 * A start from a thru, a series resistor and a short. The first two leave only a series impedance open that moves from
 * one error box into the other, and a short that is alike on both ports settles it. There is no sign to choose.
 */
final class ResistorStart {
    /** The real part of a reflection. A load has less, and an open more until it has turned by 60°. */
    private static final double LIKE_AN_OPEN = 0.5;

    /** From the waves (b, a) at 50 Ω to the voltage and the current. */
    private static final Matrix2 FROM_WAVES =
            new Matrix2(Complex.ONE, Complex.ONE, Complex.real(-1 / 50.0), Complex.real(1 / 50.0));

    private final MeasuredStandard<Standard> thru;
    private final MeasuredStandard<Standard> resistor;
    private final MeasuredStandard<Standard> reflect;
    private final StandardDefinitions definitions;

    private ResistorStart(SelectedStandards selected) {
        thru = selected.only(Standard.Type.THRU);
        resistor = selected.only(Standard.Type.SERIES_RESISTOR);
        reflect = selected.only(Standard.Type.SHORT);
        definitions = new StandardDefinitions(selected, selected.thruLength().orElse(0) / 2, new FindingLog());
    }

    static boolean isPossible(Kit kit, FitPlan plan) {
        List<Standard> all = plan.parts().keySet().stream().map(kit::standard).toList();
        Function<Standard.Type, Optional<Standard>> first =
                type -> all.stream().filter(each -> each.type() == type).findFirst();
        return plan.lineImpedance() != FitPlan.LineImpedance.UNKNOWN
                && first.apply(Standard.Type.THRU)
                        .filter(ResistorChecks::hasCentre)
                        .isPresent()
                && first.apply(Standard.Type.SERIES_RESISTOR).isPresent()
                && first.apply(Standard.Type.SHORT).isPresent();
    }

    /** At the thru's centre and 50 Ω, with the findings of its checks. */
    static Calibration solve(Readings readings, SolveContext context) {
        SelectedStandards all = context.selected();
        // Its checks are those of LRM, whose match has the part of the resistor.
        SelectedStandards own = new SelectedStandards(
                Method.LRM,
                all.kit(),
                all.grid(),
                all.all().stream()
                        .filter(each -> each.standard().type() != Standard.Type.LINE)
                        .filter(each -> each.standard().type() != Standard.Type.ATTENUATOR)
                        .toList());
        ResistorStart start = new ResistorStart(own);
        int[] points = IntStream.range(0, own.grid().size()).toArray();
        double ports = ResistorChecks.atBottom(points, start::portImpedance);
        start.requireShort(points, Complex.real(ports));
        List<LinePoint> solved = Cores.map(points.length, start::at);
        List<Calibration.Point> referred = solved.stream()
                .map(point -> new Calibration.Point(
                        EightTerms.ofBoxes(
                                point.boxes().x().toMatrix(),
                                point.boxes().y().toMatrix(),
                                SwitchTerms.NONE,
                                Isolation.NONE),
                        LinePoint.UNSOLVED.standards(),
                        point.quality()))
                .toList();
        FindingLog findings = new FindingLog();
        Supplier<Calibration> soFar = () -> new Calibration(
                own.method(),
                ReferencePlane.THRU_CENTRE,
                ReferenceImpedance.FIFTY_OHMS,
                own.thruLength().orElse(0),
                findings.all(),
                own.grid(),
                referred,
                List.of());

        ResistorChecks.implausible(start.resistor, "the impedance of the analyser's ports", ports)
                .ifPresent(findings::add);
        new MistakesCheck()
                .run(new Check.Solved(soFar.get(), own, Settings.of(own.method()), readings, solved::get), findings);
        return soFar.get();
    }

    /** An open reads the same behind any series impedance, so it settles nothing. */
    private void requireShort(int[] points, Complex ports) {
        IntFunction<Complex> read = i -> {
            Complex[] ohms = shortIn(unsettled(i), i);
            return PseudoWaves.reflection(ohms[0].plus(ohms[1]).times(0.5), ports);
        };
        double openness = ResistorChecks.atBottom(points, i -> read.apply(i).re());
        double agreement = ResistorChecks.atBottom(
                points,
                i -> read.apply(i)
                        .dividedBy(definitions.estimate(reflect, i).m11())
                        .re());
        if (!(openness < LIKE_AN_OPEN) && !(agreement > 0)) {
            throw new InputException(
                    "It seems that %s is an open, or that %s is a shunt resistor. An open reads the same behind any series resistor, so it does not determine the error terms. Check both files."
                            .formatted(reflect.name(), resistor.name()));
        }
    }

    private LinePoint at(int point) {
        ErrorBoxes unsettled = unsettled(point);
        Complex[] ohms = shortIn(unsettled, point);
        Complex b = resistance(point);
        Complex a = ResistorChecks.halfTrace(overThru(point));
        Complex k = a.times(a).minus(Complex.ONE).dividedBy(b.times(b));
        // Moving [[1, u], [k·u, 1]] makes the short alike on both ports where k·d·u² − 2·p·u + d = 0.
        Complex d = ohms[0].minus(ohms[1]);
        Complex p = Complex.ONE.minus(k.times(ohms[0]).times(ohms[1]));
        Complex root = p.times(p).minus(k.times(d).times(d)).sqrt().withSignOf(p);
        Complex raw = reflect.s(point).m11();
        Complex expected = definitions.estimate(reflect, point).m11();
        ErrorBoxes boxes = Stream.of(p.plus(root), p.minus(root))
                .map(d::dividedBy)
                .map(u -> unsettled.transformed(inWaves(new Matrix2(Complex.ONE, u, k.times(u), Complex.ONE))))
                .reduce((usual, other) -> isBetter(other, usual, raw, expected) ? other : usual)
                .orElseThrow();
        Complex reflection = boxes.reflectionAtPort1(raw);
        Quality.Status status = reflection.isFinite()
                ? NativePoint.status(Complex.ONE.minus(reflection).abs() / 2, true)
                : Quality.Status.UNSOLVED;
        return LinePoint.ofLines(
                new NativePoint(
                        boxes,
                        Complex.ZERO,
                        reflection,
                        Complex.NAN,
                        new Quality(status, Double.NaN, Double.NaN, Double.NaN, "")),
                FeedLine.FIFTY_OHMS);
    }

    /** The other root exists only with shunt strays, and makes the ports active unless those are large. */
    private static boolean isBetter(ErrorBoxes other, ErrorBoxes usual, Complex raw, Complex expected) {
        return other.arePassive()
                && (!usual.arePassive()
                        || other.reflectionAtPort1(raw).minus(expected).abs()
                                < usual.reflectionAtPort1(raw).minus(expected).abs());
    }

    /**
     * Boxes in which the thru and the resistor read as they are. With N = M·M_thru⁻¹ − A·I, the waves of a short w and of
     * an open N·w/B suit any w but the true open's. No passive load reads as infinite, so w = (1, 0) is taken.
     */
    private ErrorBoxes unsettled(int point) {
        Matrix2 cascade = overThru(point);
        Complex b = resistance(point);
        Matrix2 ofVoltageAndCurrent = new Matrix2(
                cascade.m11().minus(ResistorChecks.halfTrace(cascade)).dividedBy(b),
                Complex.ONE,
                cascade.m21().dividedBy(b),
                Complex.ZERO);
        FlatMatrix x = FlatMatrix.of(ofVoltageAndCurrent.times(FROM_WAVES));
        return new ErrorBoxes(x, x.inverse().times(thru.cascade(point)));
    }

    /** The short's impedance on each port. */
    private Complex[] shortIn(ErrorBoxes boxes, int point) {
        return new Complex[] {
            PseudoWaves.impedance(boxes.reflectionAtPort1(reflect.s(point).m11()), FeedLine.FIFTY_OHMS),
            PseudoWaves.impedance(boxes.reflectionAtPort2(reflect.s(point).m22()), FeedLine.FIFTY_OHMS)
        };
    }

    private Matrix2 overThru(int point) {
        return Parameters.reciprocal(
                resistor.cascade(point).times(thru.cascade(point).inverse()).toMatrix());
    }

    /** The B of the resistor's ABCD matrix. */
    private Complex resistance(int point) {
        return Parameters.sToAbcd(definitions.estimate(resistor, point), FeedLine.FIFTY_OHMS)
                .m12();
    }

    private static FlatMatrix inWaves(Matrix2 abcd) {
        return FlatMatrix.of(FROM_WAVES.inverse().times(abcd).times(FROM_WAVES));
    }

    /** The mean impedance of the two ports. With the resistor they divide what the thru transmits. */
    private double portImpedance(int point) {
        Complex divided = thru.s(point).m21().dividedBy(resistor.s(point).m21());
        return resistance(point).dividedBy(divided.minus(Complex.ONE)).abs() / 2;
    }
}
