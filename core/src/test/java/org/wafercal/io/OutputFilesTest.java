package org.wafercal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wafercal.Checks.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputFilesTest {
    private static final byte[] NEW = {1};

    @TempDir
    Path folder;

    @Test
    void withoutACommitNothingChanges() throws IOException {
        Path existing = Files.writeString(folder.resolve("old"), "kept");
        try (OutputFiles files = new OutputFiles(List.of())) {
            files.add(existing, NEW);
            files.add(folder.resolve("a/b/new"), NEW);
        }
        assertThat(folder.toFile().list()).containsExactly("old");
        assertThat(existing).hasContent("kept");
    }

    @Test
    void anInputIsRecognisedByAnyPath() throws IOException {
        Path input =
                Files.writeString(Files.createDirectory(folder.resolve("raw")).resolve("a"), "kept");
        Path link = Files.createSymbolicLink(folder.resolve("link"), input.getParent());
        for (Path alias :
                List.of(link.resolve("a"), folder.resolve("raw/../raw/a"), folder.resolve("missing/../link/a"))) {
            assertRefused(() -> OutputFiles.write(alias, NEW, List.of(input)), "one of the inputs");
        }
        assertThat(input).hasContent("kept");
    }

    @Test
    void aPlaceThatCannotBeWrittenIsExplained() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "");
        assertRefused(() -> OutputFiles.write(file.resolve("below"), NEW, List.of()), "a file is in the way");
        assertRefused(() -> OutputFiles.write(folder, NEW, List.of()), "is a folder");
    }
}
