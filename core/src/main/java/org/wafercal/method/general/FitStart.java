package org.wafercal.method.general;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.calibration.points.BareTerms;
import org.wafercal.kit.Kit;
import org.wafercal.kit.LineMedium;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.math.sweep.Lists;
import org.wafercal.math.sweep.Median;
import org.wafercal.method.checks.MistakesCheck;
import org.wafercal.method.checks.RawFilesCheck;
import org.wafercal.method.reference.ErrorBoxes;
import org.wafercal.method.roots.Dispersion;
import org.wafercal.method.roots.SolveContext;
import org.wafercal.method.standards.MeasuredStandard;
import org.wafercal.method.standards.SelectedStandards;

/** Where the fit starts. It cannot choose signs or branches, so it takes those from closed forms, with their checks. */
final class FitStart {
    private static final List<FindingKind> OF_SIGNS = List.of(
            FindingKind.SIGN_UNCERTAIN,
            FindingKind.SIGN_WEAKLY_SUPPORTED,
            FindingKind.SIGN_CONTRADICTED,
            FindingKind.OFFSET_DISAGREES);

    /** What holds for a closed form's own result, and not for the fit's. */
    private static final List<FindingKind> OF_CLOSED_FORM = List.of(
            FindingKind.ILL_CONDITIONED,
            FindingKind.INCONSISTENT,
            FindingKind.UNSOLVED,
            FindingKind.STANDARD_UNUSED,
            FindingKind.PLANE_AT_TIPS,
            FindingKind.IMPEDANCE_NATIVE,
            FindingKind.IMPEDANCE_OF_LINES,
            FindingKind.OFFSET_LINE_ASSUMED,
            FindingKind.CENTRE_BY_DELAY,
            FindingKind.WAVEGUIDE_BAND,
            FindingKind.WAVEGUIDE_SIZE_DISAGREES);

    /** Only the leading closed form is heard on these, since it has the most evidence. */
    private static final List<FindingKind> OF_LEADER =
            List.of(FindingKind.NOT_CHECKED, FindingKind.SWITCH_TERMS_MISSING, FindingKind.REFLECT_MAGNITUDE);

    /** The leader first, and then those whose signs agree with it. */
    private final List<Calibration> usable = new ArrayList<>();

    private final List<Complex> gammas;

    FitStart(FitPlan plan, Readings readings, SolveContext context) {
        Kit kit = context.selected().kit();
        List<Calibration> solved = ClosedForm.all(kit, plan, context.settings()).stream()
                .map(form -> form.solve(readings))
                .collect(Collectors.toCollection(ArrayList::new));
        if (ResistorStart.isPossible(kit, plan)) {
            // It goes before lines of unknown Zc, which are a poor start for terms at 50 Ω.
            boolean beforeLines = plan.lineImpedance() == FitPlan.LineImpedance.SOLVED;
            solved.add(beforeLines ? 0 : solved.size(), ResistorStart.solve(readings, context));
        }
        if (solved.isEmpty()) {
            solved.add(KnownStart.solve(plan, context));
        }
        int points = readings.grid().size();
        // More than half counts as all, so that the first of the well-conditioned ones leads.
        Calibration leader = Collections.max(
                solved,
                Comparator.comparingLong(form -> Math.min(
                        points / 2,
                        IntStream.range(0, points)
                                .filter(i -> isConditioned(form, i))
                                .count())));
        usable.add(leader);
        tell(leader, true, context.findings());
        List<Calibration> others = new ArrayList<>(solved);
        others.remove(leader);
        for (Calibration other : others) {
            // Lines that are too short throughout have only noise to tell.
            if (IntStream.range(0, points).anyMatch(i -> isConditioned(other, i))) {
                tell(other, false, context.findings());
                if (agree(leader, other)) {
                    usable.add(other);
                }
            }
        }
        gammas = solved.stream()
                .filter(form -> form.gives(SolvedStandards::gamma))
                .findFirst()
                .map(lines ->
                        Lists.of(points, i -> lines.points().get(i).standards().gamma()))
                .orElseGet(() -> followed(context.selected()));
    }

