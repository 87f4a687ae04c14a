package org.wafercal.method;

import java.util.List;
import java.util.Optional;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.calibration.Settings;

/**
 * What a method hands over to be referred.
 *
 * @param correctedToLines whether a native result is in the lines' Zc although the method's own impedance is another
 */
record Solution(Referencing referencing, boolean correctedToLines, List<LinePoint> points) {
    static final String NO_CAPACITANCE = "the lines' capacitance (line.capacitance)";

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
