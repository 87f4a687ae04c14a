package org.wafercal.method.checks;

import static org.wafercal.calibration.findings.FindingLog.rough;

import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.findings.Bands;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.ImpedanceTable;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.method.standards.MeasuredStandard;
import org.wafercal.network.FrequencyGrid;

/** Compares the attenuator's model with the sweep that it was used on. */
public final class AttenuatorModelCheck implements Check {
    /** In ohms rms: a miss that moves a reflection by 0.1 over the sweep, which is ten times what contacts leave. */
    private static final double WRONG_RESIDUAL = 10;

    /** Makes a fault of a model's misfit that leaves the result plainly wrong. Lines whose Zc is far from constant cause one. */
    public static Finding weighed(Finding misfit, double residual, boolean relativeToLines) {
        if (residual <= WRONG_RESIDUAL) {
            return misfit;
        }
        String advice = relativeToLines
                ? " On a lossy substrate, use a reference calibration that is solved with the kit's impedance table, not a native one."
                : "";
        return new Finding(
                Finding.Severity.FAULT, misfit.code(), misfit.text() + advice, misfit.bands(), misfit.standard());
    }

    /** Refuses a model that does not cover the sweep, before any work is done. */
    public static void requireValid(MeasuredStandard<Standard.Attenuator> pad, FrequencyGrid grid, Settings settings) {
        AttenuatorModel model = pad.standard().model().orElseThrow();
        Bands outside = outside(model, grid, settings);
        if (!outside.isEmpty() && !settings.extrapolatesModel()) {
            throw new InputException(
                    "The model of %s is valid from %s, which leaves out %s. Narrow the band, characterise it over a wider one, or allow it with \"extrapolateModel\": true."
                            .formatted(pad.name(), model.band(), outside));
        }
    }

    /** Lines measure nothing at 0 Hz, so a sweep that starts there keeps that one point unsolved, as theirs does. */
    public static boolean lacksDc(AttenuatorModel model, double omega, Settings settings) {
        return omega == 0 && model.band().from() > 0 && !settings.extrapolatesModel();
    }

    @Override
    public void run(Solved solved, FindingLog findings) {
        AttenuatorModel model = solved.attenuatorModel().orElse(null);
        if (model == null || !isUsed(model, solved)) {
            return;
        }
        MeasuredStandard<Standard.Attenuator> pad =
                solved.standards().attenuator().orElseThrow();
        FrequencyGrid grid = solved.calibration().grid();
        Bands outside = outside(model, grid, solved.settings());
        if (!outside.isEmpty()) {
            findings.add(FindingKind.MODEL_EXTRAPOLATED, pad, model.band(), outside);
        }
        if ((model instanceof MeasuredModel measured ? measured.fit() : model) instanceof ImpedanceTable table) {
            FrequencyGrid known = table.input().grid();
            long between = IntStream.range(0, grid.size())
                    .filter(i -> model.band().contains(grid.hertz(i))
                            && known.indexOf(grid.hertz(i)).isEmpty())
                    .count();
            if (between > 0) {
                findings.add(FindingKind.MODEL_INTERPOLATED, pad, known, between);
            }
        }
        if (model instanceof MeasuredModel measured && measured.origin().residual() > MeasuredModel.POOR_RESIDUAL) {
            double residual = measured.origin().residual();
            Finding misfit = FindingKind.MODEL_MISFIT_INHERITED.of(pad, rough(residual));
            // A native result takes only γ from the model.
            findings.add(
                    solved.calibration().impedance().equals(ReferenceImpedance.NATIVE)
                            ? misfit
                            : weighed(misfit, residual, measured.relativeToLines()));
        }
        Bands active = Bands.where(
                grid,
                i -> !(Math.min(
                                model.inputImpedance(grid.omega(i)).re(),
                                model.outputImpedance(grid.omega(i)).re())
                        > 0));
        if (!active.isEmpty()) {
            findings.add(FindingKind.MODEL_NOT_PASSIVE, pad, active);
        }
    }

    /** Plain LAR uses only the γ that came with the model, and only to move its plane. */
    static boolean isUsed(AttenuatorModel model, Solved solved) {
        Calibration calibration = solved.calibration();
        return !calibration.impedance().equals(ReferenceImpedance.NATIVE)
                || (model instanceof MeasuredModel measured
                        && measured.line().isPresent()
                        && !solved.settings()
                                .plane()
                                .fromCentre(calibration.thruLength())
                                .isCentre());
    }

    private static Bands outside(AttenuatorModel model, FrequencyGrid grid, Settings settings) {
        return Bands.where(
                grid, i -> !model.band().contains(grid.hertz(i)) && !lacksDc(model, grid.omega(i), settings));
    }
}
