package org.wafercal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.wafercal.Checks.assertRefused;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.io.text.Limits;

class ZipArchiveTest {
    @Test
    void readsWhatItWroteInOrder() {
        Map<String, byte[]> entries = new LinkedHashMap<>();
        entries.put("z.json", new byte[] {1, 2});
        entries.put("raw/larger than what is read unmeasured", new byte[33 << 20]);
        entries.put("a..b", new byte[0]);
        Map<String, byte[]> back = ZipArchive.read(ZipArchive.write(entries));
        assertThat(back.keySet()).containsExactlyElementsOf(entries.keySet());
        entries.forEach((name, content) ->
                assertThat(Arrays.equals(back.get(name), content)).isTrue());
    }

    @ParameterizedTest
    @ValueSource(strings = {"../a", "raw/../../a", "/a", "C:a", "raw\\..\\a", ".. /a"})
    void refusesANameThatLeadsOutside(String name) {
        assertRefused(() -> ZipArchive.read(ZipArchive.write(Map.of(name, new byte[1]))), "leads outside");
    }

    @Test
    void refusesTooManyParts() {
        Map<String, byte[]> entries = new HashMap<>();
        IntStream.rangeClosed(0, Limits.ARCHIVE_ENTRIES).forEach(i -> entries.put("p" + i, new byte[0]));
        assertRefused(() -> ZipArchive.read(ZipArchive.write(entries)), "limit of 20,000");
    }

    @Test
    void refusesAnArchiveThatIsCutShort() {
        byte[] content = new byte[1000];
        new Random(1).nextBytes(content);
        assertRefused(() -> ZipArchive.read(Arrays.copyOf(ZipArchive.write(Map.of("a", content)), 500)), "cut short");
    }
}
