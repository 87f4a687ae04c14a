package org.wafercal.ui.analysis;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.wafercal.io.InputFiles;
import org.wafercal.ui.common.EmbeddedFile;
import org.wafercal.ui.common.Project;

/** Real files for the operations that read a path. Each is written once. Safe for any thread. */
public final class UnpackedFiles {
    final Set<Path> origins = ConcurrentHashMap.newKeySet();
    private final Project project;
    private final Map<EmbeddedFile, Path> written = new ConcurrentHashMap<>();

    UnpackedFiles(Project project) {
        this.project = project;
    }

    /** Not for the JavaFX thread. */
    public Path path(EmbeddedFile file) {
        return written.computeIfAbsent(file, project::path);
    }

    /** Takes in a file that is no item of the project. Not for the JavaFX thread. */
    public EmbeddedFile read(Path file) {
        origins.add(file);
        return EmbeddedFile.of(String.valueOf(file.getFileName()), InputFiles.read(file));
    }

    /** A message without the temporary folders, which mean nothing to the user. */
    public String plain(String message) {
        String plain = message;
        for (Path path : written.values()) {
            plain = plain.replace(path.toString(), String.valueOf(path.getFileName()));
        }
        return plain;
    }
}
