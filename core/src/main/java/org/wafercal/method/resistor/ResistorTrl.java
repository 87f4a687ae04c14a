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
    /** The share of Zc that contacts and a resistor's DC reading can explain. It reflects 0.015. */
    private static final double DISAGREES = 0.03;

    /** The share that no careful measurement misses by. */
    private static final double CONTRADICTS = 0.1;

    private final SolveContext context;
    private final IntFunction<LinePoint> lines;
    private final List<MeasuredStandard<Standard>> measured;
    private final List<ResistorInLines> resistors;
    private final int[] sound;
    private final double span;

    private ResistorTrl(Solution solved, LineStandards standards, SolveContext context) {
        span = standards.lengthSpan();
        this.context = context;
        lines = solved.points();
        measured = context.selected().of(Standard.Type.SERIES_RESISTOR);
        resistors = measured.stream()
                .map(each -> corrected(each, standards.thruLength()))
                .toList();
        sound = context.decisions()
                .hold(() -> ResistorInLines.soundPoints(
                        context.grid().size(), i -> lines.apply(i).quality().status()));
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
            context.check(() -> trl.compareWith(i -> trl.lines.apply(i).impedance(), "the kit's line"));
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
            compareWith(resistors.get(0)::lineImpedance, first.name());

            ResistorInLines.implausible(first, sound, this::meanImpedance).ifPresent(context.findings()::add);
        });
        boolean lossy = context.decisions().hold(() -> context.survey().once(this::isLossy));
        if (lossy) {
            measured.stream()
                    .filter(each -> isReference)
                    .flatMap(each -> ResistorChecks.assumedInductance(
                            each,
                            "measure Zc with \"wafercal line\", since on this lossy substrate no one capacitance holds")
                            .stream())
                    .forEach(context.findings()::add);
            return this::meanImpedance;
        }
        double capacitance = capacitance();
        return i -> Propagation.impedance(lines.apply(i).gamma(), context.grid().omega(i), capacitance);
    }

    /** γ shows a conductance that grows with frequency, and the resistor one that does not. */
    private boolean isLossy() {
        IntPredicate usable = i -> Arrays.binarySearch(sound, i) >= 0;
        return CapacitanceFit.showsConductance(context.grid(), sound, this::apparent)
                || LossySubstrateCheck.of(context.grid(), i -> lines.apply(i).gamma(), usable, span)
                        .isPresent();
    }

    private Complex apparent(int point) {
        return ResistorInLines.capacitance(
                lines.apply(point).gamma(), context.grid().omega(point), meanImpedance(point));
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

    /** An unknown inductance changes only the phase of the ratio. */
    private void compareWith(IntFunction<Complex> reference, String source) {
        for (int n = 0; n < resistors.size(); n++) {
            ResistorInLines resistor = resistors.get(n);
            if (measured.get(n).standard() instanceof Standard.SeriesResistor) {
                resistor.requireSeries(sound);
            }
            double ratio = 1
                    / ResistorChecks.atBottom(
                            sound,
                            i -> reference
                                    .apply(i)
                                    .dividedBy(resistor.lineImpedance(i))
                                    .re());
            double apart = Math.max(ratio, 1 / ratio) - 1;
            if (!(ratio > 0 && apart < DISAGREES)) {
                String text =
                        "The lines' Zc from %s is %s times that from %s. Check the values of both, their units, and the probes' contact."
                                .formatted(resistor.name(), rough(ratio), source);
                context.findings()
                        .add(ResistorChecks.doubt(!(ratio > 0 && apart < CONTRADICTS), text, measured.get(n)));
            }
        }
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
