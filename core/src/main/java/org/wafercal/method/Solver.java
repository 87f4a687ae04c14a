package org.wafercal.method;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Estimator;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferencePlane;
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
        Readings used = usable(readings, settings.method(), warnings);
        Cast cast = Cast.select(settings.method(), kit, used, warnings);
        choices.check(() -> ReadingChecks.requireDistinct(cast, warnings));
        Supplier<StandardSet> lines = () -> checkedLines(cast, choices, warnings);
        Solution solution = switch (settings.method()) {
            case TRL, MULTILINE_TRL -> solveLines(lines.get(), settings, choices, warnings);
            case LAR -> ModelledLar.solve(lines.get(), settings, choices, warnings);
            case LAR_L -> LarWithLine.solve(lines.get(), settings, choices, warnings);
            case LARR -> Larr.solve(lines.get(), cast, settings, choices, warnings);
            case LRM -> Lrm.solve(cast, settings, choices, warnings);
            case LRRM -> Lrrm.solve(cast, settings, choices, warnings);
            case SOLT -> Solt.solve(cast, settings, choices, warnings);
            case SOLR -> Solr.solve(cast, settings, choices, warnings);
            case ONE_PORT -> OnePort.solve(cast, settings, choices, warnings);
        };
        Fixtures fixtures = Fixtures.of(used, settings, solution.impedance(), warnings);
        ReferencePlane plane = fixtures.beyond(plane(cast, settings.plane(), warnings));
        List<Calibration.Point> points = Cores.map(used.grid().size(), i -> solution.refer(used, fixtures, i));
        choices.check(() -> ResultChecks.reportFlags(cast, points, warnings));
        return new Calibration(
                settings.method(),
                plane,
                solution.impedance(),
                cast.thruLength().orElse(0),
                used.grid(),
                points,
                warnings.all(),
                warnings.fitted());
    }

    private static Readings usable(Readings readings, Method method, Warnings warnings) {
        if (method.takes(Method.Option.SWITCH_TERMS) || !readings.hasSwitchTerms()) {
            return readings;
        }
        warnings.add("The switch terms were not used: %s needs none.".formatted(method.id()));
        return readings.withoutSwitchTerms();
    }

    /** Without a thru of known length there is no centre, and the definitions hold at the tips. */
    private static ReferencePlane plane(Cast cast, ReferencePlane asked, Warnings warnings) {
        if (cast.thruLength().isPresent() || asked.equals(ReferencePlane.PROBE_TIPS)) {
            return asked;
        }
        if (!asked.fromCentre(0).isCentre()) {
            throw new InputException(
                    "The plane is given from the thru's centre, but the kit has no thru with a length. Add one, or choose probe-tips.");
        }
        warnings.add(
                "The kit has no thru with a length, so the plane is not a thru's centre but the tips or connectors, where the standards are defined.");
        return ReferencePlane.PROBE_TIPS;
    }

    private static StandardSet checkedLines(Cast cast, Choices choices, Warnings warnings) {
        StandardSet standards = StandardSet.of(cast, warnings);
        choices.check(() -> ReadingChecks.run(standards.thru(), standards.reflects(), standards.transmitting()));
        return standards;
    }

    private static Solution solveLines(StandardSet standards, Settings settings, Choices choices, Warnings warnings) {
        Referencing referencing = Solution.planOnLines(standards, settings, warnings);
        List<NativePoint> solved = MultilineTrl.solve(
                standards,
                settings.method().takes(Method.Option.ESTIMATOR) ? settings.estimator() : Estimator.GAUSS_MARKOV,
                choices,
                warnings);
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
