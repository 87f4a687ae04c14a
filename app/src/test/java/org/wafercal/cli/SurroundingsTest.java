package org.wafercal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.simulation.Imperfections;
import org.wafercal.workflow.Simulation;

/** The command line under other locales and permissions than a developer's. */
class SurroundingsTest {
    @TempDir
    Path folder;

    @Test
    void messagesHaveWesternDigitsInAnArabicLocale() throws IOException, InterruptedException {
        Path cut = Files.writeString(folder.resolve("cut.s1p"), "# GHz S RI R 50\n1 0 0\n2 0\n");
        Process process =
                start("-Duser.language=ar -Duser.country=EG", "convert", cut, "-o", folder.resolve("out.s1p"));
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

    /** The small heap makes it keep the raw files deflated, and "--output" takes the call through picocli. */
    @Test
    void aCalibrationHasTheSameBytesOnOneCoreInASmallHeap() throws IOException, InterruptedException {
        Path samples = folder.resolve("samples");
        new Simulation("gaas", FrequencyGrid.linear(2e9, 45e9, 4001), Imperfections.TYPICAL, 1).writeTo(samples);
        Path recipe = samples.resolve("multiline-trl.recipe.json");
        Path target = folder.resolve("cal.wcal");
        String printed = Run.of("solve", recipe, "--output", target).out();
        byte[] usual = Files.readAllBytes(target);
        Files.delete(target);

        Process process = start("-Xmx40m -XX:ActiveProcessorCount=1", "solve", recipe, "-o", target);
        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .startsWith(printed);
        assertThat(process.waitFor()).isZero();
        assertThat(Files.readAllBytes(target)).isEqualTo(usual);
    }

    private Process start(String javaOptions, Object... args) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Duser.home=" + folder));
        command.addAll(List.of(javaOptions.split(" ")));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
        Stream.of(args).map(String::valueOf).forEach(command::add);
        return new ProcessBuilder(command).redirectErrorStream(true).start();
    }
}
