package org.wafercal.workflow;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.wafercal.io.Reading;
import org.wafercal.kit.Kit;
import org.wafercal.workflow.recognise.Recogniser;

/**
 * Which of a folder's files is which standard, judged from their names and their data, for the user to confirm. Files
 * that fit no standard, such as devices, are left out.
 *
 * @param standards by id, in the kit's order
 * @param notes what the user should be told about the folder
 */
public record Proposal(Map<String, Match> standards, Optional<Match> switchTerms, List<String> notes) {
    /** How far a match can be trusted. */
    public enum Confidence {
        /** The name and the data agree. */
        HIGH,
        /** One of them points to it, and the other does not object. */
        MEDIUM,
        /** They disagree, or another file fits as well. */
        LOW
    }

    /** One proposed reading, and why. */
    public record Match(Reading reading, Confidence confidence, String reason) {}

    public Proposal {
        standards = Collections.unmodifiableMap(new LinkedHashMap<>(standards));
        notes = List.copyOf(notes);
    }

    /** Reads the files. One that cannot be read is named in the notes, and does not stop the others. */
    public static Proposal of(Kit kit, List<Path> files) {
        return Recogniser.propose(kit, files);
    }
}
