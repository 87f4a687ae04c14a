package org.wafercal.method;

import java.util.Optional;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.Settings;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.kit.ImpedanceTable;
import org.wafercal.kit.MeasuredModel;
import org.wafercal.kit.Standard;
import org.wafercal.network.FrequencyGrid;

/** Holds an attenuator's model against the sweep that it is used on. */
final class ModelChecks {
    private ModelChecks() {}

    static void run(Measured<Standard.Attenuator> pad, FrequencyGrid grid, Settings settings, Warnings warnings) {
        AttenuatorModel model = pad.standard().model().orElseThrow();
        String outside =
                grid.describe(i -> !model.band().contains(grid.hertz(i)) && !lacksDc(model, grid.omega(i), settings));
        if (!outside.isEmpty()) {
            String cause = "The model of %s is valid from %s, which leaves out %s."
                    .formatted(pad.name(), model.band(), outside);
            if (!settings.extrapolatesModel()) {
                throw new InputException(
                        cause
                                + " Narrow the band, characterise it over a wider one, or allow it with \"extrapolateModel\": true.");
            }
            warnings.add(cause + " It was extrapolated there as asked, so the impedance is not traceable there.");
        }
        if ((model instanceof MeasuredModel measured ? measured.fit() : model) instanceof ImpedanceTable table) {
            FrequencyGrid known = table.input().grid();
            long between = IntStream.range(0, grid.size())
                    .filter(i -> model.band().contains(grid.hertz(i))
                            && known.indexOf(grid.hertz(i)).isEmpty())
                    .count();
            if (between > 0) {
                warnings.add("The table of %s has %s, and was interpolated linearly at %d of this sweep's points."
                        .formatted(pad.name(), known, between));
            }
        }
        if (model instanceof MeasuredModel measured && measured.origin().residual() > MeasuredModel.POOR_RESIDUAL) {
            warnings.add(
                    "The model of %s missed its own measurement by %s Ω rms, and the result inherits that. Characterise it again as a table, or over a narrower band."
                            .formatted(
                                    pad.name(),
                                    Warnings.number(measured.origin().residual())));
        }
        String active = grid.describe(i -> !(Math.min(
                        model.inputImpedance(grid.omega(i)).re(),
                        model.outputImpedance(grid.omega(i)).re())
                > 0));
        if (!active.isEmpty()) {
            warnings.add(
                    "The model of %s gives an impedance without a positive real part at %s, which no attenuator has. Do not trust results there."
                            .formatted(pad.name(), active));
        }
    }

    /** Lines measure nothing at 0 Hz, so a sweep that starts there keeps that one point unsolved, as theirs does. */
    static boolean lacksDc(AttenuatorModel model, double omega, Settings settings) {
        return omega == 0 && model.band().from() > 0 && !settings.extrapolatesModel();
    }

    /** A point is no better than the reference calibration was where its table was measured. */
    static Quality inherit(Quality quality, Optional<MeasuredModel> model, double hertz) {
        boolean weak = model.stream()
                .flatMap(known -> known.origin().illConditioned().stream())
                .anyMatch(band -> band.contains(hertz));
        return weak ? weakened(quality) : quality;
    }

    /** For a point that is well solved, but referred by a doubtful impedance. */
    static Quality weakened(Quality quality) {
        return quality.status() == Quality.Status.GOOD
                ? new Quality(
                        Quality.Status.ILL_CONDITIONED,
                        quality.effectivePhase(),
                        quality.normalisedDeviation(),
                        quality.residual(),
                        quality.commonLine())
                : quality;
    }
}
