package org.wafercal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.Method;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.cli.Run;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.kit.Kit;
import org.wafercal.math.Complex;
import org.wafercal.math.Matrix2;
import org.wafercal.network.Network;
import org.wafercal.workflow.NetworkFiles;
import org.wafercal.workflow.SolveJob;

class ReportChecksTest {
    @TempDir
    static Path folder;

    private static Path sound;
    private static Path faulty;

    @BeforeAll
    static void solve() throws IOException {
        Run.succeeding("simulate", "-o", folder, "--from", "2GHz", "--to", "42GHz", "--points", 21);
        Path recipe = folder.resolve("multiline-trl.recipe.json");
        sound = folder.resolve("sound.wcal");
        Run.succeeding("solve", recipe, "-o", sound);
        CalibrationFile file = CalibrationFile.read(sound);
        // Per millimetre, where it should be per centimetre.
        Kit wrong = file.kit().withCapacitance(1.7882e-9);
        faulty = Files.write(
                folder.resolve("faulty.wcal"),
                SolveJob.read(recipe).with(file.recipe(), wrong).solve().toBytes());
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aCalibrationHasTheVerdictThatItsSolveGave(Method method) throws IOException {
        Path file = folder.resolve(method.id() + ".wcal");
        Run.succeeding("solve", folder.resolve(method.id() + ".recipe.json"), "-o", file);
        List<Finding> findings = CalibrationFile.read(file).calibration().findings();
        JsonNode json = json(file);
        assertThat(json.get("verdict").asText()).isEqualTo(Verdict.of(findings).name());
        assertThat(json.get("findings").findValuesAsText("code"))
                .containsExactlyElementsOf(findings.stream().map(Finding::code).toList());
    }

    @Test
    void aMissingUncertaintyIsNotCountedBesideAPass() throws IOException {
        Path file = folder.resolve("no-redundancy.wcal");
        Run.succeeding("solve", folder.resolve("lrm.recipe.json"), "-o", file);
        json(file);
        assertThat(printed()).contains("Verdict: PASS", "Cautions: 0.", "A missing uncertainty is marked below");
    }

    @Test
    void aFaultFailsTheReportAndOnlyStrictWithholdsIt() throws IOException {
        Finding fault = CalibrationFile.read(faulty).calibration().findings().stream()
                .filter(each -> each.severity() == Finding.Severity.FAULT)
                .findFirst()
                .orElseThrow();
        assertThat(json(faulty).get("verdict").asText()).isEqualTo("FAIL");
        assertThat(printed())
                .contains(
                        "Verdict: FAIL",
                        "Solve FAIL",
                        "fault " + fault.code(),
                        "Not checked No verdict These standards cannot show");
        json(sound, "--reference", faulty, "--limit", 10);
        assertThat(printed()).contains("Verdict: FAIL", "Findings of faulty.wcal FAIL");
        Path withheld = folder.resolve("withheld.pdf");
        assertThat(Run.of("report", faulty, "-o", withheld, "--strict").status())
                .isEqualTo(1);
        assertThat(withheld).doesNotExist();
    }

    @Test
    void theChecksOfVerifyAreOptions() throws IOException {
        Path amplifier = folder.resolve("raw/amplifier.s2p");
        assertThat(json(
                                sound,
                                "--device",
                                amplifier,
                                "--expected",
                                folder.resolve("truth/amplifier.s2p"),
                                "--difference-limit",
                                0.2)
                        .get("verdict")
                        .asText())
                .isEqualTo("PASS");
        assertThat(json(sound, "--device", amplifier, "--difference-limit", 0.2)
                        .get("verdict")
                        .asText())
                .isEqualTo("INCOMPLETE");
        assertThat(json(sound, "--standards-limit", 1e-9).get("verdict").asText())
                .isEqualTo("FAIL");
        json(sound, "--device", amplifier, "--passivity-limit", 0.01, "--reciprocity-limit", 0.01);
        assertThat(printed()).contains("Failed: 2", "Not passive", "Not reciprocal");
        for (String option : List.of("--passivity-limit", "--table", "--value", "--expected")) {
            assertThat(Run.of("report", sound, "-o", folder.resolve("no.pdf"), option, 1)
                            .status())
                    .isEqualTo(2);
        }
    }

    @Test
    void aCampaignGoesIntoTheReportAndItsTable() throws IOException {
        Path table = folder.resolve("campaign.csv");
        JsonNode json =
                json(sound, "--campaign", folder.resolve("raw"), "--value", "S21:dB:10GHz::0", "--table", table);
        Map<String, JsonNode> devices = new HashMap<>();
        json.at("/results/campaign/devices")
                .forEach(device -> devices.put(device.get("name").asText(), device));
        double gain = 20
                * Math.log10(TouchstoneFile.read(folder.resolve("truth/amplifier.s2p"))
                        .network()
                        .s(4)
                        .m21()
                        .abs());
        assertThat(devices.get("amplifier.s2p").at("/values/0").asDouble()).isCloseTo(gain, within(0.05));
        assertThat(devices.get("switch-terms.s2p").get("verdict").isNull()).isTrue();
        assertThat(printed())
                .contains(
                        "Verdict: FAIL", "amplifier.s2p FAIL", "outside its limits (at most 0)", "Standard deviation");
        assertThat(Files.readString(table)).startsWith("row,device,s21_db_at_10000000000_hz,verdict");
        assertThat(Run.of(
                                "report",
                                sound,
                                "-o",
                                folder.resolve("no.pdf"),
                                "--campaign",
                                folder.resolve("raw"),
                                "--table",
                                folder.resolve("raw/thru.s2p"))
                        .err())
                .contains("would be overwritten");
    }

    @Test
    void theChecksAndTheCampaignThatAProjectHasStoredAreReported() throws IOException {
        json(Path.of("src/test/resources/formats/checks-1.wcproj"));
        assertThat(printed())
                .contains(
                        "Checks of amplifier.s2p with cal.wcal",
                        "Reference PASS",
                        "Passivity FAIL",
                        "open, a spare standard",
                        "the verdict was \"PASS: 2 of 2 checks passed\"",
                        "Lot 7",
                        "3 devices: 1 PASS, 1 INCOMPLETE, 1 FAIL. Left out: 1.")
                .doesNotContain("Reciprocity");
    }

    @Test
    void aDeviceIsFaultedOnlyForUnmeasuredParametersThatItNeeds() throws IOException {
        Network raw = TouchstoneFile.read(folder.resolve("raw/open.s2p")).network();
        Network half = Network.twoPort(
                raw.grid(), i -> Matrix2.diagonal(Complex.ZERO, raw.s(i).m22()));
        Path device = folder.resolve("half.s2p");
        NetworkFiles.save(new TouchstoneFile(half, List.of(), List.of()), device, List.of());
        assertThat(json(sound, "--device", device, "--port", 2).get("verdict").asText())
                .isEqualTo("PASS");
        assertThat(json(sound, "--device", device, "--port", 1).get("verdict").asText())
                .isEqualTo("FAIL");
        assertThat(printed()).contains("Findings FAIL", "half.s2p has only zeros");
    }

    private static JsonNode json(Path file, Object... options) throws IOException {
        return new ObjectMapper()
                .readTree(Run.succeeding(Stream.concat(
                                        Stream.of("report", file, "-o", folder.resolve("report.pdf"), "--json"),
                                        Stream.of(options))
                                .toArray())
                        .out());
    }

    private static String printed() throws IOException {
        return Printed.text(folder.resolve("report.pdf"));
    }
}
