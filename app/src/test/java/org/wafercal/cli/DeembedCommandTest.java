package org.wafercal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wafercal.analysis.DeviceChecks;
import org.wafercal.calibration.findings.FindingKind;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.sweeps.FileSweep;
import org.wafercal.io.sweeps.SweepFile;
import org.wafercal.workflow.headers.FileChecks;

/** The command on a foundry's transistor, and on the simulated silicon wafer. */
class DeembedCommandTest {
    @TempDir
    static Path wafer;

    private static Path calibration;
    private static Path raw;
    private static Path corrected;

    @TempDir
    Path folder;

    @BeforeAll
    static void solve() throws IOException {
        Run.succeeding("simulate", "--silicon", "--from", "4GHz", "--to", "22GHz", "--points", "10", "-o", wafer);
        calibration = wafer.resolve("tips.wcal");
        raw = wafer.resolve("devices");
        corrected = wafer.resolve("corrected");
        Path recipe = Files.writeString(
                wafer.resolve("uncertain.json"),
                Files.readString(wafer.resolve("tips.recipe.json"))
                        .replace("\"method\"", "\"uncertainty\": {\"noise\": 1e-4}, \"method\""));
        Run.succeeding("solve", recipe, "-o", calibration);
        Run.succeeding("apply", calibration, raw, "-o", corrected, "--uncertainty");
    }

    @Test
    void theFoundrysOwnResultIsReproducedAtEveryBias() {
        String cases = System.getProperty("wafercal.referenceCases", "");
        Assumptions.assumeFalse(cases.isEmpty(), "Set -Dwafercal.referenceCases=FOLDER to run the reference cases.");
        Path source = Path.of(cases, "transistor", "transistor.mdm");
        Path open = source.resolveSibling("open.mdm");
        Path shorted = source.resolveSibling("short.mdm");
        Run run = Run.succeeding(
                "deembed", source, "--method", "open-short", "--open", open, "--short", shorted, "-o", folder);
        assertThat(run.out()).contains("PASS");
        assertThat(run.err()).contains("only S is read");

        SweepFile result = SweepFile.read(folder.resolve("transistor.mdm"));
        SweepFile foundry = SweepFile.read(Path.of(source + "#trace=S_deemb"));
        assertThat(result.size()).isEqualTo(37);
        for (int n = 0; n < 37; n++) {
            FileSweep own = result.sweeps().get(n);
            FileSweep theirs = foundry.sweeps().get(n);
            assertThat(difference(own, theirs)).isLessThan(5e-4);
            assertThat(own.variables()).isEqualTo(theirs.variables());
            assertThat(own.columns().get("ic").applyAsDouble(3))
                    .isEqualTo(theirs.columns().get("ic").applyAsDouble(3));
        }
        Run.of("convert", folder.resolve("transistor.mdm#trace=S_deemb"), "-o", folder.resolve("stale.mdf"))
                .assertFailed(1, "no trace");

        assertThat(Run.succeeding(
                                "deembed",
                                source,
                                "--method",
                                "short-open",
                                "--open",
                                open,
                                "--short",
                                shorted,
                                "-o",
                                folder)
                        .out())
                .contains("PASS");
        assertThat(Run.succeeding("deembed", source, "--method", "open", "--open", open, "-o", folder)
                        .out())
                .contains("PASS");
        assertThat(Run.succeeding(
                                "deembed", source + "#trace=S_deemb", "--method", "open", "--open", open, "-o", folder)
                        .err())
                .contains("removed already");
    }

    @Test
    void devicesOfDifferentImpedancesAreToldInOneLine() throws IOException {
        Path mixed = Files.createDirectories(out("").resolveSibling("mixed"));
        String coil = Files.readString(corrected.resolve("inductor.s2p"));
        Files.writeString(mixed.resolve("a.s2p"), coil);
        Files.writeString(mixed.resolve("b.s2p"), coil);
        Files.writeString(mixed.resolve("c.s2p"), coil.replace("R 50", "R 75").replace("50 ohm", "75 ohm"));
        assertThat(deembed(mixed, corrected).out()).contains("50 ohm (2 files); 75 ohm (c.s2p)");
    }

