package org.wafercal.ui.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javafx.scene.control.MenuButton;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.testfx.util.WaitForAsyncUtils;
import org.wafercal.calibration.InputUncertainty;
import org.wafercal.calibration.UncertaintySource;
import org.wafercal.cli.Run;
import org.wafercal.io.CalibrationFile;
import org.wafercal.io.InputFiles;
import org.wafercal.io.OutputFiles;
import org.wafercal.support.Numbers;
import org.wafercal.ui.WindowTest;
import org.wafercal.ui.plot.Plot;
import org.wafercal.uncertainty.MonteCarlo;

class UncertaintyPageTest extends WindowTest {
    private Path device;

    @Test
    void typedSourcesGiveTheCommandLinesNumbersAndComeBackWithTheProject() throws IOException {
        openSimulated();
        assertThat(text("#uncertainty-notes")).contains("No source of uncertainty is stated");
        assertThat(text(".plane-summary")).contains("thru-centre", "50 Ω", "SIMULATED");
        retype("#u-placement", "2");
        assertThat(text("#uncertainty-obstacle")).startsWith("Probe placement: \"2\" is not a length");
        retype("#u-placement", "2um");
        retype("#u-noise", "1e-4");
        assertThat(text("#DECIBELS")).contains("Band: 95 %, k = 1.96");
        choose("#uncertainty-coverage", "99 % coverage");
        assertThat(text("#DECIBELS")).contains("Band: 99 %, k = 2.58");
        assertThat(text("#IMPEDANCE")).contains("Ellipses: 99 %, k = 3.03");

        Path stating = solve("stating", "\"uncertainty\": {\"noise\": 1e-4, \"placement\": \"2 um\"},");
        Run.succeeding("apply", stating, device, "-o", folder.resolve("cli"), "--uncertainty");
        Run cli = Run.succeeding(
                "uncertainty",
                stating,
                device,
                "--monte-carlo",
                "60",
                "--seed",
                "7",
                "--certificate",
                folder.resolve("cli/amplifier.sdatcv"),
                "-o",
                folder.resolve("cli/budget.csv"));
        click("#tab-monte-carlo");
        retype("#monte-carlo-trials", "60");
        retype("#monte-carlo-seed", "7");
        click("#monte-carlo-run");
        assertThat(cli.out()).contains(text("#monte-carlo-verdict"));
        click("#tab-certificate");
        click("#certificate-file", folder.resolve("truth/series-resistor.s2p"));
        String verdict = text("#certificate-verdict");
        assertThat(verdict).startsWith("FAIL").contains("count as exact");
        assertThat(export(0)).hasSameBinaryContentAs(folder.resolve("cli/amplifier.uncertainty.csv"));
        assertThat(export(1)).hasSameBinaryContentAs(folder.resolve("cli/budget.csv"));
        assertThat(export(2)).hasSameBinaryContentAs(folder.resolve("cli/amplifier.sdatcv"));

        click("#tab-budget");
        assertThat(lookup("#budget-plot").queryAs(Plot.class).getHeight())
                .as("The plot shares the tab evenly with the table")
                .isGreaterThan(0.9 * lookup("#budget-table").queryTableView().getHeight());
        choose("#budget-parameter", "S21");
        interact(() -> lookup("#budget-plot").queryAs(Plot.class).markers().add(6e9));
        List<String> lines = Files.readAllLines(folder.resolve("cli/budget.csv"));
        double fromPlacement = Double.parseDouble(
                lines.get(3).split(",", -1)[List.of(lines.get(0).split(",", -1)).indexOf("u_s21_im_placement")]);
        assertThat(text("#budget-caption")).contains("S21 at 6 GHz");
        assertThat(cell("Probe placement", Component.IMAGINARY)).isEqualTo(Numbers.rounded(fromPlacement, 3));
        List<BudgetRows.Row> table = table();

        click("#toolbar-save", folder.resolve("saved.wcproj"));
        Files.delete(device);
        Files.delete(folder.resolve("truth/series-resistor.s2p"));
        restart();
        open(folder.resolve("saved.wcproj"));
        assertThat(table()).isEqualTo(table);
        assertThat(text("#certificate-verdict")).isEqualTo(verdict);
        assertThat(export(1)).hasSameBinaryContentAs(folder.resolve("cli/budget.csv"));
        assertThat(stage().getTitle()).isEqualTo("saved – WaferCal");
        assertThat(dialogs.told).isEmpty();
    }

    @Test
    void examplesAreLabelledAndTheAddedCalibrationStatesThem() throws IOException {
        openSimulated();
        retype("#u-noise", "3e-4");
        click("#u-others > .title");
        click("#u-per-standard .title");
        retype("#u-of-thru", "0.001");
        click("#u-others > .title");
        click("#u-examples");
        assertThat(text("#uncertainty-notes")).startsWith("EXAMPLE").doesNotContain("applies to nothing");

        click("#uncertainty-add");

        assertThat(text("#uncertainty-notes")).startsWith("EXAMPLE");
        assertThat(isDisabled("#uncertainty-add")).isTrue();

        Path copy = folder.resolve("copy.wcal");
        select("plain with example uncertainties");
        menu("Save a copy…", copy);
        InputUncertainty stated = CalibrationFile.read(copy).recipe().settings().uncertainty();
        assertThat(stated.of(UncertaintySource.NOISE)).isEqualTo(3e-4);
        assertThat(stated.definitions()).isEqualTo(Map.of("thru", 0.001));
        assertThat(stated.of(UncertaintySource.PLACEMENT)).isEqualTo(2e-6);
        assertThat(stated.examples()).contains(UncertaintySource.PLACEMENT).doesNotContain(UncertaintySource.NOISE);
        Run.succeeding("apply", copy, device, "-o", folder.resolve("cli"), "--uncertainty");
        assertThat(export(2)).hasSameBinaryContentAs(folder.resolve("cli/amplifier.sdatcv"));
    }

