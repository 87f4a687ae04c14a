package org.wafercal.method.resistor;

import static org.wafercal.calibration.findings.FindingLog.rough;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.wafercal.InputException;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.kit.Standard;
import org.wafercal.math.Complex;
import org.wafercal.math.Quantity;
import org.wafercal.method.checks.LossySubstrateCheck;
import org.wafercal.method.reference.LinePoint;
import org.wafercal.method.reference.Referencing;
import org.wafercal.method.reference.Solution;
import org.wafercal.method.roots.SolveContext;
import org.wafercal.method.standards.FeedLine;
import org.wafercal.method.standards.LineStandards;
import org.wafercal.method.standards.MeasuredStandard;
import org.wafercal.method.standards.StandardDefinitions;
import org.wafercal.method.trl.MultilineTrl;
import org.wafercal.network.Parameters;
import org.wafercal.network.Propagation;
import org.wafercal.network.PseudoWaves;

/** TRL with series resistors. They give the lines' Zc where the kit does not, and check it where it does. */
public final class ResistorTrl {
    private final SolveContext context;
    private final IntFunction<LinePoint> lines;
    private final List<MeasuredStandard<Standard>> measured;
    private final List<ResistorInLines> resistors;
    private final int[] sound;
    private final ImpedanceComparison comparison;

    private ResistorTrl(Solution solved, LineStandards standards, SolveContext context) {
        this.context = context;
        lines = solved.points();
        measured = context.selected().of(Standard.Type.SERIES_RESISTOR);
        resistors = measured.stream()
                .map(each -> corrected(each, standards.thruLength()))
                .toList();
        sound = context.decisions()
                .hold(() -> ResistorInLines.soundPoints(
                        context.grid().size(), i -> lines.apply(i).quality().status()));
        comparison = new ImpedanceComparison(
                context.grid(), sound, i -> lines.apply(i).gamma(), standards.lengthSpan());
    }

    public static Solution solve(LineStandards standards, SolveContext context) {
        if (context.selected().of(Standard.Type.SERIES_RESISTOR).isEmpty()) {
            return MultilineTrl.solve(standards, context);
        }
        if (standards.kit().waveguide().isPresent()) {
            throw new InputException(
                    "A waveguide has no impedance in ohms for a series resistor to give. Leave the resistor out.");
        }
        if (standards.impedance().isPresent()) {
            Solution byKit = MultilineTrl.solve(standards, context);
            ResistorTrl trl = new ResistorTrl(byKit, standards, context);
            context.check(() -> trl.compareWithKit(standards.kit().impedance().isEmpty()));
            return byKit;
        }
        Referencing referencing =
                Referencing.plan(context.settings(), standards.thruLength(), Optional.empty(), context);
        Settings inLines =
                context.settings().withImpedance(ReferenceImpedance.NATIVE).withSubstrateCapacitance(0);
        ResistorTrl trl = new ResistorTrl(
                MultilineTrl.solve(
                        standards,
                        new SolveContext(context.selected(), inLines, context.decisions(), context.findings())),
                standards,
                context);
        IntFunction<Complex> impedance = trl.impedance(referencing.impedance() instanceof ReferenceImpedance.Real);
        return new Solution(referencing, false, i -> {
            LinePoint point = trl.lines.apply(i);
            Complex zc = impedance.apply(i);
            SolvedStandards solved = point.standards();
            return new LinePoint(
                    point.boxes(),
                    point.gamma(),
                    zc,
                    new SolvedStandards(solved.gamma(), solved.reflect(), solved.attenuator(), zc, zc),
                    point.quality());
        });
    }

    private IntFunction<Complex> impedance(boolean isReference) {
        MeasuredStandard<Standard> first = measured.get(0);
        context.check(() -> {
            compareWithFirst();
            ResistorInLines.implausible(first, sound, this::meanImpedance).ifPresent(context.findings()::add);
        });
        Optional<ImpedanceComparison.Difference> difference =
                context.decisions().hold(() -> context.survey().once(this::fromOneCapacitance));
        if (difference
                        .filter(ImpedanceComparison.Difference::rulesOutCapacitance)
                        .isPresent()
                || context.decisions().hold(() -> context.survey().once(this::gammaShowsLoss))) {
            measured.stream()
                    .filter(each -> isReference)
                    .flatMap(each -> ResistorChecks.assumedInductance(
                            each,
                            "measure Zc with \"wafercal line\", since on this lossy substrate no one capacitance holds")
                            .stream())
                    .forEach(context.findings()::add);
            return this::meanImpedance;
        }
        difference.ifPresent(found -> context.findings().add(found.finding(first, "one capacitance")));
        double capacitance = capacitance();
        return i -> Propagation.impedance(lines.apply(i).gamma(), context.grid().omega(i), capacitance);
    }

