package org.wafercal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.wafercal.io.InputFiles;

/** Shows whether a command left a folder as it was. */
final class FolderContent {
    private FolderContent() {}

    /** The hash of everything within, hidden files too, by its relative name. */
    static Map<String, String> of(Path folder) throws IOException {
        Map<String, String> hashes = new TreeMap<>();
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path path : all.skip(1).toList()) {
                hashes.put(
                        folder.relativize(path).toString().replace('\\', '/'),
                        Files.isDirectory(path) ? "folder" : InputFiles.sha256(Files.readAllBytes(path)));
            }
        }
        return hashes;
    }
}
