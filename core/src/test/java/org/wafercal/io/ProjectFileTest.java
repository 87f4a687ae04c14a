package org.wafercal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wafercal.InputException;
import org.wafercal.calibration.Method;
import org.wafercal.io.archive.ProjectArchive;
import org.wafercal.io.text.Limits;

class ProjectFileTest {
    private static final Path FIXTURE = Path.of("src/test/resources/formats/project-1.wcproj");

    @TempDir
    Path folder;

    @Test
    void aProjectOfVersionOneOpensWhole() {
        ProjectFile stored = ProjectFile.read(FIXTURE);
        assertThat(List.of(stored, ProjectArchive.unpack(stored.toBytes()))).allSatisfy(project -> {
            assertThat(project.notes()).isEqualTo("Wafer 7, 23 °C\nSecond line");
            assertThat(project.items())
                    .extracting(ProjectFile.Part::type)
                    .containsExactly("kit", "measurement", "calibration");
            assertThat(project.items().get(1).name()).isEqualTo("Étalon 1");
            assertThat(project.items().get(2).calibration().calibration().method())
                    .isEqualTo(Method.LAR);
            assertThat(project.comparisons())
                    .extracting(ProjectFile.Page::title)
                    .containsExactly("Monday against Tuesday");
            assertThat(project.pages()).extracting(ProjectFile.Page::kind).containsExactly("notes", "a-later-tool");
            ProjectFile.Page page = project.pages().get(1);
            assertThat(page.values()).containsExactly(Map.entry("limit", "0.02"), Map.entry("blank", ""));
            assertThat(page.items().get("device").bytes())
                    .isSameAs(project.items().get(1).bytes());
            assertThat(page.files().get("log").bytes())
                    .asString(StandardCharsets.UTF_8)
                    .isEqualTo("a log\n");
            assertThat(project.selected()).isEqualTo(1);
        });
    }

    @Test
    void aFileCutShortOrAlteredIsRefusedOrWhole() {
        byte[] whole = ProjectFile.read(FIXTURE).toBytes();
        for (int at = 0; at < whole.length; at += 7) {
            byte[] flipped = whole.clone();
            flipped[at] ^= 0x10;
            for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, at))) {
                try {
                    assertThat(ProjectArchive.unpack(damaged).toBytes()).isEqualTo(whole);
                } catch (InputException e) {
                    assertThat(e).hasMessageMatching("(?s).*(damaged|altered|leads outside).*");
                }
            }
        }
    }

    @Test
    void aNewerProjectIsRefusedWithItsFormat() {
        Map<String, byte[]> entries = ZipArchive.read(InputFiles.read(FIXTURE));
        entries.compute(
                "project.json",
                (name, json) -> new String(json, StandardCharsets.UTF_8)
                        .replace("project/1", "project/2")
                        .getBytes(StandardCharsets.UTF_8));
        assertThatThrownBy(() -> ProjectArchive.unpack(ZipArchive.write(entries)))
                .hasMessageContainingAll("wafercal-project/2", "newer release");
    }

    @Test
    void aProjectThatCouldNotBeOpenedAgainIsNotSaved() {
        ProjectFile huge = new ProjectFile("x".repeat(Limits.JSON_BYTES), List.of(), List.of(), List.of(), -1);
        assertThatThrownBy(huge::toBytes).hasMessageContainingAll("over the limit", "notes and settings");
    }

    @Test
    void namesFromAnywhereStayInTheirFolderAndApart() {
        FileNames names = new FileNames();
        List<String> safe = Stream.of(
                        "../../a.s2p", "C:\\raw\\A.S2P", "..", "", "NUL.s2p", "450µm:?.s2p", "x".repeat(300) + ".s1p")
                .map(names::safe)
                .toList();
        assertThat(safe).startsWith("a.s2p", "A(2).S2P", "__", "_", "_NUL.s2p", "450um__.s2p");
        assertThat(safe.get(6)).hasSize(120).endsWith(".s1p");
        assertThat(safe)
                .allSatisfy(name ->
                        assertThat(folder.resolve(name).normalize().getParent()).isEqualTo(folder));
    }
}
