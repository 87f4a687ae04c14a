package org.wafercal.method;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.calibration.findings.Inheritance;
import org.wafercal.calibration.points.PackedPoints;
import org.wafercal.calibration.points.RawForms;
import org.wafercal.kit.Kit;
import org.wafercal.method.band.BandSolve;
import org.wafercal.method.checks.Check;
import org.wafercal.method.checks.ImpedanceTableCheck;
import org.wafercal.method.checks.ReadingChecks;
import org.wafercal.method.checks.Refusals;
import org.wafercal.method.crosstalk.LoadPairs;
import org.wafercal.method.crosstalk.SecondTier;
import org.wafercal.method.general.GeneralFit;
import org.wafercal.method.known.Lrm;
import org.wafercal.method.known.Lrrm;
import org.wafercal.method.known.OnePath;
import org.wafercal.method.known.OnePort;
import org.wafercal.method.known.Solr;
import org.wafercal.method.known.Solt;
import org.wafercal.method.lar.LarWithLine;
import org.wafercal.method.lar.Larr;
import org.wafercal.method.lar.ModelledLar;
import org.wafercal.method.reference.Fixtures;
import org.wafercal.method.reference.NativePoint;
import org.wafercal.method.reference.Solution;
import org.wafercal.method.resistor.ResistorChecks;
import org.wafercal.method.resistor.ResistorTrl;
import org.wafercal.method.roots.RootDecisions;
import org.wafercal.method.roots.SolveContext;
import org.wafercal.method.roots.Survey;
import org.wafercal.method.standards.LineStandards;
import org.wafercal.method.standards.SelectedStandards;
import org.wafercal.network.Band;

/** Solves a calibration. It does no I/O and keeps no state, so it may be called often and from any thread. */
public final class Solver {

    private Solver() {}

    /**
     * Points that cannot be solved or trusted are flagged in the result, and the rest stands.
     *
     * @throws InputException if the standards do not suit the method, or the readings cannot be of those standards
     */
    public static Calibration solve(Kit kit, Readings readings, Settings settings) {
        return solve(kit, readings, settings, share -> {});
    }

    /**
     * The same, for a caller who may want to stop a general fit.
     *
     * @param progress told the finished share, from any thread. It cancels the solve by throwing
     */
    public static Calibration solve(Kit kit, Readings readings, Settings settings, DoubleConsumer progress) {
        if (startsFromClosedForms(settings.method())) {
            return solve(kit, readings, settings, RootDecisions.forgotten(), List.of(), progress);
        }
        try {
            return solve(kit, readings, settings, RootDecisions.forgotten());
        } catch (InputException refused) {
            throw Refusals.explained(refused, kit, LoadPairs.forMethod(kit, readings, settings), settings.method());
        }
    }

    static Calibration solve(Kit kit, Readings readings, Settings settings, RootDecisions decisions) {
        if (decisions.areHeld() || startsFromClosedForms(settings.method())) {
            return solve(kit, readings, settings, decisions, List.of(), share -> {});
        }
        if (!readings.resultBand().equals(Band.ALL)) {
            return solve(kit, readings, settings, decisions.restarted(Survey.unchecked()), List.of(), share -> {});
        }
        Optional<Readings> whole = readings.wholeSweep().filter(sweep -> decidesAlongSweep(settings.method()));
        List<Finding> mistakes = BandSolve.mistakesBelow(kit, readings, wider -> solve(kit, wider, settings));
        if (whole.isEmpty()) {
            return solve(kit, readings, settings, decisions, mistakes, share -> {});
        }
        return new BandSolve(
                        (sweep, survey) -> survey(kit, sweep, settings, survey),
                        (survey, told) -> solve(
                                kit,
                                readings,
                                settings,
                                decisions.restarted(survey),
                                Inheritance.joined(told, mistakes),
                                share -> {}))
                .of(kit, readings, whole.get());
    }

    /** Those survey the whole sweep and explain their own refusals. */
    private static boolean startsFromClosedForms(Method method) {
        return MethodDefinition.of(method).gives(MethodDefinition.Evidence.FIT_STATISTICS);
    }

    /** Three and twelve terms follow from linear equations, which have no roots or signs. */
    private static boolean decidesAlongSweep(Method method) {
        return MethodDefinition.of(method).errorModel() == MethodDefinition.ErrorModel.EIGHT_TERM;
    }

