package org.wafercal.method.checks;

import java.util.List;
import java.util.Optional;
import org.wafercal.InputException;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.kit.Kit;
import org.wafercal.math.sweep.Cores;
import org.wafercal.math.sweep.Median;
import org.wafercal.method.reference.NativePoint;
import org.wafercal.method.standards.LineStandards;
import org.wafercal.method.standards.SelectedStandards;

/** Refuses error terms that no real set-up has. */
public final class Refusals {
    private Refusals() {}

    public static void requirePassivePorts(LineStandards standards, List<NativePoint> points) {
        // Swapping the thru with another standard swaps the eigenvectors, which turns each match into its reciprocal.
        double betterMatch =
                Median.of(Cores.values(points.size(), i -> points.get(i).boxes().betterSourceMatch()));
        if (betterMatch > 1) {
            throw new InputException(
                    ("The solved source match exceeds 1 on both ports, which no passive set-up gives. Check whether the"
                                    + " files of %s and %s are swapped.")
                            .formatted(
                                    standards.thru().name(),
                                    standards.transmitting().get(0).name()));
        }
    }

    /** The refusal, after its cause if a check that needs no solve finds that. */
    public static InputException explained(InputException refusal, Kit kit, Readings readings, Method method) {
        FindingLog findings = new FindingLog();
        try {
            SelectedStandards selected = SelectedStandards.select(method, kit, readings, new FindingLog());
            new RawFilesCheck(kit, readings, Optional.empty()).run(selected, findings);
            CapacitanceCheck.run(selected, findings);
        } catch (InputException unsuitableStandards) {
            return refusal;
        }
        return afterItsCause(refusal, findings);
    }

    static InputException afterItsCause(InputException refusal, FindingLog findings) {
        return findings.all().stream()
                .filter(finding -> finding.severity() == Finding.Severity.FAULT)
                .findFirst()
                .map(cause -> new InputException(cause.text() + " " + refusal.getMessage(), refusal))
                .orElse(refusal);
    }

    public static InputException nothingSolved() {
        return new InputException(
                "No frequency can be solved, because the standards read alike or do not transmit. Check"
                        + " that each standard has the right file.");
    }

    public static InputException nothingTrusted() {
        return new InputException("No frequency can be trusted, because the readings contradict each other throughout."
                + " Check that each standard has the right file, and that no device is among them.");
    }
}
