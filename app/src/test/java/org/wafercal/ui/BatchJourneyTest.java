package org.wafercal.ui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.testfx.util.WaitForAsyncUtils;
import org.wafercal.cli.Run;
import org.wafercal.io.TouchstoneFile;
import org.wafercal.workflow.NetworkFiles;

class BatchJourneyTest extends WindowTest {
    private Path device;
    private Path in;
    private Path out;

    @BeforeEach
    void fillInThePage() throws IOException {
        Run.succeeding("simulate", "--from", "4GHz", "--to", "22GHz", "--points", "19", "-o", folder);
        Run.succeeding("solve", folder.resolve("trl.recipe.json"), "-o", folder.resolve("cal.wcal"));
        device = folder.resolve("raw/amplifier.s2p");
        in = Files.createDirectory(folder.resolve("in"));
        out = folder.resolve("out");
        click("#toolbar-batch");
        assertThat(text("#batch-obstacle")).isEqualTo("Choose a calibration.");
        click("#browse-batch-calibration", folder.resolve("cal.wcal"));
        click("#batch-folder", in);
        click("#batch-output", out);
    }

    @Test
    void aBadFileIsReportedAndTheRestMatchTheCommandLine() throws IOException {
        Files.writeString(in.resolve("a.s2p"), "# GHx\n");
        Files.copy(device, in.resolve("b.s2p"));
        click("#batch-correct");
        assertThat(text("#batch-summary")).isEqualTo("Finished. 1 corrected, 1 failed.");
        assertThat(text(".plane-summary")).contains("thru-centre", "SIMULATED");
        click("a.s2p");
        assertThat(text("#batch-detail")).contains("line 1");

        Run cli = Run.of("apply", folder.resolve("cal.wcal"), in, "-o", folder.resolve("cli"), "--keep-going");
        assertThat(cli.status()).isEqualTo(1);
        assertThat(cli.err()).contains("a.s2p: line 1", "1 of 2");
        assertThat(out.resolve("b.s2p")).hasSameBinaryContentAs(folder.resolve("cli/b.s2p"));
        doubleClickOn("b.s2p");
        awaitIdle();
        assertThat(tabs()).last().isEqualTo("b.s2p");
    }

    @Test
    void theTickBoxWritesTheCommandLinesUncertainties() throws IOException {
        for (String method : List.of("trl", "multiline-trl")) {
            Path recipe = folder.resolve(method + ".recipe.json");
            Files.writeString(
                    recipe,
                    Files.readString(recipe).replace("\"kit\":", "\"uncertainty\": {\"fromData\": true}, \"kit\":"));
            Run.succeeding("solve", recipe, "-o", folder.resolve(method.equals("trl") ? "too-few.wcal" : "noisy.wcal"));
        }
        Files.copy(device, in.resolve("b.s2p"));
        click("#browse-batch-calibration", folder.resolve("too-few.wcal"));
        click("#batch-uncertainty");
        click("#batch-correct");
        assertThat(dialogs.told).singleElement().asString().contains("two or more lines");
        assertThat(out.resolve("b.s2p")).doesNotExist();

        click("#browse-batch-calibration", folder.resolve("noisy.wcal"));
        click("#batch-correct");

        Run.succeeding("apply", folder.resolve("noisy.wcal"), in, "-o", folder.resolve("cli"), "--uncertainty");
        for (String name : List.of("b.s2p", "b.uncertainty.csv", "b.sdatcv")) {
            assertThat(out.resolve(name))
                    .hasSameBinaryContentAs(folder.resolve("cli").resolve(name));
        }
    }

    @Test
    void cancelStopsABatchAndLeavesNoPartOfAFile() throws Exception {
        int files = 2000;
        for (int i = 0; i < files; i++) {
            Files.copy(device, in.resolve(i + ".s2p"));
        }
        interact(() -> {
            // As soon as the first file is listed, however fast the machine.
            lookup("#batch-outcomes")
                    .queryTableView()
                    .getItems()
                    .subscribe(() -> lookup("#cancel").queryButton().fire());
            lookup("#batch-correct").queryButton().fire();
        });
        awaitIdle();
        services().background().finish();
        awaitIdle();
        List<Path> written = NetworkFiles.in(out);
        assertThat(out.toFile().list()).hasSameSizeAs(written).hasSizeBetween(1, files - 1);
        assertThat(text("#batch-summary")).startsWith("Cancelled.").contains(" " + written.size() + " corrected");
        assertThat(written)
                .allSatisfy(file -> assertThat(
                                TouchstoneFile.read(file).network().grid().size())
                        .isEqualTo(19));
    }

    @Test
    void aSlowlyWrittenFileIsCorrectedOnlyOnceItIsWhole() throws Exception {
        click("#batch-watch");
        assertThat(text("#status")).isEqualTo("Watching " + in);
        byte[] whole = Files.readAllBytes(device);
        int cut = whole.length - 5;
        Path slow = Files.write(in.resolve("amplifier.s2p"), Arrays.copyOf(whole, cut));
        WaitForAsyncUtils.waitFor(
                1, TimeUnit.MINUTES, () -> text("#batch-summary").endsWith("1 waiting."));
        assertThat(out).doesNotExist();

        Files.write(slow, Arrays.copyOfRange(whole, cut, whole.length), StandardOpenOption.APPEND);
        WaitForAsyncUtils.waitFor(
                1, TimeUnit.MINUTES, () -> text("#batch-summary").endsWith(" 1 corrected."));
        Run.succeeding("apply", folder.resolve("cal.wcal"), device, "-o", folder.resolve("cli"));
        assertThat(out.resolve("amplifier.s2p")).hasSameBinaryContentAs(folder.resolve("cli/amplifier.s2p"));
        menu("Close tab");
        assertThat(dialogs.told).singleElement().asString().contains("stops the correction");
        click("#batch-stop");
        assertThat(text("#batch-summary")).startsWith("No longer watching.");
    }
}
