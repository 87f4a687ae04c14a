package org.wafercal.uncertainty;

import java.util.List;
import java.util.Map;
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
 */
public record Problem(
        Kit kit,
        Readings readings,
        Settings settings,
        Map<String, List<Network>> repeats,
        List<Network> reciprocalDevices) {
    public Problem {
        repeats = Map.copyOf(repeats);
        reciprocalDevices = List.copyOf(reciprocalDevices);
    }

    /** With switch terms that were read, or without any. */
    public Problem(Kit kit, Readings readings, Settings settings, Map<String, List<Network>> repeats) {
        this(kit, readings, settings, repeats, List.of());
    }

    Calibration solve() {
        return Solver.solve(kit, readings, settings);
    }
}