    @Test
    void aFaultOfTheDevicesFileReachesThePlotsTheExportsAndTheCertificatesVerdict() throws IOException {
        openSimulated();
        Run.succeeding("apply", folder.resolve("plain.wcal"), device, "-o", folder.resolve("once"));
        menu("Close tab");
        select("plain.wcal");
        menu("Find uncertainties with it");
        click("#uncertainty-files", folder.resolve("once/amplifier.s2p"));
        retype("#u-noise", "1e-4");
        assertThat(text("#findings-verdict")).isEqualTo("FAIL");
        assertThat(text("#DECIBELS")).contains("faulty");
        assertThat(export(0)).content().contains("already-corrected");

        // Against its own values every normalised error is zero.
        Path own = Files.move(export(2), folder.resolve("own.sdatcv"));
        click("#tab-certificate");
        click("#certificate-file", own);
        assertThat(text("#certificate-verdict")).startsWith("FAIL because of the findings");
    }

    @Test
    void cancelStopsTheTrials() throws TimeoutException {
        openSimulated();
        retype("#u-noise", "1e-4");
        click("#tab-monte-carlo");
        retype("#monte-carlo-trials", "999999999");
        clickOn("#monte-carlo-run");
        WaitForAsyncUtils.waitFor(1, TimeUnit.MINUTES, UncertaintyPageTest::trialsRun);
        click("#monte-carlo-cancel");
        WaitForAsyncUtils.waitFor(1, TimeUnit.MINUTES, () -> !trialsRun());
        assertThat(text("#monte-carlo-verdict")).isEqualTo("Cancelled.");
    }

    @Test
    void theCertifiedMismatchPassesAsAOnePort() {
        String cases = System.getProperty("wafercal.referenceCases", "");
        Assumptions.assumeFalse(cases.isEmpty(), "Set -Dwafercal.referenceCases=FOLDER to run the reference cases.");
        Path coax = Path.of(cases, "coax-certified");
        Run.succeeding("solve", coax.resolve("solt.recipe.json"), "-o", folder.resolve("solt.wcal"));
        menu("Uncertainty");
        click("#browse-uncertainty-calibration", folder.resolve("solt.wcal"));
        choose("#uncertainty-port", "A one-port on port 1");
        click("#uncertainty-files", coax.resolve("raw/mismatch_p1_S_param_001.s2p"));
        click("#u-others > .title");
        retype("#u-definitions", "0.002");
        click("#tab-certificate");
        click("#certificate-file", coax.resolve("expected/mismatch_female.csv"));
        assertThat(text("#certificate-verdict")).startsWith("PASS").doesNotContain("exact");
        choose("#uncertainty-port", "A two-port");
        assertThat(text("#certificate-verdict")).contains("say which port");
    }

    private void openSimulated() {
        Run.succeeding("simulate", "--from", "4GHz", "--to", "22GHz", "--points", "19", "-o", folder);
        device = folder.resolve("raw/amplifier.s2p");
        open(solve("plain", ""));
        menu("Close tab");
        select("plain.wcal");
        menu("Find uncertainties with it");
        click("#uncertainty-files", device);
    }

    private Path solve(String name, String keys) {
        Path recipe = folder.resolve(name + ".json");
        String text = new String(InputFiles.read(folder.resolve("trl.recipe.json")), StandardCharsets.UTF_8)
                .replace("\"kit\":", keys + "\"kit\":");
        OutputFiles.write(recipe, text.getBytes(StandardCharsets.UTF_8), List.of());
        Run.succeeding("solve", recipe, "-o", folder.resolve(name + ".wcal"));
        return folder.resolve(name + ".wcal");
    }

    private Path export(int item) {
        Path target = folder.resolve("exported");
        dialogs.answers.add(target);
        interact(() -> lookup("#uncertainty-export")
                .queryAs(MenuButton.class)
                .getItems()
                .get(item)
                .fire());
        awaitIdle();
        return target;
    }

    private List<BudgetRows.Row> table() {
        return onFxThread(() -> List.copyOf(
                lookup("#budget-table").<BudgetRows.Row>queryTableView().getItems()));
    }

    private String cell(String row, Component component) {
        return table().stream()
                .filter(each -> each.name().equals(row))
                .findFirst()
                .orElseThrow()
                .cells()
                .getOrDefault(component, "");
    }

    private static boolean trialsRun() {
        return Thread.getAllStackTraces().values().stream()
                .flatMap(Arrays::stream)
                .anyMatch(frame -> frame.getClassName().equals(MonteCarlo.class.getName()));
    }
}
