package org.wafercal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wafercal.calibration.Finding;
import org.wafercal.calibration.StationProfile;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.network.Band;
import org.wafercal.workflow.RecipeExport;
import org.wafercal.workflow.StationProfiles;
import org.wafercal.workflow.UncertaintyStudy;

/** Uncertainty from the data, profiles and examples, from the recipe to every file that comes of it. */
class StationCommandTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final double NOISE = 5e-4;
    private static final String DOUBTFUL = "station-profile-doubtful";
    private static final String EXAMPLES = "uncertainty-from-examples";

    @TempDir
    private static Path data;

    private static Path device;

    @TempDir
    private Path out;

    @BeforeAll
    static void makeAProfile() throws IOException {
        simulate(data, 0);
        device = data.resolve("raw/amplifier.s2p");
        Run.succeeding("station", solve("lines", "multiline-trl", "{}"), "-o", data.resolve("station.json"));
    }

    @Test
    void theProfileHoldsTheSimulatorsNoiseAndItsOwnOrigin() throws IOException {
        StationProfile profile = StationProfiles.read(data.resolve("station.json"));
        assertThat(profile.sizes().get(UncertaintySource.NOISE)).isCloseTo(NOISE, withinPercentage(15));
        StationProfile.Origin origin = profile.origin().orElseThrow();
        assertThat(origin.calibration()).isEqualTo(InputFiles.sha256(Files.readAllBytes(data.resolve("lines.wcal"))));
        assertThat(origin.simulated()).isTrue();

        Run run = Run.succeeding("station", data.resolve("lines.wcal"), "--json");
        assertThat(JSON.readTree(run.out()).at("/results/station/sizes/noise").doubleValue())
                .isEqualTo(profile.sizes().get(UncertaintySource.NOISE));
        assertThat(run.err()).contains("common to all standards");
        Run.of("station", data.resolve("lines.wcal"), "-o", data.resolve("lines.wcal"))
                .assertFailed(1, "one of the inputs");
    }

    @Test
    void aProfileFromRepeatsHoldsTheNoiseOfOneMeasurement() throws IOException {
        for (int landing = 1; landing <= 3; landing++) {
            simulate(data.resolve("again" + landing), landing);
        }
        Path recipe = recipe("repeats", "multiline-trl", "{}");
        edit(recipe, recipe, json -> {
            ObjectNode measurements = json.withObjectProperty("measurements");
            measurements.deepCopy().properties().forEach(entry -> {
                String path = entry.getValue().asText();
                measurements
                        .putArray(entry.getKey())
                        .add(path)
                        .add("again1/" + path)
                        .add("again2/" + path)
                        .add("again3/" + path);
            });
        });
        Run.succeeding("solve", recipe, "-o", out.resolve("repeats.wcal"));
        JsonNode printed = JSON.readTree(
                Run.succeeding("station", out.resolve("repeats.wcal"), "--json").out());
        assertThat(printed.at("/results/station/sizes/noise").doubleValue()).isCloseTo(NOISE, withinPercentage(15));
    }

    @Test
    void anEstimateIsNamedInEveryBudgetAndEqualsThatOfItsProfile() throws IOException {
        Path estimated = solve("estimated", "multiline-trl", "{'fromData': true, 'lineCapacitance': '0.005 pF/cm'}");
        Run run = Run.succeeding("uncertainty", estimated, device, "-o", out.resolve("budget.csv"));
        assertThat(run.out())
                .contains("Stated: Line capacitance.", "Estimated from this calibration's standards: Receiver noise");
        assertThat(run.err()).contains("common to all standards");
        Run.succeeding("apply", estimated, device, "-o", out, "--uncertainty");
        for (String table : List.of("budget.csv", "amplifier.uncertainty.csv")) {
            List<String> lines = Files.readAllLines(out.resolve(table));
            assertThat(lines.get(0))
                    .contains(",degrees_of_freedom,flagged,simulated,verdict,", ",estimated:noise,", ",estimated:drift")
                    .doesNotContain(":lineCapacitance")
                    .endsWith(",not-seen:errors-common-to-all-standards");
            assertThat(lines.get(1).split(",", -1))
                    .hasSameSizeAs(lines.get(0).split(",", -1))
                    .allMatch(cell -> Double.parseDouble(cell) > -10);
        }
        assertThat(out.resolve("amplifier.sdatcv")).content().doesNotContain("%");

        JsonNode own = budget(estimated);
        JsonNode saved = budget(
                solve("saved", "multiline-trl", "{'profile': 'station.json', 'lineCapacitance': '0.005 pF/cm'}"));
        assertThat(own.at("/sources/noise/origin").asText()).isEqualTo("estimated");
        assertThat(saved.at("/sources/noise/origin").asText()).isEqualTo("profile");
        assertThat(saved.at("/combined/s21/max").doubleValue())
                .isCloseTo(own.at("/combined/s21/max").doubleValue(), withinPercentage(0.1));
    }

    @Test
    void larKeepsItsProfileAfterTheFileIsGone() throws IOException {
        Path profile = Files.copy(data.resolve("station.json"), data.resolve("gone.json"));
        Path lar = solve("lar", "lar", "{'fromData': true, 'profile': 'gone.json'}");
        Run.of("solve", data.resolve("lar.json"), "-o", profile).assertFailed(1, "one of the inputs");
        Files.delete(profile);

        JsonNode before = budget(lar);
        assertThat(before.at("/sources/noise/s21/median").doubleValue()).isGreaterThan(NOISE);
        Run.succeeding("verify", lar);
        RecipeExport.write(CalibrationFile.read(lar), out.resolve("exported.json"), List.of());
        Run.succeeding("solve", out.resolve("exported.json"), "-o", out.resolve("again.wcal"));
        assertThat(budget(out.resolve("again.wcal")).get("sources")).isEqualTo(before.get("sources"));
        assertMarked(lar, DOUBTFUL, "SIMULATED data");
    }

    @Test
    void onlyAProfileThatIsUsedAndMayNotHoldIsDoubted() throws IOException {
        Path real = data.resolve("real.json");
        edit(
                data.resolve("station.json"),
                real,
                json -> json.withObjectProperty("calibration").put("simulated", false));
        assertThat(doubts("lar", "{'profile': 'real.json'}")).isEmpty();
        assertThat(doubts("multiline-trl", "{'fromData': true, 'profile': 'station.json'}"))
                .isEmpty();

        edit(real, real, json -> json.putObject("scale").put("2 GHz", 1).put("30 GHz", 1));
        assertThat(doubts("lar", "{'profile': 'real.json'}"))
                .singleElement()
                .extracting(Finding::bands)
                .isEqualTo(List.of(new Band(31e9, 45e9)));
    }

    @Test
    void aProfileKeepsTheFaultOfItsCalibration() throws IOException {
        Files.writeString(
                data.resolve("corrected.s2p"),
                "! VAR MeasName=thru (CALIBRATED_DATA)\n" + Files.readString(data.resolve("raw/thru.s2p")));
        Path recipe = recipe("faulty", "multiline-trl", "{}");
        edit(recipe, recipe, json -> json.withObjectProperty("measurements").put("thru", "corrected.s2p"));
        Path faulty = out.resolve("faulty.wcal");
        Run.succeeding("solve", recipe, "-o", faulty);
        Path profile = data.resolve("failed.json");
        Run.of("station", faulty, "-o", profile, "--strict").assertFailed(1, "--strict withholds");
        assertThat(profile).doesNotExist();
        Run.succeeding("station", faulty, "-o", profile);
        assertMarked(solve("after-failure", "lrm", "{'profile': 'failed.json'}"), DOUBTFUL, "calibration that FAILED");
    }

    @Test
    void withNeitherRedundancyNorAProfileABudgetIsRefused() throws IOException {
        Path trl = solve("trl", "trl", "{'fromData': true}");
        assertThat(CalibrationFile.read(trl).calibration().findings())
                .anyMatch(FindingKind.UNCERTAINTY_NOT_ESTIMATED::is);
        String remedy = "two or more lines";
        Run.of("station", trl, "-o", out.resolve("p.json")).assertFailed(1, remedy);
        Run.of("uncertainty", trl, device, "-o", out.resolve("b.csv")).assertFailed(1, remedy);
        Run.of("apply", trl, device, "-o", out.resolve("all"), "--uncertainty").assertFailed(1, remedy);
        Run.of("apply", trl, device, "-o", out.resolve("each"), "--uncertainty", "--keep-going")
                .assertFailed(1, remedy);
        assertThat(out).isEmptyDirectory();
        Run.succeeding("apply", trl, device, "-o", out);
    }

    @Test
    void examplesStayMarkedThroughAnAttenuatorsModelButNotThroughAPlainValue() throws IOException {
        Path lines =
                solve("examples", "multiline-trl", "{'noise': 5e-4, 'placement': '2 um', 'examples': ['placement']}");
        assertMarked(lines, EXAMPLES, "is an EXAMPLE");
        assertThat(out.resolve("amplifier.uncertainty.csv"))
                .content()
                .contains(",example:placement")
                .doesNotContain(":noise");
        assertThat(budget(lines).at("/sources/placement/origin").asText()).isEqualTo("example");
        assertThat(Run.succeeding("uncertainty", lines, device).out())
                .contains("EXAMPLE, measured on no station: Probe placement.");

        Path kit = data.resolve("characterised.json");
        Run.succeeding(
                "characterize",
                lines,
                data.resolve("raw/attenuator-10db.s2p"),
                "--kit",
                data.resolve("kit.json"),
                "--standard",
                "attenuator-10db",
                "--model",
                "circuit",
                "-o",
                kit);
        Path recipe = recipe("modelled", "lar", "{'noise': 5e-4}");
        edit(recipe, recipe, json -> json.put("kit", "characterised.json"));
        Run.succeeding("solve", recipe, "-o", out.resolve("lar.wcal"));
        assertMarked(out.resolve("lar.wcal"), EXAMPLES, "is an EXAMPLE");

        assertThat(Run.succeeding(
                                "capacitance",
                                lines,
                                "--load",
                                data.resolve("raw/match.s2p"),
                                "--resistance",
                                "50ohm",
                                "--json")
                        .out())
                .doesNotContain(EXAMPLES);
    }

    private void assertMarked(Path calibration, String code, String words) throws IOException {
        Run.succeeding("apply", calibration, device, "-o", out, "--uncertainty");
        assertThat(out.resolve("amplifier.s2p")).content().contains("! Finding: caution " + code, words);
        assertThat(out.resolve("amplifier.sdatcv")).content().contains("% Finding: caution " + code, words);
        assertThat(UncertaintyStudy.readReference(out.resolve("amplifier.sdatcv"))
                        .network()
                        .grid()
                        .size())
                .isEqualTo(44);
        Run printed = Run.succeeding("uncertainty", calibration, device, "-o", out.resolve("budget.csv"), "--json");
        assertThat(printed.out()).contains(code);
        assertThat(printed.err()).contains(words);
        for (String table : List.of("budget.csv", "amplifier.uncertainty.csv")) {
            assertThat(Files.readAllLines(out.resolve(table)).get(0)).contains(",caution:" + code);
        }
    }

    private static List<Finding> doubts(String method, String uncertainty) throws IOException {
        return CalibrationFile.read(solve("doubts", method, uncertainty)).calibration().findings().stream()
                .filter(FindingKind.STATION_PROFILE_DOUBTFUL::is)
                .toList();
    }

    private static JsonNode budget(Path calibration) throws IOException {
        return JSON.readTree(Run.succeeding("uncertainty", calibration, device, "--json")
                        .out())
                .get("results");
    }

    private static void simulate(Path folder, int landing) {
        Run.succeeding("simulate", "--points", "44", "--noise", NOISE, "--landing", landing, "-o", folder);
    }

    private static Path solve(String name, String method, String uncertainty) throws IOException {
        Run.succeeding("solve", recipe(name, method, uncertainty), "-o", data.resolve(name + ".wcal"));
        return data.resolve(name + ".wcal");
    }

    private static Path recipe(String name, String method, String uncertainty) throws IOException {
        JsonNode sources = JSON.readTree(uncertainty.replace('\'', '"'));
        edit(
                data.resolve(method + ".recipe.json"),
                data.resolve(name + ".json"),
                json -> json.set("uncertainty", sources));
        return data.resolve(name + ".json");
    }

    private static void edit(Path from, Path to, Consumer<ObjectNode> change) throws IOException {
        ObjectNode json = (ObjectNode) JSON.readTree(from.toFile());
        change.accept(json);
        JSON.writeValue(to.toFile(), json);
    }
}
