package org.wafercal.method.general;

import static org.wafercal.calibration.findings.FindingLog.rough;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.kit.Standard;
import org.wafercal.math.Quantity;
import org.wafercal.method.checks.AttenuatorModelCheck;
import org.wafercal.method.fit.SweepFit;
import org.wafercal.method.resistor.ResistorChecks;
import org.wafercal.method.roots.SolveContext;
import org.wafercal.method.standards.MeasuredStandard;

/** What a general fit has to tell, beyond the findings of its closed forms. */
final class FitFindings {
    /** In standard deviations, over an eighth of the sweep. A contact's error looks like a constant inductance. */
    private static final double BEYOND_CHANCE = 4;

    /** A reflection that is lost in what a good station repeats to. */
    private static final double NEGLIGIBLE = 3e-3;

    private final FitProblem problem;
    private final FitModel model;
    private final SolveContext context;
    private final FindingLog findings;

    FitFindings(FitProblem problem, SolveContext context) {
        this.problem = problem;
        this.context = context;
        model = problem.model;
        findings = context.findings();
    }

    void tell(ReferenceImpedance impedance) {
        findings.found("Degrees of freedom at each frequency", Quantity.NUMBER, model.freedom());
        for (FitStandard standard : model.standards) {
            if (standard.part.inductances > 0) {
                inductances(standard);
            } else if (standard.part == FitPlan.Part.MODELLED_ATTENUATOR) {
                AttenuatorModelCheck.requireValid(
                        context.selected().as(Standard.Attenuator.class, standard.measured),
                        model.grid,
                        context.settings());
            } else {
                takenAsUnknown(standard);
            }
        }
        StandardScores.tell(problem, context);
        if (impedance instanceof ReferenceImpedance.Real) {
            uncheckedImpedance();
        }
        if (model.standards.stream()
                        .filter(each -> each.part == FitPlan.Part.REFLECT)
                        .count()
                == 1) {
            findings.add(
                    FindingKind.NOT_CHECKED,
                    ResistorStart.isPossible(context.selected().kit(), model.plan)
                            ? "a series resistor that lies off the thru's centre, or a short or a series resistor that differs a little between the ports. Every 1 pH between the two shorts puts the reflections off by %s at the top of the sweep"
                                    .formatted(
                                            rough(model.grid.omega(model.grid.size() - 1) * SweepFit.PICOHENRY / 200))
                            : "a short entered as an open, or a reflect that differs a little between the ports",
                    "a second reflect");
        }
        if (model.freedom() < FitProblem.ENOUGH_TO_ESTIMATE) {
            findings.add(
                    FindingKind.NOT_CHECKED,
                    "every bad contact or wrong definition",
                    "one more line or known standard");
        }
    }

    /** An inductance that is free at each frequency can take up an error of Zc, but is then not constant. */
    private void inductances(FitStandard standard) {
        for (int n = 0; n < standard.part.inductances; n++) {
            int unknown = standard.column + n;
            double mean = problem.inductances
                    .get(Arrays.binarySearch(model.inductances, unknown))
                    .value();
            String arm = standard.part == FitPlan.Part.TEE ? "l" + (n + 1) + " " : "";
            findings.found(
                    "Inductance " + arm + "of " + standard.measured.name(),
                    Quantity.INDUCTANCE,
                    mean * FitStandard.NANOHENRY);
            DoubleSummaryStatistics apart = problem.sample.stream()
                    .filter(fit -> {
                        double miss = Math.abs(fit.linear(unknown) - mean);
                        return miss > BEYOND_CHANCE * Math.sqrt(fit.step().variance(unknown))
                                && miss * FitStandard.NANOHENRY * model.grid.omega(fit.point()) / 100 > NEGLIGIBLE;
                    })
                    .mapToDouble(fit -> fit.linear(unknown))
                    .summaryStatistics();
            if (8 * apart.getCount() > problem.sample.size()) {
                DoubleFunction<String> henries = value -> rough(Quantity.INDUCTANCE, value * FitStandard.NANOHENRY);
                findings.addUnlessTold(FindingKind.INDUCTANCE_NOT_CONSTANT.of(
                        standard.measured,
                        henries.apply(Math.min(mean, apart.getMin())),
                        henries.apply(Math.max(mean, apart.getMax()))));
            }
        }
    }

    private void takenAsUnknown(FitStandard standard) {
        Standard.Type type = standard.measured.standard().type();
        boolean wasted = standard.part == FitPlan.Part.RECIPROCAL
                ? type != Standard.Type.RECIPROCAL
                : standard.part == FitPlan.Part.TWO_LOADS && type == Standard.Type.MATCH;
        if (wasted && !context.settings().crosstalk().contains(standard.measured.id())) {
            findings.add(
                    FindingKind.STANDARD_TAKEN_AS_UNKNOWN, standard.measured, remedy(standard.measured.standard()));
        }
    }

    private String remedy(Standard unknown) {
        if (context.selected().kit().waveguide().isPresent()) {
            return "In a waveguide the lines set the impedance";
        }
        if (unknown instanceof Standard.SeriesResistor && model.plan.lineImpedance() != FitPlan.LineImpedance.UNKNOWN) {
            return "Define it by data, as the thru is, or give the thru's length or delay";
        }
        return unknown instanceof Standard.Attenuator pad && pad.model().isEmpty()
                ? "Give it a model, or its DC resistances together with the kit's line.capacitance"
                : "Give the kit's line.capacitance or line.impedance";
    }

    /** Nothing tests the reference impedance if only the line capacitance or only one standard sets it. */
    private void uncheckedImpedance() {
        List<FitStandard> inOhms = model.standards.stream()
                .filter(each -> each.part.restsOnDefinition() && FitPlan.setsOhms(each.measured.standard()))
                .toList();
        boolean byLines = model.plan.measuresLine() && model.plan.lineImpedance() == FitPlan.LineImpedance.KIT;
        inOhms.stream()
                .filter(each -> each.part == FitPlan.Part.SERIES)
                .flatMap(each -> ResistorChecks.assumedInductance(
                        each.measured,
                        model.plan.measuresLine()
                                ? "give line.capacitance or line.impedance so that it is solved"
                                : "measure it once in a general fit with lines of known capacitance")
                        .stream())
                .forEach(findings::add);
        if (inOhms.isEmpty()
                && model.standards.stream()
                        .noneMatch(each -> each.part == FitPlan.Part.TEE || each.part == FitPlan.Part.KNOWN)) {
            findings.add(
                    FindingKind.NOT_CHECKED,
                    context.selected().kit().impedance().isPresent()
                            ? "a wrong table of Zc"
                            : "a wrong line capacitance",
                    "a match of known resistance as well");
        } else if (inOhms.size() == 1 && !byLines) {
            MeasuredStandard<Standard> only = inOhms.get(0).measured;
            findings.add(
                    FindingKind.NOT_CHECKED,
                    "a wrong definition of " + only.name() + ", on which the reference impedance rests",
                    "another known match or attenuator, or lines of known capacitance");
            if (only.standard() instanceof Standard.Match match
                    && match.inductance() == 0
                    && model.plan.measuresLine()) {
                findings.add(
                        FindingKind.MATCH_INDUCTANCE_ASSUMED,
                        only,
                        rough(model.grid.omega(model.grid.size() - 1) * 10e-12 / 100));
            }
        }
    }
}
