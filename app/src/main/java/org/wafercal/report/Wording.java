package org.wafercal.report;

import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.chart.CalibrationTraces;
import org.wafercal.chart.FrequencyBand;
import org.wafercal.kit.shared.Words;
import org.wafercal.support.Numbers;

/** Words that several chapters share. */
public final class Wording {
    /** In the order of an {@link UncertainNetwork}'s parts. */
    static final List<String> PARAMETERS = List.of("S11", "S21", "S12", "S22");

    private Wording() {}

    static String plane(Calibration calibration) {
        OptionalInt port = calibration.onlyPort();
        return calibration.plane().describe() + (port.isPresent() ? ", port " + port.getAsInt() + " only" : "");
    }

    static String impedance(Calibration calibration) {
        return Numbers.symbols(calibration.describeImpedance());
    }

    /** Stands beside every corrected result. */
    public static String reference(Calibration calibration) {
        return "Plane: " + plane(calibration) + ". Impedance: " + impedance(calibration) + ".";
    }

    /** To two digits, such as 1.2e−4. */
    public static String scientific(double value) {
        return value == 0 || !Double.isFinite(value)
                ? Numbers.reading(value)
                : Words.format("%.1e", value)
                        .replaceFirst("e\\+?(-?)0*(\\d)", "e$1$2")
                        .replace('-', '−');
    }

    /** Such as "1 fault and 2 cautions." */
    public static String count(List<Finding> findings) {
        List<Finding.Severity> severities =
                findings.stream().map(Finding::severity).toList();
        String counted = Stream.of(Finding.Severity.FAULT, Finding.Severity.CAUTION)
                .filter(severities::contains)
                .map(severity -> count(Collections.frequency(severities, severity), severity.id()))
                .collect(Collectors.joining(" and "));
        return counted.isEmpty() ? "No fault and no caution." : counted + ".";
    }

    public static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    static List<FrequencyBand> flagged(Calibration calibration) {
        return FrequencyBand.runs(calibration.grid(), new CalibrationTraces(calibration)::isFlagged);
    }
}
