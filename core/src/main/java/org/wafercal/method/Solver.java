package org.wafercal.method;

import java.util.List;
import java.util.stream.IntStream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.Settings;
import org.wafercal.kit.Kit;

/** Solves a calibration. It does no I/O and keeps no state, so it may be called often and from any thread. */
public final class Solver {
    private Solver() {}

    /**
     * Points that cannot be solved or trusted are flagged in the result, and the rest stands.
     *
     * @throws InputException if the standards do not suit the method, or the readings cannot be of those standards
     */
    public static Calibration solve(Kit kit, Readings readings, Settings settings) {
        Warnings warnings = new Warnings();
        StandardSet standards = StandardSet.select(settings.method(), kit, readings, warnings);
        ReadingChecks.run(standards, readings, warnings);
        Referencing referencing = Referencing.plan(standards, settings, warnings);
        List<NativePoint> solved = switch (settings.method()) {
            case TRL, MULTILINE_TRL -> MultilineTrl.solve(standards, warnings);
            case LAR -> Lar.solve(standards, warnings);
        };
        ResultChecks.requirePassivePorts(standards, solved);
        List<Calibration.Point> points = IntStream.range(0, solved.size())
                .mapToObj(i -> referencing.refer(solved.get(i), readings, i))
                .toList();
        ResultChecks.reportFlags(standards, points, warnings);
        return new Calibration(
                settings.method(),
                settings.plane(),
                referencing.impedance(),
                standards.thruLength(),
                readings.grid(),
                points,
                warnings.all());
    }
}
