package org.wafercal.method.known;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.wafercal.InputException;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.findings.Bands;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.kit.shared.Maps;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;
import org.wafercal.math.sweep.Median;
import org.wafercal.method.fit.LinearFit;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;

/**
 * Switch terms from the raw readings of three or more reciprocal devices, for an analyser with three receivers (Hatab,
 * Gadringer and Bösch 2023).
 *
 * <p>Without switch terms, every reciprocal device reads the same ratio c = S21/S12, which the error boxes alone set. In
 * raw terms that is M21·(1 − M22·Γf) = c·M12·(1 − M11·Γr), which is linear in Γf, c and c·Γr.
 */
public final class SwitchTermSolver {
    /** Real readings are reciprocal to a few thousandths, which then moves a switch term by a few hundredths. */
    private static final double WEAK_GAIN = 10;

    /** Readings that differ only by their noise give about the reciprocal of that noise. */
    private static final double HOPELESS_GAIN = 1000;

    private SwitchTermSolver() {}

    private static Network solve(Map<String, Network> devices, Consumer<Finding> warn) {
        if (devices.size() < 3) {
            throw new InputException(
                    "Switch terms need three or more different reciprocal devices. Add a reading of another.");
        }
        FrequencyGrid grid = Readings.of(devices).grid();
        List<LinearFit> fits = Lists.of(
                grid.size(),
                i -> LinearFit.of(devices.values().stream()
                        .map(device -> equation(device.s(i)))
                        .toList()));
        IntToDoubleFunction gain = i -> {
            double strongest = devices.values().stream()
                    .mapToDouble(device -> device.s(i).m21().abs())
                    .max()
                    .orElseThrow();
            LinearFit fit = fits.get(i);
            double worst = strongest
                    * Math.max(
                            fit.gains().get(0),
                            fit.gains().get(2) / fit.unknowns().get(1).abs());
            return Double.isNaN(worst) ? Double.POSITIVE_INFINITY : worst;
        };
        String names = String.join(", ", devices.keySet());
        if (Median.of(grid.size(), gain) > HOPELESS_GAIN) {
            throw new InputException(
                    "The devices %s give no switch terms: fewer than three of them differ and transmit. Use mismatched, asymmetric devices, such as an L pad both ways round."
                            .formatted(names));
        }
        Network terms = Network.twoPort(grid, i -> {
            List<Complex> found = fits.get(i).unknowns();
            return new Matrix2(Complex.ZERO, found.get(2).dividedBy(found.get(1)), found.get(0), Complex.ZERO);
        });
        Bands active = Bands.where(grid, i -> !(terms.s(i).maxAbs() < 1));
        Bands weak = Bands.where(grid, i -> gain.applyAsDouble(i) > WEAK_GAIN);
        if (!weak.isEmpty()) {
            warn.accept(FindingKind.SWITCH_TERMS_NOISY.of(names, weak));
        }
        if (!active.isEmpty()) {
            warn.accept(FindingKind.SWITCH_TERMS_ABOVE_ONE.of(names, active));
        }
        return terms;
    }

    /** The forward term in S21 and the reverse one in S12, from raw two-ports by their names. */
    public static Network solve(Map<String, Network> devices, Optional<Network> leakage, Consumer<Finding> warn) {
        if (leakage.isEmpty()) {
            return solve(devices, warn);
        }
        Readings readings = Readings.of(devices).withIsolation(leakage.get());
        return solve(Maps.mapValues(devices, (name, raw) -> readings.throughBoxes(name)), warn);
    }

    private static LinearFit.Row equation(Matrix2 m) {
        return new LinearFit.Row(
                List.of(m.m21().times(m.m22()), m.m12(), m.m12().times(m.m11()).negate()), m.m21());
    }
}
