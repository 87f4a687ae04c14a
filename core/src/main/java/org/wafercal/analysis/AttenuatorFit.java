package org.wafercal.analysis;

import static org.wafercal.method.standards.FeedLine.FIFTY_OHMS;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import org.wafercal.InputException;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.TwelveTerms;
import org.wafercal.calibration.findings.Bands;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.Inheritance;
import org.wafercal.calibration.points.Subgrid;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.ImpedancePolynomials;
import org.wafercal.kit.ImpedancePolynomials.Sample;
import org.wafercal.kit.ImpedanceTable;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;
import org.wafercal.method.checks.AttenuatorModelCheck;
import org.wafercal.network.Band;
import org.wafercal.network.Curve;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.IterativeImpedances;
import org.wafercal.network.PseudoWaves;

/**
 * A model of a measured attenuator.
 *
 * @param band from the first to the last point that was fitted
 * @param residual the weighted root mean square of the measured Z_in and Z_out less the model's, in ohms
 * @param suggestedDegree the least at which polynomials do about as well as any
 */
public record AttenuatorFit(
        MeasuredAttenuator measured,
        FitOptions options,
        AttenuatorModel model,
        Band band,
        double residual,
        int suggestedDegree) {
    /** In ohms: a residual that moves a reflection by 1e-4, which is the noise of a good analyser. */
    private static final double GOOD_ENOUGH = 0.01;

    /** In ohms. A good mean can hide such a miss at one end of the band. */
    private static final double POOR_LOCALLY = 3;

    public static AttenuatorFit of(MeasuredAttenuator measured, FitOptions options) {
        FrequencyGrid grid = measured.grid();
        Subgrid used = new Subgrid(grid, i -> isUsed(measured, options, i));
        if (used.isEmpty()) {
            throw new InputException(
                    "No usable point of the %s lies in the fit band. Widen it, or exclude less.".formatted(grid));
        }
        FrequencyGrid fitted = used.grid();
        List<MeasuredAttenuator.Point> points = used.map(measured.points()::get);
        IntFunction<IterativeImpedances> impedances = n -> points.get(n).impedances();
        List<Sample> samples = Lists.of(
                fitted.size(),
                n -> new Sample(
                        fitted.hertz(n), impedances.apply(n), points.get(n).weight()));
        int suggested = ImpedancePolynomials.suggestDegree(samples, 1, GOOD_ENOUGH);
        int degree = options.degree().orElse(suggested);
        AttenuatorModel model = switch (options.kind()) {
            case CIRCUIT -> new CircuitFit(fitted, points).solve();
            case POLYNOMIAL -> ImpedancePolynomials.fit(samples, degree);
            case TABLE ->
                new ImpedanceTable(
                        Curve.of(fitted, n -> impedances.apply(n).input()),
                        Curve.of(fitted, n -> impedances.apply(n).output()));
        };
        double residual = ImpedancePolynomials.residual(model, samples);
        return new AttenuatorFit(measured, options, model, Band.of(fitted), residual, suggested);
    }

    /** Whether a point of the measured grid went into the fit. */
    public boolean uses(int index) {
        return isUsed(measured, options, index);
    }

    /** Where a table keeps the noise of an ill-conditioned reference. The fits weigh it down instead. */
    public List<Band> illConditioned() {
        return options.kind() == AttenuatorModel.Kind.TABLE ? measured.grid().runs(this::isWeak) : List.of();
    }

    /**
     * What the model's misfit alone leaves between a per-port LAR and the reference calibration, with an ideal short or
     * open at the thru's centre. Contacts add to it.
     */
    public Comparison comparison() {
        FrequencyGrid grid = measured.grid();
        List<TwelveTerms> left = Lists.of(grid.size(), i -> {
            Matrix2 modelled = frame(model.impedances(grid.omega(i)));
            Matrix2 v = frame(measured.points().get(i).impedances()).times(modelled.inverse());
            return new ResidualBoxes(v, v.inverse()).terms().toTwelveTerms();
        });
        ComparedTerms exact = ComparedTerms.identity(grid.between(band.from(), band.to()));
        return Comparison.of(ComparedTerms.of(grid, left), exact, OptionalDouble.empty());
    }

    /** The boxes of plain LAR on a perfect 50 Ω analyser. With a short, the two ports agree at a scale of (1 + g2)/(1 + g1). */
    private static Matrix2 frame(IterativeImpedances impedances) {
        Complex g1 = PseudoWaves.reflection(impedances.input(), FIFTY_OHMS);
        Complex g2 = PseudoWaves.reflection(impedances.output(), FIFTY_OHMS);
        return Matrix2.unitDiagonal(g1, g2)
                .times(Matrix2.diagonal(Complex.ONE.plus(g1).dividedBy(Complex.ONE.plus(g2)), Complex.ONE));
    }

    private double miss(int i) {
        IterativeImpedances found = measured.points().get(i).impedances();
        IterativeImpedances modelled = model.impedances(measured.grid().omega(i));
        double input = found.input().minus(modelled.input()).abs();
        return Math.max(input, found.output().minus(modelled.output()).abs());
    }

    private static boolean isUsed(MeasuredAttenuator measured, FitOptions options, int i) {
        return measured.points().get(i).isUsable()
                && options.includes(measured.grid().hertz(i));
    }

    private boolean isWeak(int i) {
        return uses(i) && measured.points().get(i).status() == Quality.Status.ILL_CONDITIONED;
    }

    /** The text of each of its findings. */
    public List<String> warnings() {
        return Inheritance.texts(findings());
    }

    /** Those of the fit itself. The characterisation adds those of the reference calibration and the raw file. */
    public List<Finding> findings() {
        List<Finding> findings = new ArrayList<>();
        FrequencyGrid grid = measured.grid();
        Bands dropped = Bands.where(
                grid,
                i -> options.includes(grid.hertz(i))
                        && !measured.points().get(i).isUsable());
        if (!dropped.isEmpty()) {
            findings.add(FindingKind.REFERENCE_INCONSISTENT.of(dropped));
        }
        Bands weak = Bands.where(grid, this::isWeak);
        if (!weak.isEmpty()) {
            String effect = options.kind() == AttenuatorModel.Kind.TABLE
                    ? ". The table keeps its noise, and LAR will be flagged there."
                    : ". The fit gives those points little weight.";
            findings.add(FindingKind.REFERENCE_ILL_CONDITIONED.of(weak, effect));
        }
        misfitFinding().ifPresent(findings::add);
        return findings;
    }

    /** A warning, if the model misses its measurement by more than contacts would. */
    public Optional<String> misfit() {
        return misfitFinding().map(Finding::text);
    }

    private Optional<Finding> misfitFinding() {
        if (residual > MeasuredModel.POOR_RESIDUAL) {
            boolean tooLow = model instanceof ImpedancePolynomials fitted
                    && fitted.input().degree() < suggestedDegree;
            String better = options.kind() == AttenuatorModel.Kind.CIRCUIT
                    ? "polynomial or table"
                    : tooLow ? "a higher degree or table" : "table";
            return Optional.of(AttenuatorModelCheck.weighed(
                    FindingKind.MODEL_MISFIT.of(residual, better), residual, measured.relativeToLines()));
        }
        Bands missed = Bands.where(measured.grid(), i -> uses(i) && !isWeak(i) && miss(i) > POOR_LOCALLY);
        return Optional.of(missed).filter(where -> !where.isEmpty()).map(FindingKind.MODEL_LOCAL_MISFIT::of);
    }
}
