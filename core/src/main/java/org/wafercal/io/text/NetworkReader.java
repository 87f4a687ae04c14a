package org.wafercal.io.text;

import java.util.List;
import org.wafercal.io.TouchstoneFile;

/** Reads the S-parameters of one format from the {@link Lines} that it was made for. Each reader is used once. */
public interface NetworkReader {
    /**
     * Whether the current line shows that the file has this format.
     *
     * @param above the earlier lines that are no comments, in upper case
     */
    boolean recognises(List<String> above);

    /** Whether the start of a file of this format announces S-parameters, and not error terms or other results. */
    default boolean promisesNetwork() {
        return true;
    }

    TouchstoneFile read(PortChoice choice);
}
