package org.wafercal.workflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.Deembedding;
import org.wafercal.io.Recipe;
import org.wafercal.io.Table;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.network.FrequencyGrid;
import org.wafercal.simulation.Imperfections;
import org.wafercal.uncertainty.Budget;
import org.wafercal.uncertainty.RawDevice;

class BatchCorrectionTest {
    @TempDir
    Path folder;

    private final List<BatchCorrection.Outcome> outcomes = new ArrayList<>();
    private CalibrationFile calibration;
    private Path device;
    private Path in;
    private Path out;
    private BatchCorrection batch;

    @BeforeEach
    void solve() throws IOException {
        new Simulation("gaas", FrequencyGrid.linear(4e9, 22e9, 10), Imperfections.TYPICAL, 1)
                .writeTo(folder.resolve("study"));
        calibration =
                SolveJob.read(folder.resolve("study/multiline-trl.recipe.json")).solve();
        device = folder.resolve("study/raw/amplifier.s2p");
        in = Files.createDirectory(folder.resolve("in"));
        out = folder.resolve("out");
        batch = new BatchCorrection(calibration, out, OptionalInt.empty());
    }

    @Test
    void aBadFileIsReportedAndTheOthersComeOutAsFromApply() throws IOException {
        Files.copy(device, in.resolve("a.s2p"));
        Files.writeString(in.resolve("b.s2p"), "# GHx\n");
        Files.copy(folder.resolve("study/raw/switch-terms.s2p"), in.resolve("c.s2p"));
        Files.copy(device, in.resolve("d.s2p"));
        batch.run(BatchCorrection.list(List.of(in)), outcomes::add, () -> false);

        assertThat(statuses()).isEqualTo("CORRECTED FAILED SKIPPED CORRECTED");
        assertThat(outcomes.get(1).message()).startsWith("line 1");
        Path saved = Files.write(folder.resolve("cal.wcal"), calibration.toBytes());
        Corrections.apply(saved, List.of(in.resolve("d.s2p")), folder.resolve("applied"), OptionalInt.empty());
        assertThat(out.resolve("d.s2p")).hasSameBinaryContentAs(folder.resolve("applied/d.s2p"));
    }

    @Test
    void onlyAnEarlierResultIsReplaced() throws IOException {
        Path twin = Files.copy(device, in.resolve("amplifier.s2p"));
        Path other = Files.copy(device, in.resolve("other.s2p"));
        batch.run(List.of(device), outcomes::add, () -> false);
        Path precious = Files.copy(device, out.resolve("other.s2p"));
        batch.run(List.of(device, twin, other), outcomes::add, () -> false);
        new BatchCorrection(calibration, in, OptionalInt.empty()).run(List.of(twin), outcomes::add, () -> false);

        assertThat(statuses()).isEqualTo("CORRECTED CORRECTED FAILED FAILED FAILED");
        assertThat(precious).hasSameBinaryContentAs(device);
        assertThat(twin).hasSameBinaryContentAs(device);
    }

    @Test
    void cancellingLeavesExactlyTheReportedFiles() throws IOException {
        for (int i = 0; i < 30; i++) {
            Files.copy(device, in.resolve(i + ".s2p"));
        }
        batch.run(BatchCorrection.list(List.of(in)), outcomes::add, () -> outcomes.size() == 3);
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("0.s2p", "1.s2p", "10.s2p");
    }

    @Test
    void aWatchedFileIsNotCorrectedWhereverItsWriterStalls() throws IOException {
        Files.copy(device, in.resolve("old.s2p"));
        FolderWatch watch = new FolderWatch(in, batch);
        byte[] whole = Files.readAllBytes(device);
        Path slow = in.resolve("slow.s2p");
        for (int length = 0; length < whole.length; length++) {
            if (length == 0 || length > whole.length - 30 || whole[length - 1] == '\n') {
                Files.write(slow, Arrays.copyOf(whole, length));
                waitQuietly(watch);
            }
        }
        assertThat(out).doesNotExist();
        assertThat(statuses()).contains("WAITING", "FAILED");

        outcomes.clear();
        Files.write(slow, whole);
        watch.look(outcomes::add);
        assertThat(outcomes).isEmpty();
        waitQuietly(watch);
        waitQuietly(watch);
        assertThat(statuses()).isEqualTo("CORRECTED");
        assertThat(out.toFile().list()).containsExactly("slow.s2p");
    }