    /** By the first resistor alone, so that a wrong value of another does not pass for a lossy substrate. */
    private Optional<ImpedanceComparison.Difference> fromOneCapacitance() {
        ResistorInLines first = resistors.get(0);
        CapacitanceFit fit = CapacitanceFit.of(
                context.grid(), sound, i -> apparent(i, first.lineImpedance(i)), CapacitanceFit.LUMPED);
        return comparison.with(first, fit.capacitance());
    }

    /** γ can show a conductance that grows with frequency just as the phase of a resistor's strays does. */
    private boolean gammaShowsLoss() {
        IntPredicate usable = i -> Arrays.binarySearch(sound, i) >= 0;
        return LossySubstrateCheck.of(context.grid(), comparison.gamma(), usable, comparison.span())
                .isPresent();
    }

    private Complex apparent(int point) {
        return apparent(point, meanImpedance(point));
    }

    private Complex apparent(int point, Complex zc) {
        return ResistorInLines.capacitance(
                lines.apply(point).gamma(), context.grid().omega(point), zc);
    }

    private double capacitance() {
        CapacitanceFit own = context.decisions()
                .hold(() -> CapacitanceFit.of(context.grid(), sound, this::apparent, CapacitanceFit.LUMPED));
        CapacitanceFit fit = context.decisions()
                .hold(() -> context.survey()
                        .fit(
                                () -> own,
                                () -> context.tell(
                                        FindingKind.SOLVED_ON_BAND_ALONE,
                                        "the fit of the line capacitance",
                                        "the model does not fit the whole sweep")));
        double[] fitted = context.decisions().fit(fit::parameters, at -> i -> own.score(at, i, this::apparent));
        context.check(() -> {
            context.findings().found("Line capacitance", Quantity.CAPACITANCE_PER_LENGTH, fit.capacitance());
            fit.doubt(measured.get(0)).ifPresent(context.findings()::add);
        });
        return fitted[0] * CapacitanceFit.UNIT;
    }

    private void compareWithKit(boolean byCapacitance) {
        for (int n = 0; n < resistors.size(); n++) {
            MeasuredStandard<Standard> named = measured.get(n);
            comparison
                    .with(inSeries(n), i -> lines.apply(i).impedance(), byCapacitance)
                    .ifPresent(found -> context.findings().add(found.finding(named, "the kit's line")));
        }
    }

    /** Resistors differ by a factor alone, which shows best where their strays are small. */
    private void compareWithFirst() {
        ResistorInLines first = resistors.get(0);
        for (int n = 0; n < resistors.size(); n++) {
            ResistorInLines resistor = inSeries(n);
            double ratio = 1
                    / ResistorChecks.atBottom(
                            sound,
                            i -> first.lineImpedance(i)
                                    .dividedBy(resistor.lineImpedance(i))
                                    .re());
            double apart = Math.max(ratio, 1 / ratio) - 1;
            if (!(ratio > 0 && apart < ImpedanceComparison.DISAGREES)) {
                String text =
                        "The lines' Zc from %s is %s times that from %s. Check the values of both, their units, and the probes' contact."
                                .formatted(resistor.name(), rough(ratio), first.name());
                context.findings()
                        .add(ResistorChecks.doubt(
                                !(ratio > 0 && apart < ImpedanceComparison.CONTRADICTS), text, measured.get(n)));
            }
        }
    }

    private ResistorInLines inSeries(int n) {
        if (measured.get(n).standard() instanceof Standard.SeriesResistor) {
            resistors.get(n).requireSeries(sound);
        }
        return resistors.get(n);
    }

    private Complex meanImpedance(int point) {
        return resistors.stream()
                .map(each -> each.lineImpedance(point))
                .reduce(Complex.ZERO, Complex::plus)
                .times(1.0 / resistors.size());
    }

    /** A definition by data holds at the tips. */
    private ResistorInLines corrected(MeasuredStandard<Standard> resistor, double thruLength) {
        double inward = resistor.standard() instanceof Standard.SeriesResistor ? 0 : -thruLength / 2;
        StandardDefinitions definitions =
                new StandardDefinitions(context.selected(), thruLength / 2 + inward, context.findings());
        return ResistorInLines.of(
                resistor.name(),
                i -> PseudoWaves.movePlanes(
                        Parameters.tToS(lines.apply(i)
                                .boxes()
                                .removedFrom(resistor.cascade(i))
                                .toMatrix()),
                        lines.apply(i).gamma(),
                        inward,
                        inward),
                i -> Parameters.sToAbcd(definitions.at(resistor, i), FeedLine.FIFTY_OHMS)
                        .m12());
    }
}