    double[] unknowns(FitModel model, int point) {
        Calibration form = best(point);
        EightTerms terms = form.points().get(point).terms();
        return model.start(
                point,
                new ErrorBoxes(terms.box1(), terms.box2()),
                form.impedance() instanceof ReferenceImpedance.Native,
                gammas.get(point));
    }

    /** A measurement as the start corrects it. */
    Matrix2 corrected(MeasuredStandard<?> standard, int point) {
        EightTerms terms = best(point).points().get(point).terms();
        return BareTerms.of(terms.port1(), terms.port2(), terms.transmission())
                .correct(standard.s(point).toMatrix());
    }

    /** The measured one, or else the kit's estimate. */
    Complex gamma(int point) {
        return gammas.get(point);
    }

    /** Whether no closed form found a spike or a contradiction here. */
    boolean isConsistent(int point) {
        return usable.stream().noneMatch(form -> form.status(point) == Quality.Status.INCONSISTENT);
    }

    private Calibration best(int point) {
        return usable.stream()
                .filter(form -> isConditioned(form, point))
                .findFirst()
                .orElse(usable.get(0));
    }

    /** Without multiline TRL, from the shortest line, whose phase is followed along the sweep. */
    private List<Complex> followed(SelectedStandards selected) {
        double thru = selected.thruLength().orElse(0);
        ToDoubleFunction<MeasuredStandard<Standard>> extra =
                each -> each.standard() instanceof Standard.Line line ? line.length() - thru : 0;
        Optional<MeasuredStandard<Standard>> line = selected.all().stream()
                .filter(each -> extra.applyAsDouble(each) != 0)
                .min(Comparator.comparingDouble(each -> Math.abs(extra.applyAsDouble(each))));
        Dispersion dispersion = new Dispersion(selected.kit().line().orElse(new LineMedium(1, OptionalDouble.empty())));
        Median.Running slowness = new Median.Running(dispersion.estimate());
        return Lists.of(selected.grid().size(), i -> {
            double omega = selected.grid().omega(i);
            Complex expected = Complex.imaginary(dispersion.beta(slowness.median(), omega));
            if (line.isEmpty()) {
                return expected;
            }
            double length = extra.applyAsDouble(line.get());
            Complex gamma = expected.minus(corrected(line.get(), i)
                    .m21()
                    .times(expected.times(length).exp())
                    .log()
                    .times(1 / length));
            double found = dispersion.slowness(gamma.im(), omega);
            if (Double.isFinite(found)) {
                slowness.add(found);
            }
            return gamma;
        });
    }

    private static boolean isConditioned(Calibration form, int point) {
        return form.status(point) != Quality.Status.ILL_CONDITIONED && form.status(point) != Quality.Status.UNSOLVED;
    }

    /** The other sign of a reflect negates the reflection tracking. */
    private static boolean agree(Calibration one, Calibration other) {
        IntFunction<Complex> ratio = i -> one.points()
                .get(i)
                .terms()
                .port1()
                .reflectionTracking()
                .dividedBy(other.points().get(i).terms().port1().reflectionTracking());
        return !(Median.of(IntStream.range(0, one.grid().size())
                        .filter(i -> isConditioned(one, i) && isConditioned(other, i))
                        .mapToDouble(i -> ratio.apply(i).re()))
                < 0);
    }

    /** One mistake upsets every closed form, so only the first cause is named. */
    private static void tell(Calibration form, boolean leads, FindingLog findings) {
        boolean named = findings.all().stream().anyMatch(MistakesCheck::namesACause);
        for (Finding finding : form.findings()) {
            Predicate<List<FindingKind>> isAny =
                    kinds -> !Findings.isInherited(finding) && kinds.stream().anyMatch(kind -> kind.is(finding));
            boolean silent = isAny.test(OF_CLOSED_FORM)
                    || (!leads && (isAny.test(OF_SIGNS) || isAny.test(OF_LEADER)))
                    || (FindingKind.NOT_CHECKED.is(finding) && !RawFilesCheck.concernsSwitchTerms(finding))
                    || (named && MistakesCheck.namesACause(finding));
            if (!silent) {
                findings.add(finding);
            }
        }
    }
}
