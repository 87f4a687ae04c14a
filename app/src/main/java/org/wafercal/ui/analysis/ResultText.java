package org.wafercal.ui.analysis;

import java.util.List;
import java.util.Optional;
import org.wafercal.analysis.Comparison;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.io.CalibrationFile;
import org.wafercal.kit.shared.Words;
import org.wafercal.math.Quantity;
import org.wafercal.support.Numbers;

/** Results in the same words on every page. */
public final class ResultText {
    private ResultText() {}

    public static String format(String pattern, double value) {
        String special = Double.isNaN(value) ? Numbers.NONE : "∞";
        return Double.isFinite(value) ? Words.format(pattern, value) : special;
    }

    /** With the command line's digits. */
    public static String bound(double value) {
        return format("%.4g", value);
    }

    /** The largest and the mean. */
    public static String bounds(Comparison.Summary summary) {
        return bound(summary.max()) + " / " + bound(summary.mean());
    }

    /** The largest and the mean of the first-order bound. */
    public static String bounds(Comparison comparison) {
        return bounds(comparison.summary(Comparison.Point::firstOrder));
    }

    public static Optional<String> firstFault(List<Finding> findings) {
        return findings.stream()
                .filter(finding -> finding.severity() == Finding.Severity.FAULT)
                .map(Finding::text)
                .findFirst();
    }

    public static String impedance(Calibration calibration) {
        return Numbers.symbols(calibration.describeImpedance());
    }

    public static String planeAndImpedance(Calibration calibration) {
        return "Plane: " + calibration.plane().describe() + ". Impedance: " + impedance(calibration) + ".";
    }

    /** With the substrate capacitance that its recipe removes, which neither the plane nor the impedance tells of. */
    public static String planeAndImpedance(CalibrationFile file) {
        double removed = file.recipe().settings().substrateCapacitance();
        return planeAndImpedance(file.calibration())
                + (removed == 0 ? "" : " ΔCp of " + Quantity.CAPACITANCE.format(removed) + " removed at each tip.");
    }
}
