package org.wafercal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command line under other locales and permissions than a developer's. */
class SurroundingsTest {
    @TempDir
    Path folder;

    @Test
    void messagesHaveWesternDigitsInAnArabicLocale() throws IOException, InterruptedException {
        Path cut = Files.writeString(folder.resolve("cut.s1p"), "# GHz S RI R 50\n1 0 0\n2 0\n");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Duser.language=ar",
                        "-Duser.country=EG",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "convert",
                        cut.toString(),
                        "-o",
                        folder.resolve("out.s1p").toString())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("2 numbers where 3");
        assertThat(process.waitFor()).isEqualTo(1);
    }

    @Test
    void aNameThatJavaCannotEncodeIsBadInputWithARemedy() {
        Run.of("convert", "a\0.s2p", "-o", folder.resolve("out.s2p")).assertFailed(1, "is not a path", "LC_ALL");
    }

    @Test
    void aWriteProtectedFileIsKept() throws IOException {
        Path in = Files.writeString(folder.resolve("in.s1p"), "# GHz S RI R 50\n1 0 0\n");
        Path kept = Files.writeString(folder.resolve("kept.s1p"), "kept");
        Assumptions.assumeTrue(kept.toFile().setReadOnly() && !Files.isWritable(kept), "This user may write any file.");
        Run.of("convert", in, "-o", kept).assertFailed(1, "write-protected");
        assertThat(kept).hasContent("kept");
    }
}
