package org.wafercal.method.general;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.wafercal.calibration.Crosstalk;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Isolation;
import org.wafercal.calibration.PortTerms;
import org.wafercal.calibration.points.BareTerms;
import org.wafercal.kit.Standard;
import org.wafercal.kit.shared.CharacteristicImpedance;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.MatrixSweep;
import org.wafercal.method.reference.ErrorBoxes;
import org.wafercal.method.roots.SolveContext;
import org.wafercal.method.standards.FeedLine;
import org.wafercal.method.standards.MeasuredStandard;
import org.wafercal.method.standards.SelectedStandards;
import org.wafercal.method.standards.StandardDefinitions;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.SwitchTerms;

/**
 * The measurements of all standards as a function of the unknowns at one frequency. Those are real numbers: the parts
 * of e00, e11, e10·e01, e33, e22, e23·e32 and e10·e32, then of the line, of the crosstalk and of each standard.
 */
final class FitModel {
    /** The unknowns are of the order of 1, and the slopes only steer the steps. */
    private static final double STEP = 1e-7;

    private static final int LINE = FitPlan.TERM_PARTS;

    final FitPlan plan;
    final FrequencyGrid grid;
    final List<FitStandard> standards = new ArrayList<>();
    final int unknowns;
    final int rows;
    final double thruLength;

    /** The places of the unknowns that are inductances. */
    final int[] inductances;

    final int crosstalkTerms;
    private final double capacitance;
    private final boolean hasTable;
    private final Optional<CharacteristicImpedance> ofKit;

    /** In metres. It makes the line's unknowns phases. */
    private final double span;

    private final FeedLine unmeasured;

    /**
     * @param crosstalkTerms none, three with c1 = c2, or four
     * @param movesPlane whether the result needs the line even if the standards do not
     */
    FitModel(FitPlan plan, int crosstalkTerms, boolean movesPlane, SolveContext context) {
        SelectedStandards selected = context.selected();
        this.plan = plan;
        this.crosstalkTerms = crosstalkTerms;
        grid = selected.grid();
        thruLength = selected.thruLength().orElse(0);
        int column = LINE + plan.lineParts() + 2 * crosstalkTerms;
        int row = 0;
        for (MeasuredStandard<Standard> each : selected.all()) {
            boolean allFour = plan.transmits(each.id(), selected.kit())
                    || (crosstalkTerms > 0 && context.settings().crosstalk().contains(each.id()));
            FitStandard standard = new FitStandard(each, plan.part(each.id()), column, row, allFour ? 8 : 4, context);
            standards.add(standard);
            column += standard.part.unknowns;
            row += standard.rows;
        }
        unknowns = column;
        rows = row;
        inductances = standards.stream()
                .flatMapToInt(each -> IntStream.range(each.column, each.column + each.part.inductances))
                .toArray();
        capacitance = selected.kit()
                .line()
                .map(line -> line.capacitance().orElse(Double.NaN))
                .orElse(Double.NaN);
        hasTable = selected.kit().impedance().isPresent();
        ofKit = CharacteristicImpedance.of(selected.kit());
        span = selected.all().stream()
                .mapToDouble(each ->
                        each.standard() instanceof Standard.Line line ? Math.abs(line.length() - thruLength) : 0)
                .max()
                .orElseThrow();
        unmeasured = !plan.measuresLine() && (movesPlane || standards.stream().anyMatch(each -> each.needsLine(plan)))
                ? new StandardDefinitions(selected, 0, context.findings()).line()
                : FeedLine.UNUSED;
    }

    int freedom() {
        return rows - unknowns;
    }

    /**
     * The unknowns as a closed form has them.
     *
     * @param boxes at the thru's centre
     * @param inLineImpedance whether those are referred to the lines, and not to 50 Ω
     */
    double[] start(int point, ErrorBoxes boxes, boolean inLineImpedance, Complex gamma) {
        double[] start = new double[unknowns];
        Complex zc = plan.measuresLine() ? zcFromKit(point, gamma) : unmeasured.impedance(grid.omega(point));
        if (plan.measuresLine()) {
            Complex phase = gamma.times(span);
            MatrixSweep.put(
                    start,
                    LINE,
                    plan.inLineImpedance() ? phase : phase.times(zc).times(1 / 50.0));
            if (plan.lineImpedance() == FitPlan.LineImpedance.SOLVED) {
                MatrixSweep.put(start, LINE + 2, phase);
            }
        }
        ErrorBoxes referred = boxes.renormalised(
                inLineImpedance ? zc : FeedLine.FIFTY_OHMS, plan.inLineImpedance() ? zc : FeedLine.FIFTY_OHMS);
        EightTerms terms =
                EightTerms.ofBoxes(referred.x().toMatrix(), referred.y().toMatrix(), SwitchTerms.NONE, Isolation.NONE);
        System.arraycopy(parts(terms), 0, start, 0, LINE);
        for (FitStandard standard : standards) {
            double[] own =
                    standard.start(terms.correct(standard.measured.s(point).toMatrix()));
            System.arraycopy(own, 0, start, standard.column, own.length);
        }
        return start;
    }

    static double[] parts(EightTerms terms) {
        PortTerms one = terms.port1();
        PortTerms two = terms.port2();
        return Complex.parts(List.of(
                one.directivity(),
                one.sourceMatch(),
                one.reflectionTracking(),
                two.directivity(),
                two.sourceMatch(),
                two.reflectionTracking(),
                terms.transmission()));
    }

