package org.wafercal.method.lar;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.wafercal.InputException;
import org.wafercal.calibration.Estimator;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.kit.ImpedancePolynomials;
import org.wafercal.kit.LineImpedanceTable;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.shared.CharacteristicImpedance;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.Polynomial;
import org.wafercal.math.sweep.Lists;
import org.wafercal.method.reference.LinePoint;
import org.wafercal.method.reference.NativePoint;
import org.wafercal.method.reference.Referencing;
import org.wafercal.method.reference.Solution;
import org.wafercal.method.roots.Dispersion;
import org.wafercal.method.roots.SolveContext;
import org.wafercal.method.standards.FeedLine;
import org.wafercal.method.standards.ImpedanceTableUse;
import org.wafercal.method.standards.LineStandards;
import org.wafercal.method.trl.MultilineTrl;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.IterativeImpedances;
import org.wafercal.network.Parameters;

/**
 * LAR-L: one line characterises the attenuator on the spot. TRL measures Z_in and Z_out where the line is well
 * conditioned, weighted polynomials carry them across its half-wave points, and LAR does the rest.
 */
public final class LarWithLine {

    /** Of the series impedance in √f, which holds the DC resistance, the skin effect, the inductance and its dispersion. */
    private static final int LINE_DEGREE = 4;

    private final LineStandards standards;
    private final FrequencyGrid grid;
    private final SolveContext context;
    private final List<NativePoint> trl;
    private final double capacitance;
    private final CharacteristicImpedance zc;

    /** |k − 1/k|/2 of the line at each point that the fits use. */
    private final SortedMap<Integer, Double> weights;

    private LarWithLine(LineStandards standards, SolveContext context) {
        this.standards = standards;
        this.grid = standards.grid();
        this.context = context;
        this.trl = MultilineTrl.solve(standards, Estimator.GAUSS_MARKOV, context);
        // Without the true capacitance any other scales Z and Zc alike, and leaves their ratio.
        LineMedium medium = standards.medium("choose the roots");
        this.capacitance = medium.capacitance().orElse(new Dispersion(medium).estimate() / 50);
        this.zc = standards.impedance().orElse(CharacteristicImpedance.ofCapacitance(capacitance));
        this.weights = context.decisions().hold(this::weigh);
    }

    public static Solution solve(LineStandards standards, SolveContext context) {
        Referencing referencing = Solution.planOnLines(standards, context);
        // The attenuator is smooth only in ohms, so even a native result rests on the table.
        context.check(() -> ImpedanceTableUse.tell(context.selected(), context.findings()));
        LarWithLine lar = new LarWithLine(standards, context);
        PolynomialFit fit = context.decisions()
                .hold(() -> context.survey()
                        .fit(
                                lar::fit,
                                () -> context.tell(
                                        FindingKind.SOLVED_ON_BAND_ALONE,
                                        "the polynomials",
                                        "they do not fit the whole sweep")));
        FeedLine line = lar.smoothLine(fit);
        ImpedancePolynomials model = new ImpedancePolynomials(
                lar.held(fit.model.input(), i -> lar.sample(i).input()),
                lar.held(fit.model.output(), i -> lar.sample(i).output()));
        boolean inZc = referencing.impedance() instanceof ReferenceImpedance.Native;
        double moved = Math.max(
                Math.abs(referencing.plane().port1()),
                Math.abs(referencing.plane().port2()));
        BitSet trusted = context.decisions()
                .hold(() -> fit.judge(
                        standards, inZc, omega -> line.gamma().apply(omega).abs() * moved, context));
        context.check(() -> ModelledLar.warnOfCorrection(model, context));

        List<NativePoint> plain = Lar.solve(standards, line.gamma(), context);
        Complex inOhms = standards.impedance().isPresent() ? Complex.ONE : Complex.NAN;
        List<LinePoint> points = Lists.of(plain.size(), i -> {
            NativePoint point = plain.get(i);
            double omega = lar.grid.omega(i);
            IterativeImpedances z = model.impedances(omega);
            Complex gamma = line.gamma().apply(omega);
            Complex zc = lar.impedance(gamma, omega);
            return new LinePoint(
                    LarCorrections.toFiftyOhms(point, z, context.settings().larCorrection())
                            .renormalised(FeedLine.FIFTY_OHMS, zc),
                    gamma,
                    zc.times(inOhms),
                    new SolvedStandards(
                            gamma,
                            point.reflect(),
                            point.attenuator(),
                            z.input().times(inOhms),
                            z.output().times(inOhms)),
                    trusted.get(i) ? point.quality() : point.weakenedQuality());
        });
        return new Solution(referencing, true, points::get);
    }

