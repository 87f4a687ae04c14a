package org.wafercal.method.reference;

import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.EightTerms;
import org.wafercal.calibration.Readings;
import org.wafercal.calibration.ReferenceImpedance;
import org.wafercal.method.roots.SolveContext;
import org.wafercal.method.standards.LineStandards;

/**
 * What a method hands over to be referred.
 *
 * @param correctedToLines whether a native result is in the lines' Zc although the method's own impedance is another
 * @param points may be asked from any thread
 * @param finish what the method changes in a point's terms once they are referred
 */
public record Solution(
        Referencing referencing,
        boolean correctedToLines,
        IntFunction<LinePoint> points,
        BiFunction<EightTerms, Integer, EightTerms> finish) {
    public static final String NO_CAPACITANCE =
            "the lines' capacitance (line.capacitance) or a table of their Zc (line.impedance)";

    public Solution(Referencing referencing, boolean correctedToLines, IntFunction<LinePoint> points) {
        this(referencing, correctedToLines, points, (terms, index) -> terms);
    }

    public Solution finishedBy(BiFunction<EightTerms, Integer, EightTerms> change) {
        return new Solution(referencing, correctedToLines, points, change);
    }

    public Calibration.Point refer(Readings readings, Fixtures fixtures, int index) {
        Calibration.Point point = referencing.refer(points.apply(index), readings, fixtures, index);
        return new Calibration.Point(finish.apply(point.terms(), index), point.standards(), point.quality());
    }

    /** For a method whose impedance is known in ohms once the lines' Zc is. */
    public static Referencing planOnLines(LineStandards standards, SolveContext context) {
        Optional<String> lack = standards.impedance().isPresent() ? Optional.empty() : Optional.of(NO_CAPACITANCE);
        return Referencing.plan(context.settings(), standards.thruLength(), lack, context);
    }

    public ReferenceImpedance impedance() {
        return correctedToLines && referencing.impedance() instanceof ReferenceImpedance.Native
                ? ReferenceImpedance.LINES
                : referencing.impedance();
    }
}
