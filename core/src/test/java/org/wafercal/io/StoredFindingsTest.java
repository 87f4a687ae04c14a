package org.wafercal.io;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wafercal.calibration.Calibration;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.io.json.Json;
import org.wafercal.network.Band;
import org.wafercal.workflow.Audit;
import org.wafercal.workflow.SolveJob;

class StoredFindingsTest {
    private static final Path RELEASED = Path.of("src/test/resources/release-0.2.0/calibrations");

    @TempDir
    Path folder;

    @Test
    void aCalibrationOfRelease020SaysThatItWasNotChecked() {
        Calibration old = CalibrationFile.read(Path.of("src/test/resources/release-0.2.0/calibrations/lar.wcal"))
                .calibration();

        assertThat(old.findings())
                .anyMatch(finding ->
                        FindingKind.NOT_CHECKED.is(finding) && finding.text().contains("0.2.0"));
        assertThat(old.warnings()).noneMatch(text -> text.contains("0.2.0"));
    }

    @Test
    void theWarningsOfRelease020OpenAsCautions() throws IOException {
        List<Finding> findings = released()
                .flatMap(file -> file.calibration().findings().stream())
                .filter(finding -> !FindingKind.NOT_CHECKED.is(finding))
                .toList();

        assertThat(findings).isNotEmpty().allSatisfy(finding -> {
            assertThat(finding.severity()).isEqualTo(Finding.Severity.CAUTION);
            assertThat(finding.code()).isEqualTo("stored-warning");
        });
    }

    @Test
    void storedFindingsOpenWhole() {
        CalibrationFile file = CalibrationFile.read(Path.of("src/test/resources/formats/calibration-1-findings.wcal"));
        assertThat(file.calibration().findings()).singleElement().satisfies(finding -> {
            assertThat(finding.severity()).isEqualTo(Finding.Severity.CAUTION);
            assertThat(finding.code()).isEqualTo("model-extrapolated");
            assertThat(finding.text()).contains("valid from 4.2 GHz to 19.4 GHz");
            assertThat(finding.bands()).containsExactly(new Band(1e9, 3.4e9), new Band(20.2e9, 29e9));
            assertThat(finding.standard()).contains("attenuator-10db");
        });
    }

    @Test
    void findingsAreSavedWhole() throws IOException {
        List<Finding> all = new ArrayList<>();
        for (CalibrationFile file : released().toList()) {
            CalibrationFile solved = SolveJob.of(file).solve();
            Path saved = Files.write(folder.resolve("saved.wcal"), solved.toBytes());

            assertThat(CalibrationFile.read(saved).calibration().findings())
                    .isEqualTo(solved.calibration().findings());
            all.addAll(solved.calibration().findings());
        }
        assertThat(all)
                .anyMatch(finding -> !finding.bands().isEmpty())
                .anyMatch(finding -> finding.standard().isPresent());
    }

    @Test
    void verifyFindsASeverityThatWasEdited() throws IOException {
        CalibrationFile solved = released()
                .map(file -> SolveJob.of(file).solve())
                .filter(file -> file.calibration().findings().stream()
                        .anyMatch(finding -> finding.severity() == Finding.Severity.CAUTION))
                .findFirst()
                .orElseThrow();
        Map<String, byte[]> parts = new LinkedHashMap<>(ZipArchive.read(solved.toBytes()));
        ObjectNode manifest =
                (ObjectNode) Json.parse(parts.get("manifest.json")).node();
        manifest.get("findings").forEach(finding -> ((ObjectNode) finding).put("severity", "note"));
        parts.put("manifest.json", Json.write(manifest));

        assertThat(Audit.of(solved.toBytes()).problems()).isEmpty();
        assertThat(Audit.of(ZipArchive.write(parts)).problems())
                .singleElement()
                .asString()
                .contains("\"findings\"");
    }

    private static Stream<CalibrationFile> released() throws IOException {
        try (Stream<Path> files = Files.list(RELEASED)) {
            return files
                    .filter(file -> file.toString().endsWith(".wcal"))
                    .sorted()
                    .map(CalibrationFile::read)
                    .toList()
                    .stream();
        }
    }
}
