package org.wafercal.ui.project;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.wafercal.InputException;
import org.wafercal.ui.common.EmbeddedFile;

/**
 * The last bytes read for each file that a page takes from the disk. If the file then goes, with a memory stick for
 * instance, the project still keeps it.
 */
final class PageFiles {
    private Map<EmbeddedFile, byte[]> known = Map.of();

    /** Reads the snapshot's files, and forgets all others. One that was never readable is reported, and absent. */
    synchronized Map<EmbeddedFile, byte[]> read(ProjectSnapshot snapshot, Consumer<String> missing) {
        Map<EmbeddedFile, byte[]> found = new HashMap<>();
        for (EmbeddedFile file : snapshot.files()) {
            try {
                found.put(file, file.bytes());
            } catch (InputException e) {
                if (found.computeIfAbsent(file, known::get) == null) {
                    missing.accept(String.valueOf(e.getMessage()));
                }
            }
        }
        known = found;
        return found;
    }
}