    private SortedMap<Integer, Double> weigh() {
        SortedMap<Integer, Double> found = new TreeMap<>();
        for (int i = 0; i < trl.size(); i++) {
            Quality quality = trl.get(i).quality();
            // An ill-conditioned point can be on the wrong root, which no weight makes up for.
            if (quality.status() == Quality.Status.GOOD && measure(i).mean().isFinite()) {
                found.put(i, Math.sin(Math.toRadians(quality.effectivePhase())));
            }
        }
        return found;
    }

    /** The attenuator's impedances as the line alone measures them. */
    private IterativeImpedances measure(int i) {
        Matrix2 pad = trl.get(i)
                .boxes()
                .removedFrom(standards.attenuator().orElseThrow().cascade(i))
                .toMatrix();
        return IterativeImpedances.of(
                Parameters.sToAbcd(Parameters.tToS(pad), impedance(trl.get(i).gamma(), grid.omega(i))));
    }

    /** The lines' Zc. A waveguide's attenuator is made to match the guide, so it is smoothest relative to that. */
    private Complex impedance(Complex gamma, double omega) {
        return standards.kit().waveguide().isPresent() ? FeedLine.FIFTY_OHMS : zc.at(omega, gamma);
    }

    private ImpedancePolynomials.Sample sample(int i) {
        return new ImpedancePolynomials.Sample(grid.hertz(i), measure(i), weight(i));
    }

    /** γ·Zc, the series impedance per length, which stays smooth where γ itself goes as √f. */
    private Polynomial.Sample seriesSample(int i, double scale) {
        Complex gamma = trl.get(i).gamma();
        return new Polynomial.Sample(
                Math.sqrt(grid.hertz(i)),
                gamma.times(zc.at(grid.omega(i), gamma)).times(1 / scale),
                weight(i));
    }

    private PolynomialFit fit() {
        if (weights.isEmpty()) {
            throw new InputException(
                    "The effective phase of %s is under 20° throughout, so it cannot measure the attenuator. Use a line of another length, or widen the band."
                            .formatted(standards.lines().get(1).name()));
        }
        int top = weights.lastKey();
        double scale = capacitance * 50 * 50 * grid.omega(top);
        double gap = Math.toRadians(2 * Quality.MIN_EFFECTIVE_PHASE)
                * grid.hertz(top)
                / Math.abs(trl.get(top).gamma().im() * standards.lengthSpan());
        return new PolynomialFit(
                weights.keySet().stream().map(this::sample).toList(),
                context.settings().larDegree(),
                weights.keySet().stream().map(i -> seriesSample(i, scale)).toList(),
                Math.min(LINE_DEGREE, Math.max(weights.size() / 3 - 1, Math.min(2, weights.size() - 1))),
                scale,
                gap);
    }

    private FeedLine smoothLine(PolynomialFit fit) {
        double scale = fit.seriesScale;
        Polynomial series = held(fit.series, i -> seriesSample(i, scale));
        return new FeedLine(
                omega -> {
                    double hertz = omega / (2 * Math.PI);
                    Complex impedance = series.at(Math.sqrt(hertz));
                    Optional<LineImpedanceTable> table = standards.kit().impedance();
                    if (table.isPresent()) {
                        return impedance.times(scale).dividedBy(table.get().at(hertz));
                    }
                    // The root of a product near the positive real axis is far from the cut.
                    Complex beta = impedance
                            .times(Complex.imaginary(-omega * capacitance * scale))
                            .sqrt();
                    return beta.times(Complex.imaginary(1));
                },
                zc);
    }

    /** Hands a polynomial's coefficients and their score to the decisions. */
    private Polynomial held(Polynomial first, IntFunction<Polynomial.Sample> sample) {
        return first.withParameters(context.decisions().fit(first::parameters, parameters -> {
            Polynomial held = first.withParameters(parameters);
            return i -> weights.containsKey(i) ? held.score(sample.apply(i)) : new double[parameters.length];
        }));
    }

    private double weight(int i) {
        return weights.getOrDefault(i, 0.0);
    }
}