    @Test
    void aWatchNeverCorrectsItsOwnOutput() throws IOException {
        assertThatThrownBy(() ->
                        new FolderWatch(in, new BatchCorrection(calibration, in.resolve("."), OptionalInt.empty())))
                .hasMessageContaining("another output folder");
        FolderWatch watch = new FolderWatch(in, batch);
        batch.run(List.of(device), outcomes::add, () -> false);
        Files.copy(out.resolve("amplifier.s2p"), in.resolve("copied back.s2p"));
        waitQuietly(watch);
        assertThat(statuses()).isEqualTo("CORRECTED SKIPPED");
    }

    @Test
    void aWatchOutlivesTheLossOfItsFolder() throws IOException {
        FolderWatch watch = new FolderWatch(in, batch);
        Files.delete(in);
        waitQuietly(watch);
        Files.copy(device, Files.createDirectory(in).resolve("back.s2p"));
        waitQuietly(watch);
        assertThat(statuses()).isEqualTo("FAILED CORRECTED");
    }

    @Test
    void anExportedRecipeSolvesToTheSameNumbersWithoutTheOriginals() throws IOException {
        Path taken = Files.createDirectories(out.resolve("again-files"));
        RecipeExport.write(calibration, out.resolve("again.recipe.json"), List.of());
        assertThat(taken).isEmptyDirectory();
        Files.move(folder.resolve("study"), folder.resolve("gone"));
        Path moved = Files.move(out, folder.resolve("elsewhere"));
        assertThat(Table.ERROR_TERMS.toCsv(
                        SolveJob.read(moved.resolve("again.recipe.json")).solve()))
                .isEqualTo(Table.ERROR_TERMS.toCsv(calibration));
    }

    @Test
    void anExportedRecipeKeepsAChoiceOfPorts() throws IOException {
        Path recipe = folder.resolve("study/trl.recipe.json");
        Files.writeString(recipe, Files.readString(recipe).replace(".s2p", ".s2p#2,1"));
        CalibrationFile turned = SolveJob.read(recipe).solve();
        RecipeExport.write(turned, out.resolve("again.json"), List.of());
        assertThat(Table.ERROR_TERMS.toCsv(
                        SolveJob.read(out.resolve("again.json")).solve()))
                .isEqualTo(Table.ERROR_TERMS.toCsv(turned));
    }

    @Test
    void anExportedRecipeKeepsTheCovarianceBesideATwoPort() throws IOException {
        SolveJob plain = SolveJob.read(folder.resolve("study/trl.recipe.json"));
        CalibrationFile noisy = plain.with(
                        settings -> settings.withUncertainty(InputUncertainty.NONE.with(UncertaintySource.NOISE, 1e-4)))
                .solve();
        Path raw = folder.resolve("study/raw/line-1.s2p");
        new BatchCorrection(noisy, folder.resolve("study/known"), OptionalInt.empty(), true)
                .run(List.of(raw), outcomes::add, () -> false);
        // Its name is that of a raw file too, so the export renames it.
        Deembedding line = new Deembedding(Optional.of("known/line-1.s2p"), Optional.of("known/line-1.s2p"));
        Recipe lines =
                SolveJob.read(folder.resolve("study/multiline-trl.recipe.json")).recipe();
        RecipeExport.write(
                plain.with(lines.withDeembedding(line), plain.kit()).solve(), out.resolve("again.json"), List.of());
        Budget budget = UncertaintyStudy.of(
                        SolveJob.read(out.resolve("again.json")).solve())
                .budget(new RawDevice(List.of(TouchstoneFile.read(raw).network()), OptionalInt.empty()));
        assertThat(budget.bySource()).containsKey(UncertaintySource.DEEMBEDDING);
    }

    private void waitQuietly(FolderWatch watch) {
        for (int look = 0; look <= FolderWatch.QUIET_LOOKS; look++) {
            watch.look(outcomes::add);
        }
    }

    private String statuses() {
        return outcomes.stream().map(outcome -> outcome.status().name()).collect(Collectors.joining(" "));
    }
}
