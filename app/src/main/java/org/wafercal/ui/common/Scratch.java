package org.wafercal.ui.common;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.wafercal.InputException;
import org.wafercal.io.FileNames;
import org.wafercal.support.TemporaryFolder;

/** Real files for what is embedded in a project. Safe for any thread. */
final class Scratch {
    private @Nullable TemporaryFolder root;
    private int folders;

    synchronized Path newFolder() {
        if (root == null) {
            root = new TemporaryFolder();
        }
        try {
            return Files.createDirectories(root.path().resolve(Integer.toString(++folders)));
        } catch (IOException e) {
            throw new InputException("No folder can be made in " + root.path() + ". Free some disk space.", e);
        }
    }

    List<Path> write(List<EmbeddedFile> files) {
        Path folder = newFolder();
        FileNames names = new FileNames();
        List<Path> paths = new ArrayList<>();
        for (EmbeddedFile file : files) {
            Path path = folder.resolve(names.safe(file.name()));
            try {
                Files.write(path, file.bytes(), StandardOpenOption.CREATE_NEW);
            } catch (IOException e) {
                throw new InputException(path + " cannot be written. Free some disk space.", e);
            }
            paths.add(path);
        }
        return paths;
    }

    synchronized boolean holds(Path file) {
        return root != null && file.startsWith(root.path());
    }

    synchronized void close() {
        if (root != null) {
            root.close();
        }
    }
}
