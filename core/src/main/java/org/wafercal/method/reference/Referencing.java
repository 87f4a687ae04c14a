package org.wafercal.method.reference;

import java.util.Optional;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.math.Complex;
import org.wafercal.math.Quantity;
import org.wafercal.method.roots.SolveContext;

/** Takes a solution from the thru's centre and the line's impedance to the plane and the impedance that the user asked for. */
public record Referencing(
        ReferencePlane.Shifted plane,
        ReferencePlane.Shifted tips,
        ReferenceImpedance impedance,
        double substrateCapacitance,
        boolean nativeIsMatch) {
    /**
     * Settles the impedance before the solve, so that an impossible request fails at once.
     *
     * @param lack what the kit would need for the impedance to be known in ohms
     */
    public static Referencing plan(Settings settings, double thruLength, Optional<String> lack, SolveContext context) {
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
        Referencing referencing = new Referencing(
                settings.plane().fromCentre(thruLength),
                ReferencePlane.PROBE_TIPS.fromCentre(thruLength),
                impedance,
                settings.substrateCapacitance(),
                MethodDefinition.of(settings.method()).nativeImpedance() == MethodDefinition.NativeImpedance.MATCH);
        if (referencing.substrateCapacitance != 0 && !referencing.plane.equals(referencing.tips) && thruLength > 0) {
            context.tell(FindingKind.PLANE_MOVED_ON_OTHER_SUBSTRATE);
        }
        return referencing;
    }

    /** For a solution that holds at the tips, where they are also the plane that is asked for. */
    public Referencing fromTips() {
        ReferencePlane.Shifted here = new ReferencePlane.Shifted(0, 0);
        return new Referencing(here, here, impedance, substrateCapacitance, nativeIsMatch);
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
        return new Calibration.Point(terms, point.standards(), point.quality());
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
