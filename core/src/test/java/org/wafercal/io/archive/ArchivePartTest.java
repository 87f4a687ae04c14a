package org.wafercal.io.archive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wafercal.io.ZipArchive;

class ArchivePartTest {
    @TempDir
    Path folder;

    @Test
    void anyContentComesBackFromAShrunkPartAndFromJavasZipReaders() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Map<String, byte[]> entries = new LinkedHashMap<>(Map.of("empty", new byte[0], "zeros", new byte[3 << 20]));
        for (int n = 0; n < 24; n++) {
            byte[] content = new byte[n == 0 ? 5 << 20 : (1 << 18) + n];
            // From one digit alone to digits among every other byte, which the sample may miss.
            int kinds = 1 + n % 9;
            double others = n % 3 == 0 ? 0 : Math.pow(0.4, n);
            for (int at = 0; at < content.length; at++) {
                content[at] = (byte) (random.nextDouble() < others ? random.nextInt() : '1' + random.nextInt(kinds));
            }
            entries.put("µ/" + n, content);
        }
        byte[] archive = ZipArchive.write(entries);
        Map<String, byte[]> streamed = ZipArchive.read(archive);
        try (ZipFile listed =
                new ZipFile(Files.write(folder.resolve("a.zip"), archive).toFile())) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                byte[] content = entry.getValue();
                ArchivePart part = ArchivePart.of(content);
                part.shrink();
                assertThat(List.of(
                                part.bytes(),
                                streamed.get(entry.getKey()),
                                listed.getInputStream(listed.getEntry(entry.getKey()))
                                        .readAllBytes()))
                        .as(entry.getKey())
                        .allMatch(back -> Arrays.equals(back, content));
                assertThat(part.holds(content)).isTrue();
                assertThat(part.holds(new byte[1])).isFalse();
            }
        }
    }
}
