package org.wafercal.method.checks;

import static org.wafercal.calibration.findings.FindingLog.rough;

import org.wafercal.calibration.definition.MethodDefinition;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.calibration.findings.FindingLog;
import org.wafercal.kit.LineMedium;
import org.wafercal.method.standards.FeedLine;
import org.wafercal.method.standards.SelectedStandards;

/** Finds a line capacitance in the wrong unit, by the characteristic impedance that it gives. */
final class CapacitanceCheck implements Check {
    /** In ohms. Calibration lines lie between 20 and 120, so that a factor of ten takes each of them beyond these. */
    private static final double LOWEST = 13;

    private static final double HIGHEST = 190;

    /** Inches for centimetres take a 50 Ω line beyond these, but a few real lines lie there too. */
    private static final double LOWEST_USUAL = 23;

    private static final double HIGHEST_USUAL = 110;

    @Override
    public void run(Solved solved, FindingLog findings) {
        if (!solved.isGeneralFit() || findings.has(FindingKind.OFFSET_LINE_ASSUMED)) {
            run(solved.standards(), findings);
        }
    }

    /** It needs no solve, so it can also say why one was refused. */
    static void run(SelectedStandards standards, FindingLog findings) {
        LineMedium line = standards.kit().line().orElse(null);
        boolean measured =
                MethodDefinition.of(standards.method()).gives(MethodDefinition.Evidence.PROPAGATION_CONSTANT);
        boolean used =
                measured || findings.has(FindingKind.OFFSET_LINE_ASSUMED, FindingKind.PLANE_MOVED_ALONG_ASSUMED_LINE);
        if (line == null || line.capacitance().isEmpty() || line.impedance().isPresent() || !used) {
            return;
        }
        double capacitance = line.capacitance().getAsDouble();
        // The rough ε_eff is enough for a factor of ten, and the conductor's resistance does not raise this Zc.
        double ohms = FeedLine.lossless(line).impedance(1).re();
        if (ohms < LOWEST_USUAL || ohms > HIGHEST_USUAL) {
            Object[] values = {
                rough(capacitance * 1e10) + " pF/cm", rough(ohms), rough(capacitance * 1e10 * ohms / 50) + " pF/cm"
            };
            findings.add(
                    ohms < LOWEST || ohms > HIGHEST
                            ? FindingKind.CAPACITANCE_IMPLAUSIBLE.of(values)
                            : FindingKind.CAPACITANCE_IMPLAUSIBLE.asCaution(values));
        }
    }
}
