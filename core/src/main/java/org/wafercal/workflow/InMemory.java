package org.wafercal.workflow;

import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.Settings;
import org.wafercal.kit.Kit;
import org.wafercal.method.Solver;

/** Solves readings that are in no file, quickly enough to follow a slider. The result carries no provenance. */
public final class InMemory {
    private InMemory() {}

    /** Checks, warns and refuses as the solve of a recipe does. */
    public static Calibration solve(Kit kit, Readings readings, Settings settings) {
        return Solver.solve(kit, readings, settings);
    }
}
