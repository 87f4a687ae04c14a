package org.wafercal.method.general;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.wafercal.InputException;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.kit.Kit;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.method.crosstalk.LoadPairs;
import org.wafercal.method.reference.ErrorBoxes;
import org.wafercal.method.reference.LinePoint;
import org.wafercal.method.reference.Referencing;
import org.wafercal.method.reference.Solution;
import org.wafercal.method.roots.RootDecisions;
import org.wafercal.method.roots.SolveContext;
import org.wafercal.method.standards.FeedLine;
import org.wafercal.method.standards.MeasuredStandard;
import org.wafercal.method.standards.SelectedStandards;

/** Fits every frequency, and hands the result on as any other method does. */
public final class GeneralFit {
    /** The share of the work that the estimate of the weights is taken to be, for progress. */
    private static final double OF_WEIGHTS = 0.3;

    private GeneralFit() {}

    /** What to add if these standards cannot determine the error terms. It needs no measurement. */
    public static Optional<String> lack(Kit kit, Collection<String> measured, Settings settings) {
        FitPlan plan = FitPlan.of(kit, measured, settings);
        if (!ClosedForm.all(kit, plan, settings).isEmpty()
                || ResistorStart.isPossible(kit, plan)
                || KnownStart.isPossible(kit, plan)) {
            return Optional.empty();
        }
        Predicate<Predicate<Standard>> has =
                test -> plan.parts().keySet().stream().map(kit::standard).anyMatch(test);
        List<String> needed = new ArrayList<>();
        if (!has.test(each -> each.type() == Standard.Type.THRU)
                && plan.parts().values().stream()
                                .filter(FitPlan.Part.LINE::equals)
                                .count()
                        < 2) {
            needed.add("a thru");
        }
        boolean byResistor = !plan.measuresLine() && plan.parts().containsValue(FitPlan.Part.SERIES);
        if (byResistor && !has.test(each -> each.type() == Standard.Type.SHORT)) {
            needed.add("a short"
                    + plan.parts().keySet().stream()
                            .filter(id -> kit.standard(id).type() == Standard.Type.OPEN)
                            .findFirst()
                            .map(id -> ", since the open \"" + id + "\" reads the same behind any series resistor")
                            .orElse(""));
        } else if (!has.test(each -> each.type() == Standard.Type.SHORT || each.type() == Standard.Type.OPEN)) {
            needed.add("a short or an open");
        }
        if (needed.isEmpty()
                || !(plan.measuresLine() || has.test(FitPlan::setsOhms) || has.test(FitPlan::isRelativeToLines))) {
            needed.add("a line of another length, a known match or an attenuator with a model");
        }
        return Optional.of(String.join(", and ", needed));
    }

    /** The progress is told the finished share from any thread, and cancels by throwing. */
    public static Solution solve(Readings readings, SolveContext context, DoubleConsumer progress) {
        FitPlan plan = plan(context);
        Referencing referencing = referencing(plan, context);
        boolean movesPlane = referencing.movesAlongLine();
        FittedSweep first = context.decisions()
                .hold(() -> new FittedSweep(
                        new FitProblem(
                                plan, movesPlane, readings, context, share -> progress.accept(OF_WEIGHTS * share)),
                        share -> progress.accept(OF_WEIGHTS + (1 - OF_WEIGHTS) * share)));
        context.check(() -> new FitFindings(first.problem, context).tell(referencing.impedance()));
        boolean held = context.decisions().areHeld();
        FitModel nominal = first.problem.model;
        FitModel model = held ? new FitModel(nominal.plan, nominal.crosstalkTerms, movesPlane, context) : nominal;
        return new Solution(
                referencing,
                false,
                i -> (held ? first.at(i, model) : first.at(i))
                        .map(solved -> point(model, i, solved.unknowns(), solved.quality()))
                        .orElse(LinePoint.UNSOLVED));
    }

    /** For those who look at a fit without making a calibration of it. */
    static SolveContext context(Kit kit, Readings readings, Settings settings) {
        FindingLog unheard = new FindingLog();
        Settings fit = settings.withMethod(Method.GENERAL_FIT);
        return new SolveContext(
                SelectedStandards.select(fit.method(), kit, LoadPairs.forMethod(kit, readings, fit), unheard),
                fit,
                RootDecisions.forgotten(),
                unheard);
    }

    static FitPlan plan(SolveContext context) {
        Kit kit = context.selected().kit();
        List<String> ids =
                context.selected().all().stream().map(MeasuredStandard::id).toList();
        lack(kit, ids, context.settings()).ifPresent(lack -> {
            boolean suitsLar = lack.startsWith("a line")
                    && !context.selected().of(Standard.Type.ATTENUATOR).isEmpty();
            throw new InputException("These standards do not determine the error terms. Add " + lack
                    + (suitsLar ? ", or choose lar or larr." : "."));
        });
        return FitPlan.of(kit, ids, context.settings());
    }

    static Referencing referencing(FitPlan plan, SolveContext context) {
        if (!plan.inLineImpedance()
                && context.selected().kit().waveguide().isEmpty()
                && context.settings().impedance().orElse(null) instanceof ReferenceImpedance.Native) {
            throw new InputException(
                    "The native impedance of the general fit is that of the lines, and none is measured. Add a line, or choose a real impedance.");
        }
        Optional<String> lack = Optional.of(Solution.NO_CAPACITANCE)
                .filter(text -> plan.lineImpedance() == FitPlan.LineImpedance.UNKNOWN);
        return Referencing.plan(
                context.settings(), context.selected().thruLength().orElse(0), lack, context);
    }

    static LinePoint point(FitModel model, int point, double[] unknowns, Quality quality) {
        FitLine line = model.line(point, unknowns);
        EightTerms terms = FitModel.terms(unknowns);
        ErrorBoxes boxes = new ErrorBoxes(terms.box1(), terms.box2());
        Function<Predicate<FitStandard>, Optional<Matrix2>> first = test -> model.standards.stream()
                .filter(test)
                .findFirst()
                .map(each -> line.toLine(each.s(point, line, unknowns)));
        Complex zc = model.plan.lineImpedance() == FitPlan.LineImpedance.UNKNOWN ? Complex.NAN : line.zc();
        Complex own = model.plan.measuresLine() || model.plan.inLineImpedance() ? zc : Complex.NAN;
        return new LinePoint(
                model.plan.inLineImpedance() ? boxes : boxes.renormalised(FeedLine.FIFTY_OHMS, zc),
                line.gamma(),
                zc,
                new SolvedStandards(
                        model.plan.measuresLine() ? line.gamma() : Complex.NAN,
                        first.apply(each -> each.part == FitPlan.Part.REFLECT)
                                .map(Matrix2::m11)
                                .orElse(Complex.NAN),
                        first.apply(each -> each.measured.standard().type() == Standard.Type.ATTENUATOR)
                                .map(FitStandard::transmission)
                                .orElse(Complex.NAN),
                        own,
                        own),
                quality);
    }
}
