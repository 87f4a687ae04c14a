package org.wafercal.method;

import java.util.Optional;
import java.util.OptionalDouble;
import org.wafercal.InputException;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Quality;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.ReferencePlane;
import org.wafercal.calibration.Settings;
import org.wafercal.calibration.SolvedStandards;
import org.wafercal.kit.AttenuatorModel;
import org.wafercal.math.Complex;
import org.wafercal.math.Quantity;
import org.wafercal.network.Propagation;
import org.wafercal.network.PseudoWaves;

/** Takes a native solution to the plane and the impedance that the user asked for. */
record Referencing(StandardSet standards, ReferencePlane.Shifted plane, ReferenceImpedance impedance) {
    private static final Complex FIFTY_OHMS = Complex.real(50);
    private static final String TO_MOVE = "move the plane of LAR";

    /** Settles the impedance before the solve, so that an impossible request fails at once. */
    static Referencing plan(StandardSet standards, Settings settings, Warnings warnings) {
        Optional<String> lack = whatKitLacks(standards);
        ReferenceImpedance impedance =
                settings.impedance().orElse(lack.isEmpty() ? ReferenceImpedance.FIFTY_OHMS : ReferenceImpedance.NATIVE);
        if (lack.isPresent() && impedance instanceof ReferenceImpedance.Real real) {
            throw new InputException(
                    "The result cannot be referred to %s: the kit lacks %s. Add it to the kit, or choose the native impedance."
                            .formatted(Quantity.RESISTANCE.format(real.ohms()), lack.get()));
        }
        if (lack.isPresent() && settings.impedance().isEmpty()) {
            warnings.add("The reference impedance is native, not 50 Ω, because the kit lacks " + lack.get() + ".");
        }
        Referencing referencing =
                new Referencing(standards, settings.plane().fromCentre(standards.thruLength()), impedance);
        if (standards.attenuator().isPresent() && !referencing.plane.isCentre()) {
            warnings.add(
                    "LAR measures no line, so its plane was moved along a lossless line with the kit's ε_eff of %s and %s."
                            .formatted(
                                    Warnings.number(standards.permittivity(TO_MOVE)),
                                    referencing.assumedLineImpedance()));
        }
        return referencing;
    }

    Calibration.Point refer(NativePoint point, Readings readings, int index) {
        double omega = readings.grid().omega(index);
        Optional<AttenuatorModel> model =
                standards.attenuator().flatMap(pad -> pad.standard().model());
        Complex zc = lineImpedance(point.gamma(), omega).orElse(Complex.NAN);
        SolvedStandards solved = new SolvedStandards(
                point.gamma(),
                point.reflect(),
                point.attenuator(),
                model.map(known -> known.inputImpedance(omega)).orElse(zc),
                model.map(known -> known.outputImpedance(omega)).orElse(zc));
        Boxes boxes = standards.attenuator().isPresent() ? referLar(point, solved, omega) : referLines(point, zc);
        EightTerms terms =
                EightTerms.ofBoxes(boxes.x(), boxes.y(), readings.switchTerms(index), readings.isolation(index));
        if (!terms.isFinite() && point.quality().status() != Quality.Status.UNSOLVED) {
            return refer(NativePoint.UNSOLVED, readings, index);
        }
        return new Calibration.Point(terms, solved, point.quality());
    }

    private Boxes referLines(NativePoint point, Complex zc) {
        Boxes moved = point.boxes().moved(point.gamma(), plane);
        return impedance instanceof ReferenceImpedance.Real real
                ? moved.renormalised(zc, Complex.real(real.ohms()))
                : moved;
    }

    private Boxes referLar(NativePoint point, SolvedStandards solved, double omega) {
        double permittivity = plane.isCentre() ? 1 : standards.permittivity(TO_MOVE);
        Complex gamma = Propagation.lossless(permittivity, omega);
        if (!(impedance instanceof ReferenceImpedance.Real real)) {
            return point.boxes().moved(gamma, plane);
        }
        // A lossless line's Zc is the same at every ω, 0 included.
        Complex zc = plane.isCentre()
                ? FIFTY_OHMS
                : lineImpedance(Propagation.lossless(permittivity, 1), 1).orElse(FIFTY_OHMS);
        return Lar.correctPerPort(
                        point,
                        PseudoWaves.reflection(solved.nativeImpedance1(), zc),
                        PseudoWaves.reflection(solved.nativeImpedance2(), zc))
                .moved(gamma, plane)
                .renormalised(zc, Complex.real(real.ohms()));
    }

    private Optional<Complex> lineImpedance(Complex gamma, double omega) {
        OptionalDouble capacitance = standards.capacitance();
        return capacitance.isPresent()
                ? Optional.of(Propagation.impedance(gamma, omega, capacitance.getAsDouble()))
                : Optional.empty();
    }

    private String assumedLineImpedance() {
        if (impedance instanceof ReferenceImpedance.Native) {
            return "the attenuator's impedance";
        }
        return standards.capacitance().isPresent() ? "the kit's capacitance" : "an assumed Zc of 50 Ω";
    }

    private static Optional<String> whatKitLacks(StandardSet standards) {
        if (standards.attenuator().isPresent()) {
            return standards
                    .attenuator()
                    .filter(pad -> pad.standard().model().isEmpty())
                    .map(pad -> "a model of " + pad.name());
        }
        return standards.capacitance().isPresent()
                ? Optional.empty()
                : Optional.of("the lines' capacitance (line.capacitance)");
    }
}
