package org.wafercal.method;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.Settings;

/**
 * What a method hands over to be referred.
 *
 * @param correctedToLines whether a native result is in the lines' Zc although the method's own impedance is another
 * @param finish what the method changes in a point's terms once they are referred
 */
record Solution(
        Referencing referencing,
        boolean correctedToLines,
        List<LinePoint> points,
        BiFunction<EightTerms, Integer, EightTerms> finish) {
    static final String NO_CAPACITANCE = "the lines' capacitance (line.capacitance)";

    Solution(Referencing referencing, boolean correctedToLines, List<LinePoint> points) {
        this(referencing, correctedToLines, points, (terms, index) -> terms);
    }

    Solution finishedBy(BiFunction<EightTerms, Integer, EightTerms> change) {
        return new Solution(referencing, correctedToLines, points, change);
    }

    Calibration.Point refer(Readings readings, Fixtures fixtures, int index) {
        Calibration.Point point = referencing.refer(points.get(index), readings, fixtures, index);
        return new Calibration.Point(finish.apply(point.terms(), index), point.standards(), point.quality());
    }

    /** For a method whose impedance is known in ohms once the lines' capacitance is. */
    static Referencing planOnLines(StandardSet standards, Settings settings, Warnings warnings) {
        Optional<String> lack = standards.capacitance().isPresent() ? Optional.empty() : Optional.of(NO_CAPACITANCE);
        return Referencing.plan(settings, standards.thruLength(), lack, warnings);
    }

    ReferenceImpedance impedance() {
        return correctedToLines && referencing.impedance() instanceof ReferenceImpedance.Native
                ? ReferenceImpedance.LINES
                : referencing.impedance();
    }
}
