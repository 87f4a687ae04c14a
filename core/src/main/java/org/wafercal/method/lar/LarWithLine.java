package org.wafercal.method.lar;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.wafercal.InputException;
import org.wafercal.calibration.Estimator;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.kit.ImpedancePolynomials;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.Polynomial;
import org.wafercal.math.sweep.Lists;
import org.wafercal.method.reference.LinePoint;
import org.wafercal.method.reference.NativePoint;
import org.wafercal.method.reference.Referencing;
import org.wafercal.method.reference.Solution;
import org.wafercal.method.roots.SolveContext;
import org.wafercal.method.standards.FeedLine;
import org.wafercal.method.standards.LineStandards;
import org.wafercal.method.trl.MultilineTrl;
import org.wafercal.network.Band;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.IterativeImpedances;
import org.wafercal.network.Parameters;
import org.wafercal.network.Propagation;

/**
 * LAR-L: one line characterises the attenuator on the spot. TRL measures Z_in and Z_out where the line is well
 * conditioned, weighted polynomials carry them across its half-wave points, and LAR does the rest.
 */
public final class LarWithLine {

    /** Of the series impedance in √f, which holds the DC resistance, the skin effect, the inductance and its dispersion. */
    private static final int LINE_DEGREE = 4;

    /** The share of the lowest fitted frequency down to which Zc is trusted. */
    private static final double ZC_REACH = 0.5;

    private final LineStandards standards;
    private final FrequencyGrid grid;
    private final SolveContext context;
    private final List<NativePoint> trl;
    private final double capacitance;

    /** |k − 1/k|/2 of the line at each point that the fits use. */
    private final SortedMap<Integer, Double> weights;

    private boolean sound;

    private LarWithLine(LineStandards standards, SolveContext context) {
        this.standards = standards;
        this.grid = standards.grid();
        this.context = context;
        this.trl = MultilineTrl.solve(standards, Estimator.GAUSS_MARKOV, context);
        // Without the true capacitance any other scales Z and Zc alike, and leaves their ratio.
        this.capacitance = standards
                .capacitance()
                .orElse(Math.sqrt(standards.permittivity("choose the roots")) / (Propagation.SPEED_OF_LIGHT * 50));
        this.weights = context.decisions().hold(this::weigh);
    }

    public static Solution solve(LineStandards standards, SolveContext context) {
        Referencing referencing = Solution.planOnLines(standards, context);
        LarWithLine lar = new LarWithLine(standards, context);
        FeedLine line = lar.smoothLine();
        ImpedancePolynomials model = lar.fitAttenuator(context.settings().larDegree());
        context.check(() -> ModelledLar.warnOfCorrection(model, context));

        List<NativePoint> plain = Lar.solve(standards, line.gamma(), context);
        Complex inOhms = standards.capacitance().isPresent() ? Complex.ONE : Complex.NAN;
        Band trusted = lar.trustedBand(referencing.impedance() instanceof ReferenceImpedance.Native);
        List<LinePoint> points = Lists.of(plain.size(), i -> {
            NativePoint point = plain.get(i);
            double omega = lar.grid.omega(i);
            IterativeImpedances z = model.impedances(omega);
            Complex gamma = line.gamma().apply(omega);
            Complex zc = Propagation.impedance(gamma, omega, lar.capacitance);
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
                    lar.sound && trusted.contains(lar.grid.hertz(i)) ? point.quality() : point.weakenedQuality());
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
        if (found.isEmpty()) {
            throw new InputException(
                    "The effective phase of %s is under 20° throughout, so it cannot measure the attenuator. Use a line of another length, or widen the band."
                            .formatted(standards.lines().get(1).name()));
        }
        return found;
    }

    /** The attenuator's impedances as the line alone measures them. */
    private IterativeImpedances measure(int i) {
        Matrix2 pad = trl.get(i)
                .boxes()
                .removedFrom(standards.attenuator().orElseThrow().cascade(i))
                .toMatrix();
        Complex zc = Propagation.impedance(trl.get(i).gamma(), grid.omega(i), capacitance);
        return IterativeImpedances.of(Parameters.sToAbcd(Parameters.tToS(pad), zc));
    }

    /** γ from a fit of γ²/(jωC), the series impedance per length, which stays smooth where γ itself goes as √f. */
    private FeedLine smoothLine() {
        double scale = capacitance * 50 * 50 * grid.omega(weights.lastKey());
        IntFunction<Polynomial.Sample> sample = i -> {
            Complex gamma = trl.get(i).gamma();
            return new Polynomial.Sample(
                    Math.sqrt(grid.hertz(i)),
                    gamma.times(gamma).dividedBy(Complex.imaginary(grid.omega(i) * capacitance * scale)),
                    weight(i));
        };
        Polynomial series =
                fit(sample, Math.min(LINE_DEGREE, Math.max(weights.size() / 3 - 1, Math.min(2, weights.size() - 1))));
        return new FeedLine(
                omega -> {
                    // The root of a product near the positive real axis is far from the cut.
                    Complex beta = series.at(Math.sqrt(omega / (2 * Math.PI)))
                            .times(Complex.imaginary(-omega * capacitance * scale))
                            .sqrt();
                    return beta.times(Complex.imaginary(1));
                },
                OptionalDouble.of(capacitance));
    }

    private ImpedancePolynomials fitAttenuator(OptionalInt statedDegree) {
        IntFunction<ImpedancePolynomials.Sample> sample =
                i -> new ImpedancePolynomials.Sample(grid.hertz(i), measure(i), weight(i));
        Supplier<List<ImpedancePolynomials.Sample>> samples =
                () -> weights.keySet().stream().map(sample::apply).toList();
        int degree =
                context.decisions().hold(() -> statedDegree.orElseGet(() -> PolynomialFit.chooseDegree(samples.get())));
        ImpedancePolynomials model = new ImpedancePolynomials(
                fit(i -> sample.apply(i).input(), degree),
                fit(i -> sample.apply(i).output(), degree));
        sound = context.decisions()
                .hold(() -> PolynomialFit.judge(standards, model, samples.get(), statedDegree.isPresent(), context));
        return model;
    }

    private Polynomial fit(IntFunction<Polynomial.Sample> sample, int degree) {
        Polynomial first = context.decisions()
                .hold(() -> Polynomial.fit(
                        weights.keySet().stream().map(sample::apply).toList(), degree));
        return first.withParameters(context.decisions().fit(first::parameters, parameters -> {
            Polynomial held = first.withParameters(parameters);
            return i -> weights.containsKey(i) ? held.score(sample.apply(i)) : new double[parameters.length];
        }));
    }

    private double weight(int i) {
        return weights.getOrDefault(i, 0.0);
    }

    /**
     * A polynomial is trusted beyond its points for the 40° of a half-wave gap, or for half its own span if that is less.
     * Zc rises too steeply toward 0 Hz to be extrapolated far, which matters where the result is referred to it.
     */
    private Band trustedBand(boolean inZc) {
        double bottom = grid.hertz(weights.firstKey());
        double top = grid.hertz(weights.lastKey());
        double gap = Math.toRadians(2 * Quality.MIN_EFFECTIVE_PHASE)
                * top
                / Math.abs(trl.get(weights.lastKey()).gamma().im() * standards.lengthSpan());
        double reach = Math.min(gap, (top - bottom) / 2);
        return new Band(Math.max(inZc ? bottom * ZC_REACH : 0, bottom - reach), top + reach);
    }
}
