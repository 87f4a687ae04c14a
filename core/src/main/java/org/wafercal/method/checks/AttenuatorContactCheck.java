package org.wafercal.method.checks;

import static org.wafercal.calibration.findings.FindingLog.rough;

import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.kit.Standard;
import org.wafercal.kit.TeeCircuit;
import org.wafercal.math.Matrix2;
import org.wafercal.method.standards.MeasuredStandard;
import org.wafercal.method.standards.StandardDefinitions;

/** Compares the attenuator's loss toward 0 Hz with that of its resistances. A bad contact on it or on the thru changes it. */
final class AttenuatorContactCheck implements Check {
    /** In nepers: 6 Ω at one probe, or all three resistances wrong by several percent. */
    private static final double DIFFERS = 0.06;

    @Override
    public void run(Solved solved, FindingLog findings) {
        solved.standards()
                .attenuator()
                .ifPresent(pad -> StandardDefinitions.circuit(pad.standard(), solved.attenuatorModel())
                        .ifPresent(circuit -> compare(solved, pad, circuit, findings)));
    }

    private static void compare(Solved solved, MeasuredStandard<?> pad, TeeCircuit circuit, FindingLog findings) {
        Matrix2 abcd = circuit.abcd(0);
        double cosh = abcd.m11().plus(abcd.m22()).re() / 2;
        double stated = Math.log(cosh + Math.sqrt(cosh * cosh - 1));
        SweepSample sample = SweepSample.wellConditioned(solved.calibration());
        double excess = sample.atDc(sample.values(i ->
                -Math.log(solved.atCentre().apply(i).standards().attenuator().abs()) - stated));
        String evidence =
                "toward 0 Hz the attenuation is %s dB %s than the kit's resistances give, unless those or the file are wrong"
                        .formatted(rough(Math.abs(excess) * 20 / Math.log(10)), excess > 0 ? "more" : "less");
        if (Math.abs(excess) > DIFFERS) {
            findings.add(
                    FindingKind.BAD_CONTACT_ON_LINE,
                    excess > 0 ? pad : solved.standards().only(Standard.Type.THRU),
                    evidence,
                    "");
        }
    }
}