    @Test
    void rawAndCorrectedFilesGiveTheSameDeviceAndAFolderOnlyItsDevices() {
        Run ofRaw = deembed(raw, raw, "--calibration", calibration);
        assertThat(ofRaw.out()).contains("SIMULATED", "behind the pads", "50 ohm");
        SweepFile first = SweepFile.read(out("transistor.mdm"));
        SweepFile truth = SweepFile.read(wafer.resolve("truth/transistor.mdm"));
        assertThat(first.labels()).isEqualTo(truth.labels());

        for (Object[] options : new Object[][] {{}, {"--calibration", calibration}}) {
            Run run = deembed(corrected, corrected, options);
            assertThat(run.err())
                    .contains(
                            "it is the open dummy",
                            "it is the short dummy",
                            "inductor.uncertainty.csv was passed over");
            assertThat(out("").toFile().list()).containsOnly("transistor.mdm", "inductor.s2p", "thru-dummy.s2p");
            SweepFile second = SweepFile.read(out("transistor.mdm"));
            for (int n = 0; n < first.size(); n++) {
                assertThat(difference(second.sweeps().get(n), first.sweeps().get(n)))
                        .isZero();
            }
        }
        Run again = Run.of(
                "deembed",
                out(""),
                "--method",
                "thru",
                "--thru",
                corrected.resolve("thru-dummy.s2p"),
                "-o",
                folder.resolve("again"));
        again.assertFailed(1, "There is no device", "removed already");
    }

    @Test
    void aResultIsNeitherRawNorAtTheTips() throws IOException {
        deembed(corrected.resolve("inductor.s2p"), corrected);
        Run.of("apply", calibration, out("inductor.s2p"), "-o", folder.resolve("twice"), "--strict")
                .assertFailed(1, "already-corrected");
        List<String> comments = TouchstoneFile.read(out("inductor.s2p")).comments();
        assertThat(FileChecks.ofReference(
                        "inductor", comments, CalibrationFile.read(calibration).calibration()))
                .anyMatch(FindingKind.FILE_AT_OTHER_PLANE::is);

        // A second tier takes corrected devices, but only at the plane of its standards.
        Path tier = folder.resolve("tier");
        Run.succeeding("apply", calibration, wafer.resolve("alumina"), "-o", tier.resolve("alumina"));
        Files.copy(wafer.resolve("alumina-kit.json"), tier.resolve("alumina-kit.json"));
        Path recipe = Files.writeString(
                tier.resolve("recipe.json"),
                Files.readString(wafer.resolve("tips.recipe.json")).replaceFirst("\"switchTerms\".*,", ""));
        Run.succeeding("solve", recipe, "-o", tier.resolve("second.wcal"));
        Run.succeeding(
                "apply",
                tier.resolve("second.wcal"),
                corrected.resolve("inductor.s2p"),
                "-o",
                tier.resolve("a"),
                "--strict");
        Run.of("apply", tier.resolve("second.wcal"), out("inductor.s2p"), "-o", tier.resolve("b"), "--strict")
                .assertFailed(1, "behind the pads");
    }

    @Test
    void oneSweepIsPickedAndTheResultsAreInJson() throws IOException {
        JsonNode results = new ObjectMapper()
                .readTree(deembed(corrected.resolve("transistor.mdm"), corrected, "--sweep", 2, "--json")
                        .out())
                .get("results");
        assertThat(results.at("/dummies/open/sha256").asText())
                .isEqualTo(InputFiles.sha256(Files.readAllBytes(corrected.resolve("open-dummy.s2p"))));
        assertThat(results.at("/devices/0/lumpedLimit").isNull()).isTrue();
        assertThat(results.at("/devices/0/deembedded").asText()).endsWith("transistor-sweep-2.mdm");
        assertThat(SweepFile.read(out("transistor-sweep-2.mdm")).sweeps().get(0).variables())
                .containsExactlyInAnyOrderElementsOf(SweepFile.read(raw.resolve("transistor.mdm"))
                        .sweeps()
                        .get(1)
                        .variables());
    }

