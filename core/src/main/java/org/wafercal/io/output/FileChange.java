package org.wafercal.io.output;

import java.nio.file.Path;
import java.util.Optional;

/** One thing that a save did on the disk. */
public sealed interface FileChange {
    /** What the user must be told beyond the name of the file that was asked for. */
    Optional<String> note();

    record Written(Path file) implements FileChange {
        @Override
        public Optional<String> note() {
            return Optional.empty();
        }
    }

    /** What was in the file is now in another. */
    record Kept(Path file, Path keptAs) implements FileChange {
        @Override
        public Optional<String> note() {
            return Optional.of("The earlier %s may be a measurement, so it is kept as %s.".formatted(file, keptAs));
        }
    }

    /** An earlier result that would have been taken for a part of the new one. */
    record Removed(Path file) implements FileChange {
        @Override
        public Optional<String> note() {
            return Optional.of(file + " belonged to the earlier result, and was removed.");
        }
    }
}
