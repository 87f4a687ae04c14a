package org.wafercal.method;

import java.util.List;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.Settings;
import org.wafercal.kit.Kit;
import org.wafercal.network.Propagation;

/** Solves a calibration. It does no I/O and keeps no state, so it may be called often and from any thread. */
public final class Solver {
    private Solver() {}

    /**
     * Points that cannot be solved or trusted are flagged in the result, and the rest stands.
     *
     * @throws InputException if the standards do not suit the method, or the readings cannot be of those standards
     */
    public static Calibration solve(Kit kit, Readings readings, Settings settings) {
        return solve(kit, readings, settings, new Choices());
    }

    static Calibration solve(Kit kit, Readings readings, Settings settings, Choices choices) {
        Warnings warnings = new Warnings();
        StandardSet standards = StandardSet.select(settings.method(), kit, readings, warnings);
        choices.check(() -> ReadingChecks.run(standards, readings, warnings));

        Solution solution = switch (settings.method()) {
            case TRL, MULTILINE_TRL -> solveLines(standards, settings, choices, warnings);
            case LAR -> ModelledLar.solve(standards, settings, choices, warnings);
            case LAR_L -> LarWithLine.solve(standards, settings, choices, warnings);
            default -> throw new InputException(settings.method().id() + " is not available yet.");
        };

        List<Calibration.Point> points = IntStream.range(0, readings.grid().size())
                .mapToObj(i -> solution.referencing().refer(solution.points().get(i), readings, i))
                .toList();
        choices.check(() -> ResultChecks.reportFlags(standards, points, warnings));
        return new Calibration(
                settings.method(),
                settings.plane(),
                solution.impedance(),
                standards.thruLength(),
                readings.grid(),
                points,
                warnings.all());
    }

    private static Solution solveLines(StandardSet standards, Settings settings, Choices choices, Warnings warnings) {
        Referencing referencing = Solution.planOnLines(standards, settings, warnings);
        List<NativePoint> solved = MultilineTrl.solve(standards, choices, warnings);
        double capacitance = standards.capacitance().orElse(Double.NaN);
        return new Solution(
                referencing,
                false,
                IntStream.range(0, solved.size())
                        .mapToObj(i -> LinePoint.ofLines(
                                solved.get(i),
                                Propagation.impedance(
                                        solved.get(i).gamma(), standards.grid().omega(i), capacitance)))
                        .toList());
    }
}
