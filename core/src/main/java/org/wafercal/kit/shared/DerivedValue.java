package org.wafercal.kit.shared;

import java.util.List;
import org.wafercal.kit.Kit;
import org.wafercal.kit.StoredFinding;

/** A measured value with its findings, which hold for no other value. */
public record DerivedValue(double value, List<StoredFinding> findings) {
    public static final DerivedValue NONE = new DerivedValue(Double.NaN, List.of());

    /** Relative. A value that is written in another unit may differ in its last digits. */
    private static final double SAME = 1e-12;

    public DerivedValue {
        findings = List.copyOf(findings);
    }

    public static DerivedValue of(double value, List<StoredFinding> findings) {
        return findings.isEmpty() ? NONE : new DerivedValue(value, findings);
    }

    public static DerivedValue capacitanceOf(Kit kit) {
        return kit.line()
                .map(line -> of(line.capacitance().orElse(Double.NaN), line.capacitanceFindings()))
                .orElse(NONE);
    }

    /** None, unless this is still the value that was measured. */
    public List<StoredFinding> findingsOf(double stated) {
        return Math.abs(stated - value) <= SAME * Math.abs(value) ? findings : List.of();
    }
}
