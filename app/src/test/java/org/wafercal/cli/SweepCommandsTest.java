package org.wafercal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.wafercal.calibration.findings.Findings;
import org.wafercal.calibration.findings.Verdict;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.io.sweeps.FileSweep;
import org.wafercal.io.sweeps.SweepFile;
import org.wafercal.kit.Standard;
import org.wafercal.math.Matrix2;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.network.Network;
import org.wafercal.workflow.Kits;

/** Files of several sweeps in the commands. Their sweeps are simulated devices, whose true values are known. */
class SweepCommandsTest {
    private static final List<String> DEVICES = List.of("amplifier", "series-capacitor", "amplifier");

    @TempDir
    Path folder;

    private Path calibration;
    private Path out;

    @BeforeEach
    void solve() {
        Run.succeeding("simulate", "--from", "4GHz", "--to", "22GHz", "--points", "10", "-o", folder);
        calibration = folder.resolve("cal.wcal");
        out = folder.resolve("out");
        Run.succeeding("solve", folder.resolve("multiline-trl.recipe.json"), "-o", calibration);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bias.mdm", "bias.MDF", "bias.citi"})
    void applyCorrectsEverySweepAsItWouldAloneAndKeepsVariablesAndCurrents(String name) {
        Path raw = stacked("in/" + name, DEVICES);
        Run.succeeding("apply", calibration, folder.resolve("raw"), "-o", folder.resolve("alone"));
        Run run = Run.succeeding("apply", calibration, raw.getParent(), "-o", out);
        assertThat(run.err()).containsOnlyOnce("copied unchanged: id");

        SweepFile corrected = SweepFile.read(out.resolve(name));
        assertThat(corrected.labels()).containsExactly("vg = 0", "vg = 1", "vg = 2");
        for (int n = 0; n < 3; n++) {
            FileSweep sweep = corrected.sweeps().get(n);
            TouchstoneFile alone = TouchstoneFile.read(folder.resolve("alone/" + DEVICES.get(n) + ".s2p"));
            assertClose(sweep.file().network(), alone.network(), 0);
            assertThat(sweep.columns().get("id").applyAsDouble(4)).isEqualTo(10 * n + 4);
            assertThat(sweep.file().comments())
                    .containsAll(alone.comments().stream()
                            .filter(comment -> !comment.startsWith("Raw file"))
                            .toList());
        }
        // The result is known as ours: it is replaced, and it is not corrected twice.
        Run.succeeding("apply", calibration, raw, "-o", out, "--keep-going");
        assertThat(out.toFile().list()).containsExactly(name);
        assertThat(Run.of("apply", calibration, out, "-o", folder.resolve("twice"), "--keep-going")
                        .err())
                .contains("corrected it already");
    }

    @Test
    void aFaultInOneSweepNamesItAndStaysWithIt() {
        Run.succeeding("apply", calibration, folder.resolve("raw/amplifier.s2p"), "-o", folder.resolve("raw/done"));
        for (String name : List.of("bias.mdm", "bias.mdf", "bias.cti")) {
            Path raw = stacked(name, List.of("amplifier", "done/amplifier", "amplifier"));
            Run.of("apply", calibration, raw, "-o", out, "--strict").assertFailed(1, "Sweep 2: ", "--strict");
            assertThat(out.resolve(name)).doesNotExist();
            Run.succeeding("apply", calibration, raw, "-o", out);
            assertThat(SweepFile.read(out.resolve(name)).sweeps())
                    .map(sweep -> Verdict.of(Findings.inComments(sweep.file().comments())) == Verdict.FAIL)
                    .containsExactly(false, true, false);
        }
    }

    @Test
    void aCroppedSweepKeepsTheCurrentsOfItsOwnFrequencies() throws IOException {
        solveWith("\"band\": {\"from\": \"8 GHz\", \"to\": \"12 GHz\"}");
        Run.succeeding("apply", calibration, stacked("bias.mdm", DEVICES), "-o", out);
        FileSweep second = SweepFile.read(out.resolve("bias.mdm")).sweeps().get(1);
        assertThat(second.grid()).isEqualTo(FrequencyGrid.of(8e9, 10e9, 12e9));
        assertThat(second.columns().get("id").applyAsDouble(0)).isEqualTo(12);
        assertThat(out.resolve("bias.mdm")).content().contains("freq F LIN 1 8000000000 12000000000 3 ");
    }

    @Test
    void eachSweepHasItsOwnUncertainty() throws IOException {
        solveWith("\"uncertainty\": {\"noise\": 0.001}");
        Path raw = stacked("bias.mdf", DEVICES);
        Run.succeeding(
                "apply", calibration, raw, folder.resolve("raw/series-capacitor.s2p"), "-o", out, "--uncertainty");
        assertThat(out.toFile().list()).hasSize(1 + 3 * 2 + 3);
        assertThat(out.resolve("bias-sweep-2.sdatcv")).hasSameTextualContentAs(out.resolve("series-capacitor.sdatcv"));
        assertThat(Run.succeeding("uncertainty", calibration, raw, "--sweep", 2).out())
                .isEqualTo(Run.succeeding("uncertainty", calibration, folder.resolve("raw/series-capacitor.s2p"))
                        .out());
        Run.of("uncertainty", calibration, raw).assertFailed(1, "3 sweeps", "--sweep");
    }

    @Test
    void aNewResultTakesAwayTheOldUncertaintyOfEachSweep() throws IOException {
        solveWith("\"uncertainty\": {\"noise\": 0.001}");
        Path raw = stacked("bias.mdf", DEVICES);
        Run.succeeding("apply", calibration, raw, "-o", out, "--uncertainty");
        Run.succeeding("apply", calibration, raw, "-o", out, "--uncertainty", "--sweep", 2);
        Run.succeeding("apply", calibration, raw, "-o", out);
        assertThat(out.toFile().list())
                .containsExactlyInAnyOrder(
                        "bias.mdf", "bias-sweep-2.s2p", "bias-sweep-2.uncertainty.csv", "bias-sweep-2.sdatcv");
    }

    @Test
    void aPickedSweepBecomesATouchstoneFileThatSaysWhichItIs() throws IOException {
        Path raw = stacked("in/bias.mdm", DEVICES);
        Files.copy(folder.resolve("raw/series-capacitor.s2p"), folder.resolve("in/bias.s2p"));
        Run.succeeding("apply", calibration, raw.getParent(), "-o", out, "--sweep", 2);
        TouchstoneFile picked = TouchstoneFile.read(out.resolve("bias-sweep-2.s2p"));
        assertClose(
                picked.network(), TouchstoneFile.read(out.resolve("bias.s2p")).network(), 0);
        assertThat(picked.comments()).contains("Sweep 2 of 3 is read: vg = 1.", "These columns are left out: id.");

        Run.of("apply", calibration, raw, "-o", out, "--sweep", 4).assertFailed(1, "no sweep 4", "3 (vg = 2)");
        Run.of("apply", calibration, folder.resolve("in/bias.s2p"), "-o", out, "--sweep", 2)
                .assertFailed(1, "No input holds several sweeps");
        Run.of("apply", calibration, raw, "-o", out, "--sweep", 0).assertFailed(2, "from 1");
    }

    @Test
    void convertKeepsAllSweepsOrIsToldWhichOne() {
        Path raw = stacked("bias.mdm", DEVICES);
        Path one = folder.resolve("one.s2p");
        Run.of("convert", raw, "-o", one).assertFailed(1, "3 sweeps: 1 (vg = 0), 2 (vg = 1), 3 (vg = 2)", "--sweep");
        assertThat(one).doesNotExist();
        Run.succeeding("convert", raw, "-o", folder.resolve("all.cti"), "--impedance", 75, "--ports", "2,1");
        Run.succeeding(
                "convert", folder.resolve("all.cti"), "-o", one, "--impedance", 50, "--ports", "2,1", "--sweep", 2);
        assertClose(
                TouchstoneFile.read(one).network(), device("series-capacitor").network(), 1e-14);
        assertThat(one).content().contains("vg = 1");
        Run.of("convert", raw, "-o", raw, "--sweep", 2).assertFailed(1, "input");
    }

    @Test
    void aRecipePicksByNameOrByTheOptionAndItsCalibrationVerifies() throws IOException {
        Path recipe = folder.resolve("multiline-trl.recipe.json");
        String text = Files.readString(recipe);
        stacked("raw/standards.mdm", List.of("amplifier", "thru"));
        Path other = folder.resolve("other.wcal");
        for (String choice : List.of("#sweep=2", "")) {
            Files.writeString(recipe, text.replace("raw/thru.s2p", "raw/standards.mdm" + choice));
            if (choice.isEmpty()) {
                Run.of("solve", recipe, "-o", other).assertFailed(1, "standards.mdm", "2 sweeps");
            }
            Run run = choice.isEmpty()
                    ? Run.succeeding("solve", recipe, "-o", other, "--sweep", 2)
                    : Run.succeeding("solve", recipe, "-o", other);
            assertThat(run.err()).contains("Sweep 2 of 2");
            assertThat(CalibrationFile.read(other).calibration().points())
                    .isEqualTo(CalibrationFile.read(calibration).calibration().points());
            Run.succeeding("verify", other);
        }
    }

    @Test
    void aKitsDataPicksASweep() throws IOException {
        stacked("definitions.cti", List.of("amplifier", "thru"));
        Path kit = Files.writeString(folder.resolve("own.json"), """
                {"format": "wafercal-kit/1", "name": "own",
                 "standards": {"thru": {"type": "thru", "data": "definitions.cti#sweep=2"}}}""");
        Standard.Tabulated thru =
                (Standard.Tabulated) Kits.load(kit.toString(), folder).standard("thru");
        assertClose(thru.data().orElseThrow().network(), device("thru").network(), 0);
    }

    private static void assertClose(Network actual, Network expected, double tolerance) {
        assertThat(actual.grid()).isEqualTo(expected.grid());
        for (int i = 0; i < expected.grid().size(); i++) {
            Matrix2 difference = actual.s(i).minus(expected.s(i));
            assertThat(List.of(difference.m11(), difference.m12(), difference.m21(), difference.m22()))
                    .allMatch(element -> element.abs() <= tolerance);
        }
    }

    private void solveWith(String key) throws IOException {
        Path recipe = folder.resolve("multiline-trl.recipe.json");
        Files.writeString(recipe, Files.readString(recipe).replace("\"kit\":", key + ", \"kit\":"));
        Run.succeeding("solve", recipe, "-o", calibration);
    }

    private TouchstoneFile device(String name) {
        return TouchstoneFile.read(folder.resolve("raw/" + name + ".s2p"));
    }

    private Path stacked(String name, List<String> devices) {
        return StackedFiles.write(
                folder.resolve(name), devices.stream().map(this::device).toList());
    }
}