    private static void survey(Kit kit, Readings sweep, Settings settings, Survey survey) {
        FindingLog unheard = new FindingLog();
        SelectedStandards selected = SelectedStandards.select(
                settings.method(),
                kit,
                usable(LoadPairs.forMethod(kit, sweep, settings), settings.method(), unheard),
                unheard);
        solution(
                new SolveContext(selected, settings, RootDecisions.forgotten().restarted(survey), unheard),
                sweep,
                share -> {});
    }

    private static Calibration solve(
            Kit kit,
            Readings readings,
            Settings settings,
            RootDecisions decisions,
            List<Finding> told,
            DoubleConsumer progress) {
        FindingLog findings = new FindingLog();
        told.forEach(findings::add);
        Readings used = usable(LoadPairs.forMethod(kit, readings, settings), settings.method(), findings);
        SelectedStandards selected = SelectedStandards.select(settings.method(), kit, used, findings);
        decisions.check(() -> ReadingChecks.requireDistinct(selected, findings));
        decisions.check(() -> ResistorChecks.requireResistors(selected));
        SolveContext context = new SolveContext(selected, settings, decisions, findings);
        Solution solution = solution(context, used, progress);
        Fixtures fixtures = Fixtures.of(used, settings, solution.impedance(), findings);
        ReferencePlane plane = fixtures.beyond(plane(selected, settings.plane(), findings));
        IntFunction<Calibration.Point> referred =
                SecondTier.behind(i -> solution.refer(used, fixtures, i), solution, readings, context);
        List<Calibration.Point> points =
                PackedPoints.of(used.grid().size(), i -> withinResult(referred.apply(i), used, i));
        Supplier<Calibration> soFar = () -> new Calibration(
                settings.method(),
                plane,
                solution.impedance(),
                selected.thruLength().orElse(0),
                findings.all(),
                used.grid(),
                points,
                findings.fitted());
        decisions.check(() -> {
            Check.Solved solved = new Check.Solved(soFar.get(), selected, settings, used, solution.points());
            Check.ALL.forEach(check -> check.run(solved, findings));
        });
        return Findings.attach(ImpedanceTableCheck.flagged(soFar.get(), kit), findings.all());
    }

    private static Solution solution(SolveContext context, Readings readings, DoubleConsumer progress) {
        return switch (context.settings().method()) {
            case TRL, MULTILINE_TRL -> ResistorTrl.solve(checkedLines(context), context);
            case LAR -> ModelledLar.solve(checkedLines(context), context);
            case LAR_L -> LarWithLine.solve(checkedLines(context), context);
            case LARR -> Larr.solve(checkedLines(context), context);
            case LRM -> Lrm.solve(context);
            case LRRM -> Lrrm.solve(context);
            case SOLT -> Solt.solve(context);
            case SOLR -> Solr.solve(context);
            case ONE_PORT -> OnePort.solve(context);
            case ONE_PATH -> OnePath.solve(context);
            case GENERAL_FIT -> GeneralFit.solve(readings, context, progress);
        };
    }

    /** The terms stay, since a model of the probes' contacts needs them at every point. */
    private static Calibration.Point withinResult(Calibration.Point point, Readings readings, int index) {
        return readings.resultBand().contains(readings.grid().hertz(index))
                ? point
                : new Calibration.Point(point.terms(), point.standards(), NativePoint.UNSOLVED.quality());
    }

    private static Readings usable(Readings given, Method method, FindingLog findings) {
        Readings readings = MethodDefinition.of(method).isOnePath() ? RawForms.mirrored(given) : given;
        if (method.takes(Method.Option.SWITCH_TERMS) || !readings.hasSwitchTerms()) {
            return readings;
        }
        findings.add(FindingKind.SWITCH_TERMS_UNUSED, method.id());
        return readings.withoutSwitchTerms();
    }

    /** Without a thru of known length there is no centre, and the definitions hold at the tips. */
    private static ReferencePlane plane(SelectedStandards selected, ReferencePlane asked, FindingLog findings) {
        if (selected.thruLength().isPresent() || asked.equals(ReferencePlane.PROBE_TIPS)) {
            return asked;
        }
        if (!asked.fromCentre(0).isCentre()) {
            throw new InputException(
                    "The plane is given from the thru's centre, but the kit has no thru with a length. Add one, or choose probe-tips.");
        }
        findings.add(FindingKind.PLANE_AT_TIPS);
        return ReferencePlane.PROBE_TIPS;
    }

    private static LineStandards checkedLines(SolveContext context) {
        LineStandards standards = LineStandards.of(context.selected(), context.findings());
        context.check(
                () -> ReadingChecks.run(standards.thru(), context.selected().onePorts(), standards.transmitting()));
        return standards;
    }
}
