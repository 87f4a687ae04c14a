package org.wafercal.calibration;

import java.util.List;
import java.util.Optional;
import org.wafercal.kit.shared.Words;
import org.wafercal.network.Band;

/**
 * Something that the user must know about a result.
 *
 * @param code the same in every release, such as {@code ill-conditioned}
 * @param text for the user; its wording may change
 * @param bands that it concerns; empty if it concerns the whole sweep
 * @param standard the id of the standard that it concerns, if it concerns one
 */
public record Finding(Severity severity, String code, String text, List<Band> bands, Optional<String> standard) {
    /** From the mildest to the gravest. */
    public enum Severity {
        /** A fact, such as a standard that was not used. */
        NOTE,
        /** An assumption or a limit, such as an ill-conditioned band. */
        CAUTION,
        /** The evidence says that the numbers are wrong, or cannot settle a sign. */
        FAULT;

        /** The name in files. */
        public String id() {
            return Words.id(this);
        }
    }

    public Finding {
        bands = List.copyOf(bands);
    }
}
