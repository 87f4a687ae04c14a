package org.wafercal.method.known;

import static org.wafercal.calibration.findings.FindingLog.rough;

import java.util.List;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;
import org.wafercal.math.sweep.Median;
import org.wafercal.method.checks.ReadingChecks;
import org.wafercal.method.reference.Solution;
import org.wafercal.method.roots.SolveContext;
import org.wafercal.method.roots.SweepSign;
import org.wafercal.method.standards.MeasuredStandard;

/** Short-Open-Load-Reciprocal (Ferrero and Pisani 1992): S21 = S12 of an unknown thru gives the last term up to a sign. */
public final class Solr {
    /** −60 dB, which is leakage. */
    private static final double DEAD = 1e-3;

    /** −30 dB. A long adapter gets there, and so does the crosstalk of two reflects; the adapter does not reflect. */
    private static final double WEAK = 0.03;

    private static final double REFLECTS = 0.6;

    /** Errors of the definitions make a lossless thru read a few percent above 1 at most. */
    private static final double ACTIVE = 1.1;

    private Solr() {}

    public static Solution solve(SolveContext context) {
        KnownPlane plane = KnownPlane.nearest(context);
        List<OnePort.Point> port1 = OnePort.terms(plane, 1, context);
        List<OnePort.Point> port2 = OnePort.terms(plane, 2, context);
        MeasuredStandard<Standard> thru = context.selected().only(Standard.Type.RECIPROCAL, Standard.Type.THRU);
        context.check(() -> requireTransmission(thru, port1, port2));
        List<Matrix2> unscaled = unscaled(thru, port1, port2);
        List<SweepSign.Signed> s21 = SweepSign.follow(
                subject(thru),
                Lists.of(
                        unscaled.size(),
                        i -> SweepSign.Point.of(
                                i,
                                transmission(unscaled.get(i)),
                                plane.definitions().estimate(thru, i).m21(),
                                port1.get(i).quality(port2.get(i), true, 0).status() == Quality.Status.GOOD)),
                context);
        context.check(() -> warnIfActive(thru, s21, context));
        return plane.solution(i -> plane.point(
                i,
                OnePort.joined(
                        port1.get(i).terms(),
                        port2.get(i).terms(),
                        unscaled.get(i).m21().dividedBy(s21.get(i).root())),
                port1.get(i).quality(port2.get(i), !s21.get(i).wild(), 0)));
    }

    static void requireTransmission(MeasuredStandard<?> thru, List<OnePort.Point> port1, List<OnePort.Point> port2) {
        List<Matrix2> s = unscaled(thru, port1, port2);
        double transmission =
                Median.of(s.stream().mapToDouble(each -> transmission(each).abs()));
        double reflection = Median.of(s.stream()
                .mapToDouble(each -> Math.max(each.m11().abs(), each.m22().abs())));
        if (!(transmission > DEAD) || (transmission < WEAK && reflection > REFLECTS)) {
            throw ReadingChecks.doesNotTransmit(thru);
        }
    }

    /** The thru corrected with a transmission term of 1, which leaves S11, S22 and S21·S12 right. */
    private static List<Matrix2> unscaled(
            MeasuredStandard<?> thru, List<OnePort.Point> port1, List<OnePort.Point> port2) {
        return Lists.of(
                port1.size(),
                i -> OnePort.joined(port1.get(i).terms(), port2.get(i).terms(), Complex.ONE)
                        .correct(thru.s(i).toMatrix()));
    }

    private static Complex transmission(Matrix2 s) {
        return s.m21().times(s.m12()).sqrt();
    }

    private static SweepSign.Subject subject(MeasuredStandard<?> thru) {
        return new SweepSign.Subject(
                thru, "S21 and S12", "delay", "Check its delay, or measure from a lower frequency.");
    }

    private static void warnIfActive(MeasuredStandard<?> thru, List<SweepSign.Signed> s21, SolveContext context) {
        double magnitude =
                Median.of(s21.stream().mapToDouble(each -> each.root().abs()));
        if (magnitude > ACTIVE) {
            context.tell(FindingKind.THRU_HAS_GAIN, thru, rough(magnitude));
        }
    }
}
