package org.wafercal.uncertainty;

import java.util.List;
import java.util.Map;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.Settings;
import org.wafercal.kit.Kit;
import org.wafercal.method.Solver;
import org.wafercal.network.Network;

/**
 * What a calibration is solved from. Its settings state the uncertainty of these inputs.
 *
 * @param readings with the mean of any repeats
 * @param repeats the single readings of each standard that was measured more than once, by its id
 * @param reciprocalDevices the raw readings from which the switch terms were solved, if they were
 * @param switchTermRepeats the single readings of switch terms that were read more than once
 * @param deembedded by its port, each de-embedded two-port whose covariance is known
 */
public record Problem(
        Kit kit,
        Readings readings,
        Settings settings,
        Map<String, List<Network>> repeats,
        List<Network> reciprocalDevices,
        List<Network> switchTermRepeats,
        Map<Integer, UncertainNetwork> deembedded) {
    public Problem {
        repeats = Map.copyOf(repeats);
        reciprocalDevices = List.copyOf(reciprocalDevices);
        switchTermRepeats = List.copyOf(switchTermRepeats);
        deembedded = Map.copyOf(deembedded);
        if (deembedded.entrySet().stream()
                .anyMatch(known -> readings.deembedded(known.getKey()).isEmpty()
                        || known.getValue().network().ports() != 2)) {
            throw new InputException("A covariance must be that of a two-port which is de-embedded on its port.");
        }
    }

    /** With one reading of any switch terms, and exact de-embedded two-ports. */
    public Problem(
            Kit kit,
            Readings readings,
            Settings settings,
            Map<String, List<Network>> repeats,
            List<Network> reciprocalDevices) {
        this(kit, readings, settings, repeats, reciprocalDevices, List.of(), Map.of());
    }

    /** With switch terms that were read, or without any. */
    public Problem(Kit kit, Readings readings, Settings settings, Map<String, List<Network>> repeats) {
        this(kit, readings, settings, repeats, List.of());
    }

    /** How many times less variance of noise these standards' means have than single readings. It is 1 without repeats. */
    public double repeatsAveraged(List<String> ids) {
        return 1
                / ids.stream()
                        .mapToDouble(id -> 1.0 / UncertainReading.count(repeats.getOrDefault(id, List.of())))
                        .average()
                        .orElse(1);
    }

    Calibration solve() {
        return Solver.solve(kit, readings, settings);
    }
}
