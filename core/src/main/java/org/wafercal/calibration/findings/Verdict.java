package org.wafercal.calibration.findings;

import java.util.Collection;
import org.wafercal.calibration.Finding;

/** How far a result can be trusted, from the best to the worst. */
public enum Verdict {
    PASS,
    CAUTION,
    /** A check was asked for and could not be made. */
    INCOMPLETE,
    FAIL;

    /** A fault fails, a caution cautions, and a note passes. */
    public static Verdict of(Collection<Finding> findings) {
        return findings.stream().map(Verdict::of).reduce(PASS, Verdict::and);
    }

    public static Verdict of(Finding finding) {
        return switch (finding.severity()) {
            case NOTE -> PASS;
            case CAUTION -> CAUTION;
            case FAULT -> FAIL;
        };
    }

    /** The worse of the two. */
    public Verdict and(Verdict other) {
        return compareTo(other) >= 0 ? this : other;
    }
}
