package org.wafercal.support;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.wafercal.InputException;

/** A new folder that is removed, with everything in it, on closing. */
public final class TemporaryFolder implements AutoCloseable {
    private final Path path;

    public TemporaryFolder() {
        try {
            path = Files.createTempDirectory("wafercal-");
        } catch (IOException e) {
            throw new InputException(
                    "No temporary folder can be made (" + e.getMessage() + "). Free some disk space.", e);
        }
    }

    public Path path() {
        return path;
    }

    /** What cannot be removed is left to the system, which clears its temporary folder itself. */
    @Override
    public void close() {
        remove(path.toFile());
    }

    private static void remove(File file) {
        File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        if (children != null) {
            Arrays.stream(children).forEach(TemporaryFolder::remove);
        }
        file.delete();
    }
}
