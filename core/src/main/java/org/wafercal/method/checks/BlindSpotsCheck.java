package org.wafercal.method.checks;

import java.util.List;
import java.util.function.BiConsumer;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.calibration.definition.MethodDefinition.Evidence;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.kit.Standard;
import org.wafercal.kit.shared.CharacteristicImpedance;
import org.wafercal.math.sweep.Median;
import org.wafercal.method.standards.MeasuredStandard;
import org.wafercal.method.standards.SelectedStandards;

/** Says which mistakes the standards cannot show, and which one measurement would. */
final class BlindSpotsCheck implements Check {
    /** ln |Z_in/Z_out|. Turning an attenuator with less than this changes reflections by under 2 %. */
    private static final double ASYMMETRIC = 0.01;

    @Override
    public void run(Solved solved, FindingLog findings) {
        SelectedStandards standards = solved.standards();
        MethodDefinition method = MethodDefinition.of(solved.calibration());
        List<MeasuredStandard<Standard>> resistors = standards.of(Standard.Type.SERIES_RESISTOR);
        boolean inWaveguide = standards.kit().waveguide().isPresent();
        BiConsumer<String, String> tell =
                (mistake, measurement) -> findings.add(FindingKind.NOT_CHECKED, mistake, measurement);
        if (method.gives(Evidence.SPARE_REFLECT)
                && standards.of(Standard.Type.SHORT, Standard.Type.OPEN).size() == 1) {
            boolean mayBeTurned = !method.gives(Evidence.PROPAGATION_CONSTANT)
                    && Math.abs(Median.of(SweepSample.wellConditioned(solved.calibration())
                                    .values(solved::attenuatorAsymmetry)))
                            > ASYMMETRIC;
            tell.accept(
                    (mayBeTurned ? "an attenuator that is turned round, " : "")
                            + (resistors.isEmpty() ? "a short entered as an open, or " : "")
                            + "a reflect that differs a little between the ports",
                    inWaveguide
                            ? "a second short at another offset"
                            : standards.of(Standard.Type.OPEN).isEmpty() ? "an open as well" : "a short as well");
        }
        if (!method.isOnePort()
                && !inWaveguide
                && solved.readings().wholeSweep().isEmpty()
                && !SweepSample.wellConditioned(solved.calibration()).isWide()) {
            tell.accept("every bad contact over so narrow a sweep", "from a tenth of the highest frequency or lower");
        }
        if (solved.isGeneralFit()) {
            return;
        }
        boolean usesCapacitance = method.gives(Evidence.PROPAGATION_CONSTANT)
                && solved.calibration().impedance() instanceof ReferenceImpedance.Real;
        boolean exchangeable = method.gives(Evidence.SPARE_REFLECT)
                && !standards.of(Standard.Type.SHORT).isEmpty()
                && !standards.of(Standard.Type.OPEN).isEmpty();
        if (!resistors.isEmpty()) {
            // A series resistor tells a short from an open, and checks the kit's line or another resistor.
            if (usesCapacitance
                    && resistors.size() == 1
                    && CharacteristicImpedance.of(standards.kit()).isEmpty()) {
                tell.accept(
                        "a wrong resistance or a bad contact of "
                                + resistors.get(0).name() + ", on which the reference impedance rests",
                        "a second series resistor");
            }
        } else if (usesCapacitance || exchangeable) {
            String wrongLine =
                    standards.kit().impedance().isPresent() ? "a wrong table of Zc" : "a wrong line capacitance";
            tell.accept(
                    (usesCapacitance ? wrongLine : "")
                            + (usesCapacitance && exchangeable ? ", or " : "")
                            + (exchangeable ? "a short and an open that are exchanged" : ""),
                    "a mismatched load of known resistance, and verify on it");
        }
        int lines = standards.of(Standard.Type.THRU, Standard.Type.LINE).size();
        if (standards.attenuator().isPresent()) {
            tell.accept(
                    lines > 1
                            ? "every bad contact, or a resonance of the attenuator where the line is near a half wave"
                            : "every bad contact on the thru or the attenuator",
                    lines > 1 ? "another line, and verify on it" : "a line, and verify on it");
        } else if (method.gives(Evidence.PROPAGATION_CONSTANT)) {
            if (lines < LineContactCheck.FOR_ANY_FLAW) {
                tell.accept("every bad contact on a line", "one more line, and choose multiline TRL");
            }
        } else {
            tell.accept("every bad contact or wrong definition", "a known device, and verify on it");
        }
    }
}
