package org.wafercal.method.reference;

import java.util.List;
import java.util.Optional;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.kit.Standard;
import org.wafercal.kit.Waveguide;
import org.wafercal.math.Complex;
import org.wafercal.math.Quantity;
import org.wafercal.method.roots.SolveContext;
import org.wafercal.method.standards.CutOff;
import org.wafercal.method.standards.ImpedanceTableUse;

/** Takes a solution from the thru's centre and the line's impedance to the plane and the impedance that the user asked for. */
public record Referencing(
        ReferencePlane.Shifted plane,
        ReferencePlane.Shifted tips,
        ReferenceImpedance impedance,
        double substrateCapacitance,
        boolean nativeIsMatch,
        Optional<Waveguide> waveguide) {
    /**
     * Settles the impedance before the solve, so that an impossible request fails at once.
     *
     * @param lack what the kit would need for the impedance to be known in ohms
     */
    public static Referencing plan(Settings settings, double thruLength, Optional<String> lack, SolveContext context) {
        context.selected().requireLineFor(settings.plane());
        Optional<Waveguide> waveguide = context.selected().kit().waveguide();
        ReferenceImpedance impedance =
                waveguide.isPresent() ? inWaveguide(settings, lack, context) : onLine(settings, lack, context);
        Referencing referencing = new Referencing(
                settings.plane().fromCentre(thruLength),
                ReferencePlane.PROBE_TIPS.fromCentre(thruLength),
                impedance,
                settings.substrateCapacitance(),
                waveguide.isEmpty()
                        && MethodDefinition.of(settings.method()).nativeImpedance()
                                == MethodDefinition.NativeImpedance.MATCH,
                waveguide);
        if (referencing.needsOhms() && measuresLine(context)) {
            context.check(() -> ImpedanceTableUse.tell(context.selected(), context.findings()));
        }
        if (referencing.substrateCapacitance != 0 && !referencing.plane.equals(referencing.tips) && thruLength > 0) {
            context.tell(FindingKind.PLANE_MOVED_ON_OTHER_SUBSTRATE);
        }
        return referencing;
    }

    private static boolean measuresLine(SolveContext context) {
        return MethodDefinition.of(context.settings().method()).gives(MethodDefinition.Evidence.PROPAGATION_CONSTANT)
                && !context.selected().of(Standard.Type.LINE).isEmpty();
    }

    private static ReferenceImpedance onLine(Settings settings, Optional<String> ofKit, SolveContext context) {
        Optional<String> lack = ofKit.map(text ->
                text.equals(Solution.NO_CAPACITANCE) && settings.method().uses(Standard.Type.SERIES_RESISTOR)
                        ? text + ", and no series resistor is measured"
                        : text);
        ReferenceImpedance impedance = settings.impedance()
                .filter(asked -> asked instanceof ReferenceImpedance.Real
                        || settings.method().takes(Method.Option.NATIVE_IMPEDANCE))
                .orElse(lack.isEmpty() ? ReferenceImpedance.FIFTY_OHMS : ReferenceImpedance.NATIVE);
        if (lack.isPresent() && impedance instanceof ReferenceImpedance.Real real) {
            throw new InputException(
                    "The result cannot be referred to %s: the kit lacks %s. Add it to the kit, or choose the native impedance."
                            .formatted(Quantity.RESISTANCE.format(real.ohms()), lack.get()));
        }
        if (lack.isPresent() && settings.substrateCapacitance() != 0) {
            throw new InputException(
                    "The substrate capacitance cannot be removed in an unknown impedance: the kit lacks %s. Add it to the kit, or leave the capacitance out."
                            .formatted(lack.get()));
        }
        if (lack.isPresent() && settings.impedance().isEmpty()) {
            context.tell(FindingKind.IMPEDANCE_NATIVE, lack.get());
        }
        return impedance;
    }

    /** Definitions in ohms are taken relative to the guide, for whose own impedance 50 Ω stands. */
    private static ReferenceImpedance inWaveguide(Settings settings, Optional<String> lack, SolveContext context) {
        if (settings.impedance().orElse(null) instanceof ReferenceImpedance.Real real) {
            throw new InputException(
                    "The result cannot be referred to %s, because a waveguide has no impedance in ohms. Leave referenceImpedance out: the result is then referred to the waveguide itself, as an analyser's is."
                            .formatted(Quantity.RESISTANCE.format(real.ohms())));
        }
        if (settings.substrateCapacitance() != 0) {
            throw new InputException("A waveguide has no substrate capacitance. Leave it out.");
        }
        boolean ownImpedance = lack.orElse(Solution.NO_CAPACITANCE).equals(Solution.NO_CAPACITANCE);
        if (settings.impedance().isEmpty()) {
            context.findings()
                    .add(new Finding(
                            ownImpedance ? Finding.Severity.NOTE : Finding.Severity.CAUTION,
                            FindingKind.IMPEDANCE_NATIVE.code(),
                            ownImpedance
                                    ? "The reference impedance is the waveguide's own, which has no value in ohms. The 50 Ω in corrected files is only a label."
                                    : "The reference impedance is the attenuator's, and not the waveguide's, because the kit lacks %s."
                                            .formatted(lack.orElseThrow()),
                            List.of(),
                            Optional.empty()));
        }
        return switch (MethodDefinition.of(settings.method()).nativeImpedance()) {
            case LINES, ATTENUATOR -> ReferenceImpedance.NATIVE;
            case MATCH, NONE -> ReferenceImpedance.LINES;
        };
    }

    /** For a solution that holds at the tips, where they are also the plane that is asked for. */
    public Referencing fromTips() {
        ReferencePlane.Shifted here = new ReferencePlane.Shifted(0, 0);
        return new Referencing(here, here, impedance, substrateCapacitance, nativeIsMatch, waveguide);
    }

    /** Whether a solution in the lines' own Zc needs that Zc in ohms. */
    public boolean needsOhms() {
        return impedance instanceof ReferenceImpedance.Real || substrateCapacitance != 0;
    }

    /** Whether the result depends on the line's γ and Zc. */
    public boolean movesAlongLine() {
        return !plane.isCentre() || substrateCapacitance != 0;
    }

    public Calibration.Point refer(LinePoint point, Readings readings, Fixtures fixtures, int index) {
        ErrorBoxes moved = substrateCapacitance == 0
                ? point.boxes().moved(point.gamma(), plane)
                : point.boxes()
                        .moved(point.gamma(), tips)
                        .withShunt(point.impedance()
                                .times(Complex.imaginary(readings.grid().omega(index) * substrateCapacitance)))
                        .moved(
                                point.gamma(),
                                new ReferencePlane.Shifted(plane.port1() - tips.port1(), plane.port2() - tips.port2()));
        ErrorBoxes boxes = fixtures.takenInto(renormalised(moved, point), index);
        EightTerms terms = EightTerms.ofBoxes(
                boxes.x().toMatrix(), boxes.y().toMatrix(), readings.switchTerms(index), readings.isolation(index));
        if (!terms.isFinite() && point.quality().status() != Quality.Status.UNSOLVED) {
            return refer(LinePoint.UNSOLVED, readings, fixtures, index);
        }
        if (waveguide.isEmpty()) {
            return new Calibration.Point(terms, point.standards(), point.quality());
        }
        SolvedStandards solved = point.standards();
        return new Calibration.Point(
                terms,
                new SolvedStandards(solved.gamma(), solved.reflect(), solved.attenuator(), Complex.NAN, Complex.NAN),
                CutOff.isNear(waveguide.get(), readings.grid().hertz(index))
                        ? nearCutOff(point.quality())
                        : point.quality());
    }

    /** The cut-off explains any inconsistency beside it. */
    private static Quality nearCutOff(Quality quality) {
        return quality.status() == Quality.Status.UNSOLVED ? quality : NativePoint.illConditioned(quality);
    }

    private ErrorBoxes renormalised(ErrorBoxes boxes, LinePoint point) {
        if (impedance instanceof ReferenceImpedance.Real real) {
            return boxes.renormalised(point.impedance(), Complex.real(real.ohms()));
        }
        SolvedStandards solved = point.standards();
        return nativeIsMatch
                ? boxes.renormalised(point.impedance(), solved.nativeImpedance1(), solved.nativeImpedance2())
                : boxes;
    }
}
