package org.wafercal.method.lar;

import static org.wafercal.calibration.findings.FindingLog.rough;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.wafercal.InputException;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.Bands;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.kit.ImpedancePolynomials;
import org.wafercal.math.Polynomial;
import org.wafercal.method.roots.SolveContext;
import org.wafercal.method.standards.LineStandards;
import org.wafercal.network.FrequencyGrid;

/** How LAR-L chooses the degree of its polynomials, and judges whether they follow the attenuator. */
final class PolynomialFit {
    /** The thesis's degree, which fits a thin-film pad and cannot swing within a half-wave gap. */
    private static final int LOWEST_DEGREE = 2;

    /** In ohms. Contacts scatter a single line's Z by about this much, and a fit should not follow them. */
    private static final double GOOD_ENOUGH = 0.5;

    /** In ohms: a residual that moves a reflection by less than an analyser's noise. */
    private static final double NEGLIGIBLE = 0.01;

    /** The factor by which two more degrees must cut the residual. */
    private static final double STEEP = 4;

    /** In ohms. A misfit above this moves a reflection by more than 0.02. */
    private static final double POOR = 2;

    /** In ohms. No usable reading is this noisy, so the polynomials have failed even if the misfit looks random. */
    private static final double HOPELESS = 10;

    private PolynomialFit() {}

    /** Contacts leave a ripple that no degree removes, so a residual that falls steeply is the attenuator's own curve. */
    static int chooseDegree(List<ImpedancePolynomials.Sample> samples) {
        IntToDoubleFunction residual =
                degree -> ImpedancePolynomials.residual(ImpedancePolynomials.fit(samples, degree), samples);
        int degree = ImpedancePolynomials.suggestDegree(samples, LOWEST_DEGREE, GOOD_ENOUGH);
        int highest = Math.min(ImpedancePolynomials.MAX_DEGREE, samples.size() / 3 - 1);
        while (degree + 2 <= highest
                && residual.applyAsDouble(degree) > NEGLIGIBLE
                && residual.applyAsDouble(degree + 2) < residual.applyAsDouble(degree) / STEEP) {
            degree += 2;
        }
        return degree;
    }

    /** Whether the polynomials follow the attenuator. If not, only a degree that the user chose is let through. */
    static boolean judge(
            LineStandards standards,
            ImpedancePolynomials model,
            List<ImpedancePolynomials.Sample> samples,
            boolean statedDegree,
            SolveContext context) {
        double residual = ImpedancePolynomials.residual(model, samples);
        int degree = model.input().degree();
        if (residual > HOPELESS || systematic(model, samples) > POOR) {
            Finding failure = FindingKind.POLYNOMIALS_FAIL.of(
                    degree, standards.attenuator().orElseThrow(), rough(residual));
            if (!statedDegree) {
                throw new InputException(failure.text());
            }
            context.findings().add(failure);
            return false;
        }
        FrequencyGrid grid = standards.grid();
        Bands beyond = Bands.where(grid, i -> !model.band().contains(grid.hertz(i)));
        if (!beyond.isEmpty()) {
            context.tell(FindingKind.POLYNOMIALS_EXTRAPOLATED, model.band(), degree, beyond);
        }
        if (residual > POOR) {
            context.tell(FindingKind.POLYNOMIALS_SCATTER, rough(residual), degree);
        }
        return true;
    }

    /** The part of the residual that neighbouring points share, which noise does not cause. */
    private static double systematic(ImpedancePolynomials model, List<ImpedancePolynomials.Sample> samples) {
        double shared = 0;
        for (int n = 1; n < samples.size(); n++) {
            shared += shared(
                            model.input(),
                            samples.get(n - 1).input(),
                            samples.get(n).input())
                    + shared(
                            model.output(),
                            samples.get(n - 1).output(),
                            samples.get(n).output());
        }
        return Math.sqrt(Math.max(0, shared)
                / (2
                        * samples.stream()
                                .mapToDouble(sample -> sample.weight() * sample.weight())
                                .sum()));
    }

    private static double shared(Polynomial fit, Polynomial.Sample one, Polynomial.Sample next) {
        return one.y()
                        .minus(fit.at(one.x()))
                        .times(next.y().minus(fit.at(next.x())).conjugate())
                        .re()
                * one.weight()
                * next.weight();
    }
}