    static EightTerms terms(double[] unknowns) {
        IntFunction<Complex> term = n -> MatrixSweep.get(unknowns, 2 * n);
        return BareTerms.of(
                new PortTerms(term.apply(0), term.apply(1), term.apply(2)),
                new PortTerms(term.apply(3), term.apply(4), term.apply(5)),
                term.apply(6));
    }

    /**
     * At 50 Ω the unknowns are the line's series impedance and shunt admittance. The measurements are nearly linear in
     * those where the line is short, and γ and Zc are lost in noise.
     */
    FitLine line(int point, double[] unknowns) {
        double omega = grid.omega(point);
        if (!plan.measuresLine()) {
            return FitLine.of(
                    unmeasured.gamma().apply(omega),
                    plan.lineImpedance() == FitPlan.LineImpedance.KIT
                            ? unmeasured.impedance(omega)
                            : FeedLine.FIFTY_OHMS,
                    plan);
        }
        Complex first = MatrixSweep.get(unknowns, LINE).times(1 / span);
        if (plan.inLineImpedance()) {
            return FitLine.of(first, zcFromKit(point, first), plan);
        }
        if (hasTable && plan.lineImpedance() == FitPlan.LineImpedance.KIT) {
            Complex zc = zcFromKit(point, Complex.NAN);
            return FitLine.of(first.times(50).dividedBy(zc), zc, plan);
        }
        Complex shunt = plan.lineImpedance() == FitPlan.LineImpedance.SOLVED
                ? MatrixSweep.get(unknowns, LINE + 2).times(1 / span)
                : Complex.imaginary(omega * capacitance * 50);
        Complex zc = first.dividedBy(shunt).sqrt();
        return FitLine.of(zc.times(shunt), zc.times(50), plan);
    }

    /** Each measurement minus what the unknowns make of it. */
    double[] residuals(int point, double[] unknowns) {
        double[] residuals = new double[rows];
        EightTerms terms = terms(unknowns);
        FitLine line = line(point, unknowns);
        for (FitStandard standard : standards) {
            Matrix2 raw = new RawResponse(terms, seen(standard, point, line, unknowns)).raw();
            double[] parts =
                    RawResponse.parts(standard.measured.s(point).toMatrix().minus(raw));
            System.arraycopy(parts, 0, residuals, standard.row, standard.rows);
        }
        return residuals;
    }

    /** The slopes of the measurements, with the residuals as one more column. */
    Linearised linearised(int point, double[] unknowns) {
        DMatrixRMaj matrix = new DMatrixRMaj(rows, this.unknowns + 1);
        EightTerms terms = terms(unknowns);
        FitLine line = line(point, unknowns);
        double[] moved = unknowns.clone();
        List<RawResponse> responses = new ArrayList<>();
        for (FitStandard standard : standards) {
            Matrix2 s = seen(standard, point, line, unknowns);
            RawResponse response = new RawResponse(terms, s);
            responses.add(response);
            put(
                    matrix,
                    standard,
                    this.unknowns,
                    standard.measured.s(point).toMatrix().minus(response.raw()),
                    false);
            List<Matrix2> ofTerms = response.toTerms();
            for (int n = 0; n < ofTerms.size(); n++) {
                put(matrix, standard, 2 * n, ofTerms.get(n), true);
            }
            int shared = LINE + plan.lineParts() + 2 * crosstalkTerms;
            for (int n = LINE; n < standard.column + standard.part.unknowns; ) {
                if (n == shared) {
                    n = standard.column;
                    shared = -1;
                    continue;
                }
                // The model is analytic in a complex unknown, so one step gives the slopes of both parts.
                boolean complex = n < standard.column || n >= standard.column + standard.part.inductances;
                moved[n] += STEP;
                Matrix2 stepped = seen(standard, point, n < LINE + plan.lineParts() ? line(point, moved) : line, moved);
                moved[n] = unknowns[n];
                put(matrix, standard, n, response.to(stepped.minus(s).times(Complex.real(1 / STEP))), complex);
                n += complex ? 2 : 1;
            }
        }
        return new Linearised(matrix, responses);
    }

    /** @param responses of each standard's measurement */
    record Linearised(DMatrixRMaj matrix, List<RawResponse> responses) {}

    /** A standard as the error boxes see it. */
    private Matrix2 seen(FitStandard standard, int point, FitLine line, double[] unknowns) {
        Matrix2 s = standard.s(point, line, unknowns);
        if (crosstalkTerms == 0 || !standard.atDeviceDistance) {
            return s;
        }
        IntFunction<Complex> c = n -> MatrixSweep.get(unknowns, LINE + plan.lineParts() + 2 * n);
        Crosstalk crosstalk = new Crosstalk(c.apply(0), c.apply(1), c.apply(crosstalkTerms == 4 ? 3 : 1), c.apply(2));
        return line.fromLine(crosstalk.addTo(line.toLine(s)));
    }

    private Complex zcFromKit(int point, Complex gamma) {
        return ofKit.map(zc -> zc.at(grid.omega(point), gamma)).orElse(FeedLine.FIFTY_OHMS);
    }

    private static void put(DMatrixRMaj matrix, FitStandard standard, int column, Matrix2 change, boolean complex) {
        double[] parts = RawResponse.parts(change);
        for (int n = 0; n < standard.rows; n++) {
            matrix.unsafe_set(standard.row + n, column, parts[n]);
            if (complex) {
                matrix.unsafe_set(standard.row + n, column + 1, n % 2 == 0 ? -parts[n + 1] : parts[n - 1]);
            }
        }
    }
}