    @Test
    void theLumpedLimitIsPrintedAndFlagged() {
        Run.succeeding("apply", calibration, wafer.resolve("alumina/line-2.s2p"), "-o", folder);
        Run run = Run.succeeding(
                "deembed",
                corrected.resolve("inductor.s2p"),
                "--method",
                "thru",
                "--thru",
                folder.resolve("line-2.s2p"),
                "-o",
                out(""));
        assertThat(run.out()).contains("the model fails from ");
        assertThat(out("inductor.s2p")).content().contains("! Finding: caution lumped-model-fails: ");
    }

    @Test
    void theUncertaintyNeedsTheCalibration() {
        Path inductor = raw.resolve("inductor.s2p");
        Run.of(arguments(inductor, raw, "--uncertainty")).assertFailed(2, "Add --calibration");
        Run.of(arguments(inductor, raw, "--monte-carlo", 50)).assertFailed(2, "Add --calibration");
        assertThat(deembed(inductor, raw, "--calibration", calibration, "--monte-carlo", 200)
                        .out())
                .contains("Monte Carlo");
        assertThat(out("").toFile().list()).containsOnly("inductor.s2p", "inductor.uncertainty.csv", "inductor.sdatcv");
        // They would describe an earlier result.
        deembed(inductor, raw, "--calibration", calibration);
        assertThat(out("").toFile().list()).containsOnly("inductor.s2p");
    }

    @Test
    void aFailureWritesNothing() throws IOException {
        Path device = corrected.resolve("inductor.s2p");
        Path open = corrected.resolve("open-dummy.s2p");
        Path shorted = corrected.resolve("short-dummy.s2p");
        Path out = out("");
        Map<String, String> before = FolderContent.of(wafer);
        Run.of("deembed", device, "--open", open, "-o", out).assertFailed(2, "Give --method");
        Run.of("deembed", device, "--method", "open-short", "--open", open, "-o", out)
                .assertFailed(2, "needs --short");
        Run.of("deembed", device, "--method", "open", "--open", open, "--thru", open, "-o", out)
                .assertFailed(2, "does not use --thru");
        Run.of("deembed", device, "--method", "open-short", "--open", open, "--short", open, "-o", out)
                .assertFailed(1, "same measurement");
        Run.of("deembed", device, "--method", "open-short", "--open", shorted, "--short", open, "-o", out, "--strict")
                .assertFailed(1, "dummies-swapped", "--strict");
        Run.of("deembed", device, "--method", "open", "--open", raw.resolve("open-dummy.s2p"), "-o", out, "--strict")
                .assertFailed(1, "open-not-capacitive");
        Run.of("deembed", device, folder.resolve("lost.s2p"), "--method", "open", "--open", open, "-o", out)
                .assertFailed(1, "lost.s2p");
        Run.of("deembed", device, "--method", "open", "--open", open, "-o", corrected)
                .assertFailed(1, "would be overwritten");
        assertThat(out).doesNotExist();
        assertThat(FolderContent.of(wafer)).isEqualTo(before);
    }

    private Path out(String name) {
        return folder.resolve("out").resolve(name);
    }

    private Run deembed(Path device, Path dummies, Object... options) {
        return Run.succeeding(arguments(device, dummies, options));
    }

    private Object[] arguments(Path device, Path dummies, Object... options) {
        Stream<Object> usual = Stream.of(
                "deembed",
                device,
                "--method",
                "open-short",
                "--open",
                dummies.resolve("open-dummy.s2p"),
                "--short",
                dummies.resolve("short-dummy.s2p"),
                "-o",
                out(""));
        return Stream.concat(usual, Stream.of(options)).toArray();
    }

    private static double difference(FileSweep one, FileSweep other) {
        return DeviceChecks.difference(one.file().network(), other.file().network())
                .value();
    }
}
