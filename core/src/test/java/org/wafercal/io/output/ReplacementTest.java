package org.wafercal.io.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.InputException;
import org.wafercal.io.OutputFiles;

class ReplacementTest {
    private static final String RAW = "# Hz S RI R 50\n1 0.5 0\n";
    private static final String EARLIER = "! Corrected by WaferCal 0.2.0 with trl\n# Hz S RI R 50\n1 0.1 0\n";
    private static final String NEW = EARLIER.replace("0.1", "0.2");
    private static final String TABLE =
            "frequency_hz,s11_re,s11_im,u_s11_re,u_s11_im,degrees_of_freedom,flagged,simulated\n1,0.1,0,0,0,9,0,0\n";

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                RAW,
                "no format at all",
                "\0\1\2",
                "PK\3\4 an archive of raw files, and no calibration",
                "! Not yet Corrected by WaferCal\n" + RAW,
                "! Acquired by WaferCal 0.2.0\n! Corrected by WaferCal is what it will be\n" + RAW,
                "! SIMULATED by WaferCal with seed 1. This is not a measurement.\n" + RAW,
                "! VAR MeasName=dut (CALIBRATED_DATA)\n" + RAW,
                "frequency_hz,measured,simulated\n1,2,3\n",
                "frequency_hz,s11_re,s11_im,u_s11_re,u_s11_im\n1,2,3,4,5\n",
                "CITIFILE A.01.01\nNAME CAL_SET\n",
                "{\"s11\": [0.1, 0.2]}",
                "SDATCV\nPorts\n1\n"
            })
    void whatWaferCalDidNotDeriveIsKept(String content) throws IOException {
        Path file = Files.writeString(folder.resolve("any"), content);
        assertThat(FileChanges.notesOf(() -> write(file)))
                .singleElement()
                .asString()
                .contains("any.replaced-1");
        assertThat(folder.resolve("any.replaced-1")).hasContent(content);
        assertThat(file).hasContent(NEW);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", EARLIER, TABLE, "#WaferCal\ntheme=dark\n", "1700000000000\n/home/me/study.wcproj"})
    void anEarlierResultIsReplaced(String content) throws IOException {
        write(Files.writeString(folder.resolve("any"), content));
        assertThat(names(folder)).containsExactly("any");
    }

    @Test
    void theResultsOfTheReleaseAreKnown() throws IOException {
        try (Stream<Path> stored = Files.list(Path.of("src/test/resources/release-0.2.0/calibrations"))) {
            assertThat(stored)
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(OwnResults.includes(file))
                            .as(file.toString())
                            .isEqualTo(!file.getFileName().toString().startsWith("raw-")));
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aLinkIsFollowedAndNoNameIsOverwritten() throws IOException {
        Path raw =
                Files.writeString(Files.createDirectory(folder.resolve("raw")).resolve("dut.s1p"), RAW);
        Files.writeString(folder.resolve("raw/dut.s1p.replaced-1"), "older");
        Files.createSymbolicLink(folder.resolve("raw/dut.s1p.replaced-2"), folder.resolve("nowhere"));
        Path link = Files.createSymbolicLink(folder.resolve("link.s1p"), raw);

        assertThat(FileChanges.notesOf(() -> write(link)))
                .singleElement()
                .asString()
                .contains("raw/dut.s1p.replaced-3");
        assertThat(link).isSymbolicLink().hasContent(NEW);
        assertThat(folder.resolve("raw/dut.s1p.replaced-1")).hasContent("older");
        assertThat(folder.resolve("raw/dut.s1p.replaced-3")).hasContent(RAW);
        assertThat(folder.resolve("nowhere")).doesNotExist();
    }

    /** The last name is as long as a name can be, so that its file cannot be kept. */
    @Test
    void aFailureHalfWayPutsEverythingBack() throws IOException {
        String longest = "x".repeat(251) + ".s1p";
        Map<String, String> before = Map.of(
                "raw.s1p",
                RAW,
                "ours.s1p",
                EARLIER,
                "ours.uncertainty.csv",
                TABLE,
                "ours.sdatcv",
                "SDATCV",
                longest,
                RAW);
        for (Map.Entry<String, String> file : before.entrySet()) {
            Files.writeString(folder.resolve(file.getKey()), file.getValue());
        }
        try (OutputFiles out = new OutputFiles(List.of())) {
            Stream.of("raw.s1p", "ours.s1p", "new/dut.s1p", longest)
                    .forEach(name -> out.add(folder.resolve(name), NEW.getBytes(StandardCharsets.UTF_8)));
            assertThatThrownBy(out::commit)
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("cannot be written");
        }
        assertThat(names(folder)).containsExactlyInAnyOrderElementsOf(before.keySet());
        before.forEach((name, content) -> assertThat(folder.resolve(name)).hasContent(content));
    }

    @Test
    void aDiskWithoutLinksKeepsItToo() throws IOException {
        try (FileSystem zip = FileSystems.newFileSystem(folder.resolve("disk.zip"), Map.of("create", "true"))) {
            Path file = Files.writeString(zip.getPath("/dut.s1p"), RAW);
            Files.writeString(zip.getPath("/dut.s1p.replaced-1"), "older");
            Replacement.by(file, file, Files.writeString(zip.getPath("/new"), NEW), false)
                    .make();
            assertThat(file).hasContent(NEW);
            assertThat(zip.getPath("/dut.s1p.replaced-1")).hasContent("older");
            assertThat(zip.getPath("/dut.s1p.replaced-2")).hasContent(RAW);
        }
    }

    @Test
    void aCompanionThatIsAnInputStays() throws IOException {
        Path certificate = Files.writeString(folder.resolve("dut.sdatcv"), "SDATCV");
        OutputFiles.write(folder.resolve("dut.s1p"), NEW.getBytes(StandardCharsets.UTF_8), List.of(certificate));
        assertThat(names(folder)).containsExactlyInAnyOrder("dut.s1p", "dut.sdatcv");
    }

    private static void write(Path file) {
        OutputFiles.write(file, NEW.getBytes(StandardCharsets.UTF_8), List.of());
    }

    private static List<String> names(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }
}
