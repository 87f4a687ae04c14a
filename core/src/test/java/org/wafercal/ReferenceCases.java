package org.wafercal;

import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** The folder of measurements with known answers, which is not part of this repository. */
public final class ReferenceCases {
    private ReferenceCases() {}

    /** Skips the test if the folder was not given. */
    public static Path resolve(String path) {
        String folder = System.getProperty("wafercal.referenceCases", "");
        Assumptions.assumeFalse(folder.isEmpty(), "Set -Dwafercal.referenceCases=FOLDER to run the reference cases.");
        return Path.of(folder).resolve(path);
    }
}
