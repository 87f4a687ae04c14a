package org.wafercal.ui.training;

import java.util.Optional;
import java.util.stream.Stream;

/** What an exercise hides. A seed draws from these by their order, so the list never changes. */
enum Fault {
    SWAPPED_LINES,
    WRONG_LENGTH,
    BAD_CONTACT,
    SHORT_AS_OPEN,
    MISSING_SWITCH_TERMS,
    SWAPPED_SWITCH_TERMS,
    DRIFT,
    OTHER_SUBSTRATE;

    /** The name in results and in the texts. */
    String id() {
        return TextCatalogue.keyOf(this);
    }

    /** Whether a full diagnosis also names a line. */
    boolean isInALine() {
        return this == SWAPPED_LINES || this == WRONG_LENGTH || this == BAD_CONTACT;
    }

    static Optional<Fault> named(String id) {
        return Stream.of(values()).filter(fault -> fault.id().equals(id)).findFirst();
    }
}
