package org.wafercal.method;

import java.util.function.IntFunction;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.Settings;
import org.wafercal.kit.Kit;
import org.wafercal.method.roots.RootDecisions;

/**
 * A solved calibration that can be solved again for slightly changed inputs, with its roots, signs, common lines and
 * fitted parameters held. The difference between the two is then a derivative. It may be used from any thread.
 */
public final class HeldSolver {
    private final RootDecisions decisions = new RootDecisions();
    private final Calibration nominal;

    /**
     * One such solve.
     *
     * @param score each frequency's terms in the equations of the fits, one for each parameter; a solver that is free to
     *     fit makes their sum over the sweep zero
     */
    public record Trial(Calibration calibration, IntFunction<double[]> score) {}

    public HeldSolver(Kit kit, Readings readings, Settings settings) {
        nominal = Solver.solve(kit, readings, settings, decisions);
    }

    public Calibration nominal() {
        return nominal;
    }

    /** What the method fitted over the sweep; none for a method that solves each frequency on its own. */
    public double[] parameters() {
        return decisions.parameters();
    }

    /** With a step added to each of the {@link #parameters}. */
    public Trial solve(Kit kit, Readings readings, Settings settings, double[] steps) {
        RootDecisions held = decisions.heldWith(steps);
        return new Trial(Solver.solve(kit, readings, settings, held), held::score);
    }
}
