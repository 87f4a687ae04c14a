package org.wafercal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Isolation;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.TwelveTerms;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.ImpedancePolynomials;
import org.wafercal.kit.ImpedanceTable;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Band;
import org.wafercal.network.Curve;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.IterativeImpedances;
import org.wafercal.network.PseudoWaves;
import org.wafercal.network.SwitchTerms;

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
        List<Integer> used = IntStream.range(0, grid.size())
                .filter(i -> isUsed(measured, options, i))
                .boxed()
                .toList();
        if (used.isEmpty()) {
            throw new InputException(
                    "No usable point of the %s lies in the fit band. Widen it, or exclude less.".formatted(grid));
        }
        List<ImpedancePolynomials.Sample> samples = used.stream()
                .map(i -> new ImpedancePolynomials.Sample(
                        grid.hertz(i),
                        measured.points().get(i).impedances(),
                        measured.points().get(i).weight()))
                .toList();
        int suggested = ImpedancePolynomials.suggestDegree(samples, 1, GOOD_ENOUGH);
        AttenuatorModel model = switch (options.kind()) {
            case CIRCUIT ->
                new CircuitFit(used.stream()
                                .map(i -> new CircuitFit.Sample(
                                        grid.omega(i), measured.points().get(i)))
                                .toList())
                        .solve();
            case POLYNOMIAL ->
                ImpedancePolynomials.fit(samples, options.degree().orElse(suggested));
            case TABLE -> table(samples);
        };
        Band band =
                new Band(samples.get(0).hertz(), samples.get(samples.size() - 1).hertz());
        double residual = ImpedancePolynomials.residual(model, samples);
        return new AttenuatorFit(measured, options, model, band, residual, suggested);
    }

    /** Whether a point of the measured grid went into the fit. */
    public boolean uses(int index) {
        return isUsed(measured, options, index);
    }

    /** Where a table keeps the noise of an ill-conditioned reference. The fits weigh it down instead. */
    public List<Band> illConditioned() {
        return options.kind() == AttenuatorModel.Kind.TABLE
                ? measured.grid().runs(i -> isWeak(measured, options, i))
                : List.of();
    }

    /**
     * What the model's misfit alone leaves between a per-port LAR and the reference calibration, with an ideal short or
     * open at the thru's centre. Contacts add to it.
     */
    public Comparison comparison() {
        FrequencyGrid grid = measured.grid();
        List<TwelveTerms> left = IntStream.range(0, grid.size())
                .mapToObj(i -> {
                    Matrix2 v = frame(measured.points().get(i).impedances())
                            .times(frame(model.impedances(grid.omega(i))).inverse());
                    return EightTerms.ofBoxes(v, v.inverse(), SwitchTerms.NONE, Isolation.NONE)
                            .toTwelveTerms();
                })
                .toList();
        return Comparison.of(
                ComparedTerms.of(grid, left),
                ComparedTerms.identity(grid.between(band.from(), band.to())),
                OptionalDouble.empty());
    }

    /** The boxes of plain LAR on a perfect 50 Ω analyser. With a short, the two ports agree at a scale of (1 + g2)/(1 + g1). */
    private static Matrix2 frame(IterativeImpedances impedances) {
        Complex g1 = PseudoWaves.reflection(impedances.input(), Complex.real(50));
        Complex g2 = PseudoWaves.reflection(impedances.output(), Complex.real(50));
        return Matrix2.unitDiagonal(g1, g2)
                .times(Matrix2.diagonal(Complex.ONE.plus(g1).dividedBy(Complex.ONE.plus(g2)), Complex.ONE));
    }

    private static double miss(IterativeImpedances one, IterativeImpedances other) {
        return Math.max(
                one.input().minus(other.input()).abs(),
                one.output().minus(other.output()).abs());
    }

    private static boolean isUsed(MeasuredAttenuator measured, FitOptions options, int i) {
        return measured.points().get(i).isUsable()
                && options.includes(measured.grid().hertz(i));
    }

    private static boolean isWeak(MeasuredAttenuator measured, FitOptions options, int i) {
        return isUsed(measured, options, i) && measured.points().get(i).status() == Quality.Status.ILL_CONDITIONED;
    }

    private static ImpedanceTable table(List<ImpedancePolynomials.Sample> samples) {
        FrequencyGrid grid = FrequencyGrid.of(
                samples.stream().mapToDouble(ImpedancePolynomials.Sample::hertz).toArray());
        return new ImpedanceTable(
                Curve.of(grid, n -> samples.get(n).impedances().input()),
                Curve.of(grid, n -> samples.get(n).impedances().output()));
    }

    /** What the user should know about the reference and the fit. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        FrequencyGrid grid = measured.grid();
        String dropped = grid.describe(i ->
                options.includes(grid.hertz(i)) && !measured.points().get(i).isUsable());
        if (!dropped.isEmpty()) {
            warnings.add(FindingKind.REFERENCE_INCONSISTENT.text(dropped));
        }
        String weak = grid.describe(i -> isWeak(measured, options, i));
        if (!weak.isEmpty()) {
            warnings.add(FindingKind.REFERENCE_ILL_CONDITIONED.text(
                    weak,
                    options.kind() == AttenuatorModel.Kind.TABLE
                            ? ". The table keeps its noise, and LAR will be flagged there."
                            : ". The fit gives those points little weight."));
        }
        misfit().ifPresent(warnings::add);
        return warnings;
    }

    /** A warning, if the model misses its measurement by more than contacts would. */
    public Optional<String> misfit() {
        if (residual > MeasuredModel.POOR_RESIDUAL) {
            String better = options.kind() == AttenuatorModel.Kind.CIRCUIT
                    ? "polynomial or table"
                    : model instanceof ImpedancePolynomials fitted
                                    && fitted.input().degree() < suggestedDegree
                            ? "a higher degree or table"
                            : "table";
            return Optional.of(FindingKind.MODEL_MISFIT.text(residual, better));
        }
        FrequencyGrid grid = measured.grid();
        String missed = grid.describe(i -> uses(i)
                && !isWeak(measured, options, i)
                && miss(measured.points().get(i).impedances(), model.impedances(grid.omega(i))) > POOR_LOCALLY);
        return Optional.of(missed).filter(where -> !where.isEmpty()).map(FindingKind.MODEL_LOCAL_MISFIT::text);
    }
}
