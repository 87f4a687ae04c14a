package org.wafercal.method.general;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.PortTerms;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.calibration.points.BareTerms;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;
import org.wafercal.method.fit.LinearFit;
import org.wafercal.method.reference.LinePoint;
import org.wafercal.method.roots.SolveContext;
import org.wafercal.method.standards.FeedLine;
import org.wafercal.method.standards.MeasuredStandard;
import org.wafercal.method.standards.SelectedStandards;
import org.wafercal.method.standards.StandardDefinitions;
import org.wafercal.network.Parameters;

/** A start from standards that are all fully known, in which the error boxes are linear. */
final class KnownStart {
    private KnownStart() {}

    /** Three standards, of which one joins the ports. A thru, a short and an open leave the impedance open. */
    static boolean isPossible(Kit kit, FitPlan plan) {
        List<String> known = plan.parts().keySet().stream()
                .filter(id -> isKnown(kit.standard(id), plan.part(id)))
                .toList();
        // An open reads the same behind any series resistor.
        boolean blind = known.stream()
                        .map(id -> kit.standard(id).type())
                        .allMatch(
                                EnumSet.of(Standard.Type.THRU, Standard.Type.SERIES_RESISTOR, Standard.Type.OPEN)
                                        ::contains)
                && known.stream().anyMatch(id -> kit.standard(id).type() == Standard.Type.SERIES_RESISTOR);
        return !blind
                && known.stream().anyMatch(id -> plan.transmits(id, kit))
                && known.size() >= (known.stream().map(kit::standard).anyMatch(FitPlan::setsOhms) ? 3 : 4);
    }

    /** At the thru's centre and 50 Ω. Each standard gives K·M = S·L·M − S·H + G, with diagonal K, L, H and G. */
    static Calibration solve(FitPlan plan, SolveContext context) {
        SelectedStandards selected = context.selected();
        double thru = selected.thruLength().orElse(0);
        StandardDefinitions definitions = new StandardDefinitions(selected, thru / 2, new FindingLog());
        List<Calibration.Point> points = Lists.of(selected.grid().size(), i -> {
            List<LinearFit.Row> rows = new ArrayList<>();
            for (MeasuredStandard<Standard> each : selected.all()) {
                if (isKnown(each.standard(), plan.part(each.id()))) {
                    Matrix2 s = circuit(each.standard())
                            .map(tee ->
                                    Parameters.abcdToS(tee.abcd(selected.grid().omega(i)), FeedLine.FIFTY_OHMS))
                            .orElseGet(() -> definitions.estimate(each, i));
                    rows.addAll(equations(s, each.s(i).toMatrix()));
                }
            }
            List<Complex> x = LinearFit.of(rows).unknowns();
            PortTerms port1 = port(Complex.ONE, x.get(1), x.get(3), x.get(5));
            PortTerms port2 = port(x.get(0), x.get(2), x.get(4), x.get(6));
            EightTerms terms =
                    BareTerms.of(port1, port2, port1.reflectionTracking().dividedBy(x.get(0)));
            return new Calibration.Point(
                    terms,
                    LinePoint.UNSOLVED.standards(),
                    new Quality(Quality.Status.GOOD, Double.NaN, Double.NaN, Double.NaN, ""));
        });
        return new Calibration(
                Method.SOLT,
                ReferencePlane.THRU_CENTRE,
                ReferenceImpedance.FIFTY_OHMS,
                thru,
                selected.grid(),
                points,
                List.of());
    }

    private static boolean isKnown(Standard standard, FitPlan.Part part) {
        return part == FitPlan.Part.KNOWN
                || part == FitPlan.Part.RESISTOR
                || part == FitPlan.Part.SERIES
                || part == FitPlan.Part.SERIES_BY_LINES
                || (part == FitPlan.Part.LINE && standard.type() == Standard.Type.THRU)
                || (part.restsOnDefinition() && circuit(standard).isPresent());
    }

    private static Optional<TeeCircuit> circuit(Standard standard) {
        return standard instanceof Standard.Attenuator pad
                ? StandardDefinitions.circuit(pad, pad.model())
                : Optional.empty();
    }

    /** In k2, l1, l2, h1, h2, g1 and g2, with k1 = 1. */
    private static List<LinearFit.Row> equations(Matrix2 s, Matrix2 m) {
        Complex zero = Complex.ZERO;
        return List.of(
                new LinearFit.Row(
                        List.of(
                                zero,
                                s.m11().times(m.m11()),
                                s.m12().times(m.m21()),
                                s.m11().negate(),
                                zero,
                                Complex.ONE,
                                zero),
                        m.m11()),
                new LinearFit.Row(
                        List.of(
                                zero,
                                s.m11().times(m.m12()),
                                s.m12().times(m.m22()),
                                zero,
                                s.m12().negate(),
                                zero,
                                zero),
                        m.m12()),
                new LinearFit.Row(
                        List.of(
                                m.m21().negate(),
                                s.m21().times(m.m11()),
                                s.m22().times(m.m21()),
                                s.m21().negate(),
                                zero,
                                zero,
                                zero),
                        zero),
                new LinearFit.Row(
                        List.of(
                                m.m22().negate(),
                                s.m21().times(m.m12()),
                                s.m22().times(m.m22()),
                                zero,
                                s.m22().negate(),
                                zero,
                                Complex.ONE),
                        zero));
    }

    /** A load Γ reads (g − Γ·h)/(k − Γ·l). */
    private static PortTerms port(Complex k, Complex l, Complex h, Complex g) {
        Complex directivity = g.dividedBy(k);
        Complex match = l.dividedBy(k);
        return new PortTerms(directivity, match, directivity.times(match).minus(h.dividedBy(k)));
    }
}
